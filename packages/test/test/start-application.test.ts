import { mockBean, replaceBean, spyBean, startApplication } from '@vernal/test';
import { ApplicationReadyEvent, Bean, Configuration, EventListener, Service, token } from '@vernal/core';
import { DataSource } from '@vernal/starter-datasource';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ItemController } from './shop/src/item-controller.js';
import { ItemRepository, ItemService, ShopProperties } from './shop/src/items.js';
import { ShopApplication } from './shop/src/main.js';

const openSockets = () => process.getActiveResourcesInfo().filter((kind) => kind.startsWith('TCP'));

test('importing the entry file starts nothing, and its options are kept', async () => {
  await using app = await startApplication(ShopApplication);
  expect(openSockets()).toEqual([]);
  expect(app.getBean(ShopProperties).currency).toBe('EUR');
});

test('the scan gives the classes that the test imports', async () => {
  await using app = await startApplication(ShopApplication);
  expect(app.getBean('itemService')).toBeInstanceOf(ItemService);
});

test("properties, profiles and variables count, and the developer's own do not", async () => {
  // The shop's .env sets it too.
  vi.stubEnv('SHOP_NAME', 'shell');
  onTestFinished(() => void vi.unstubAllEnvs());
  const names = [];
  for (const options of [
    {},
    { profiles: ['outlet'] },
    { env: { SHOP_NAME: 'given' } },
    { env: process.env },
    { properties: { 'shop.name': 'set' } },
  ]) {
    await using app = await startApplication(ShopApplication, options);
    names.push(app.getBean(ShopProperties).name);
  }
  expect(names).toEqual(['corner', 'outlet', 'given', 'shell', 'set']);
});

describe.each([
  ['server', 'in-process'],
  ['server', 'random-port'],
  ['fetch', 'in-process'],
  ['fetch', 'random-port'],
] as const)('on a %s application, %s', (type, web) => {
  const options = { web, properties: { 'boot.main.web-application-type': type } };

  test('the client reaches the controllers, and nothing stays open', async () => {
    {
      await using app = await startApplication(ShopApplication, options);
      await app.http.post('/items', ['tea']);
      expect(await (await app.http.get('/items')).json()).toEqual({ shop: 'corner', items: ['tea'] });
      expect((await app.http.get('/')).headers.get('location')).toBe('/shop/items');
      expect(app.url).toEqual(
        web === 'random-port' ? expect.stringMatching(/^http:\/\/127\.0\.0\.1:(?!8080\/)\d+\/shop$/) : undefined,
      );
    }
    await expect.poll(openSockets, { timeout: 10_000 }).toEqual([]);
  });

  test('each kind of body is sent as what it is', async () => {
    await using app = await startApplication(ShopApplication, options);
    const responses = [
      await app.http.put('/echo', { a: 1 }),
      await app.http.patch('/echo', { a: null }, { headers: { 'content-type': 'application/merge-patch+json' } }),
      await app.http.post('/echo', new URLSearchParams({ a: '1' })),
      await app.http.post('/echo', 'a'),
      await app.http.delete('/echo'),
    ];
    expect(responses.map(({ headers }) => headers.get('x-echo')?.trim())).toEqual([
      'PUT application/json {"a":1}',
      'PATCH application/merge-patch+json {"a":null}',
      'POST application/x-www-form-urlencoded a=1',
      'POST text/plain a',
      'DELETE undefined',
    ]);
  });
});

