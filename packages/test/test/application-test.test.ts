import { applicationTest, spyBean, startApplication } from '@vernal/test';
import { expect, test, vi } from 'vitest';
import { databaseServers, ownDatabase } from '../../../test/support/databases.js';
import { ItemRepository, ItemService } from './shop/src/items.js';
import { ShopApplication } from './shop/src/main.js';

const shopTest = applicationTest(ShopApplication, { rollback: true, beans: [spyBean(ItemService)] });
const seen = new Set<unknown>();

shopTest.for(['tea', 'coffee'])(
  'the fixture shares the application, and leaves nothing of a test for the next: %s',
  async (name, { app }) => {
    const items = app.getBean(ItemService);
    await app.http.post('/items', [name]);
    expect(await items.names()).toEqual([name]);
    expect(await items.menu()).toBe(name);
    expect(items.addAll).toHaveBeenCalledOnce();
    expect(seen.add(app).size).toBe(1);
    vi.mocked(items.names).mockResolvedValue(['left behind']);
  },
);

test.for(databaseServers)('the data slice rolls back on %s, unless told not to', async (dialect) => {
  const properties = { 'boot.datasource.url': await ownDatabase(dialect) };
  const add = async (name: string, rollback?: boolean) => {
    await using app = await startApplication(ShopApplication, { slice: 'data', properties, rollback });
    await app.getBean(ItemRepository).add(name);
    return await app.getBean(ItemRepository).names();
  };
  expect([await add('a'), await add('b', false), await add('c')]).toEqual([['a'], ['b'], ['b', 'c']]);
});