describe('beans', () => {
  test('a mock takes the place of the bean, with stubs for what it is not given', async () => {
    await using app = await startApplication(ShopApplication, {
      beans: [mockBean(ItemRepository, { names: async () => ['mocked'] })],
    });
    await app.http.post('/items', ['tea']);
    expect(await app.getBean(ItemService).names()).toEqual(['mocked']);
    expect(app.getBean(ItemRepository).add).toHaveBeenCalledExactlyOnceWith('tea');
  });

  test('a mocked bean is not constructed, and its listeners do not run', async () => {
    @Service()
    class Greeter {
      constructor() {
        throw new Error('It must not be constructed.');
      }
      @EventListener() onReady(_event: ApplicationReadyEvent) {}
    }
    await using app = await startApplication(ShopApplication, { sources: [Greeter], beans: [mockBean(Greeter)] });
    expect(app.getBean(Greeter).onReady).not.toHaveBeenCalled();
  });

  test('an object replaces a bean, or is added', async () => {
    const Limit = token<number>('Limit');
    const beans = [
      replaceBean(ShopProperties, new ShopProperties({ name: 'fake', currency: 'CHF' })),
      replaceBean(Limit, 3),
    ];
    await using app = await startApplication(ShopApplication, { beans });
    expect(await (await app.http.get('/items')).json()).toMatchObject({ shop: 'fake' });
    expect(app.getBean(Limit)).toBe(3);
  });

  test('a spy records calls, and the bean keeps its transaction', async () => {
    const properties = { 'logging.level.root': 'off' };
    await using app = await startApplication(ShopApplication, {
      properties,
      beans: [spyBean(ItemService), spyBean(ItemController)],
    });
    await app.http.post('/items', ['tea', 'tea']);
    expect(app.getBean(ItemService).addAll).toHaveBeenCalledExactlyOnceWith(['tea', 'tea']);
    expect(app.getBean(ItemController).add).toHaveBeenCalledOnce();
    expect(await app.getBean(ItemRepository).names()).toEqual([]);
  });

  test('one of several is chosen by name', async () => {
    const Rate = token<number>('Rate');
    @Configuration()
    class Rates {
      @Bean({ type: Rate }) low() {
        return 7;
      }
      @Bean({ type: Rate }) high() {
        return 19;
      }
    }
    const start = (choice: object) =>
      startApplication(ShopApplication, { sources: [Rates], beans: [replaceBean(Rate, 0, choice)] });
    await expect(start({})).rejects.toMatchObject({ code: 'TEST_BEAN_AMBIGUOUS' });
    await using app = await start({ name: 'high' });
    expect(Object.fromEntries(app.context.getBeansOfType(Rate))).toEqual({ low: 7, high: 0 });
  });

  test('a spy needs a bean', async () => {
    await expect(
      startApplication(ShopApplication, { slice: 'data', beans: [spyBean(ItemService)] }),
    ).rejects.toMatchObject({ code: 'TEST_BEAN_MISSING' });
  });
});

describe('slices', () => {
  test('web has the controllers and filters, and no service or database', async () => {
    await using app = await startApplication(ShopApplication, {
      slice: 'web',
      beans: [mockBean(ItemService, { names: async () => ['tea'] })],
    });
    expect(await (await app.http.get('/items')).json()).toEqual({ shop: 'corner', items: ['tea'] });
    expect(['echoFilter', ItemRepository, DataSource].map((each) => app.context.containsBean(each))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('data has the repositories and what is added, and no server', async () => {
    await using app = await startApplication(ShopApplication, { slice: 'data', sources: [ItemService] });
    await app.getBean(ItemService).addAll(['tea']);
    expect(await app.getBean(ItemRepository).names()).toEqual(['tea']);
    expect(app.context.containsBean(ItemController)).toBe(false);
    expect(() => app.http).toThrow('no web server');
  });
});

test.for([
  [{ rolback: true }, "Did you mean 'rollback'?"],
  [{ slice: 'mvc' }, "Give it 'web' or 'data'."],
  [{ profiles: 'outlet' }, 'a list of names'],
  [{ beans: [ItemService] }, 'mockBean, replaceBean and spyBean'],
  [{ slice: 'web' }, 'beans: [mockBean(Type)]'],
  [{ properties: { 'shop.name': '${SHOP}' } }, "neither .env nor the shell's variables"],
] as const)('the advice for %j is about the test', async ([options, advice]) => {
  await expect(startApplication(ShopApplication, options as never)).rejects.toThrow(advice);
});

test('mistakes are named', async () => {
  await expect(startApplication(undefined as never)).rejects.toMatchObject({ code: 'TEST_MAIN_CLASS_INVALID' });
  await using app = await startApplication(ShopApplication);
  await expect(app.http.get('items')).rejects.toMatchObject({ code: 'TEST_PATH_INVALID' });
});
