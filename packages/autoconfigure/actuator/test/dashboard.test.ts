import { HealthIndicator } from '@vernal/autoconfigure-actuator';
import { type ApplicationContext, Component, Inject, Lazy } from '@vernal/core';
import type { ContextRunner } from '@vernal/test';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { browserArgs, browserPath } from '../../../../test/support/services.js';
import { exposing, runner, serve } from './support.js';

const executablePath = browserPath();

/** A hundred features of five beans each, which share a few others. */
function defineFeatures({ registry }: ApplicationContext) {
  const define = (name: string, ...inject: string[]) => registry.registerBean({ name, inject, factory: () => ({}) });
  define('database', 'environment');
  define('auditLog', 'database');
  for (let n = 0; n < 100; n++) {
    define(`feature${n}Mapper`);
    define(`feature${n}Repository`, 'database', `feature${n}Mapper`);
    define(`feature${n}Validator`);
    define(
      `feature${n}Service`,
      `feature${n}Repository`,
      `feature${n}Validator`,
      ...(n % 7 === 1 ? ['auditLog', `feature${n - 1}Repository`] : []),
    );
    define(`feature${n}Controller`, `feature${n}Service`);
  }
}

const shop = () =>
  runner({ 'resources/application.yml': 'shop:\n  name: corner\n  motto: fresh\n' })
    .withEnv({ SHOP_NAME: 'market', UNRELATED: '1' })
    .withProperties(exposing('dashboard'));

test('a search cannot spell out a masked value, and a forbidden endpoint has no part in the page', async () => {
  const app = await serve(shop().withProperties({ 'management.endpoint.beans.access': 'none' }));
  expect(await app.text('/dashboard?q=shop.motto')).toContain('<code>shop.motto</code>');
  expect(await app.text('/dashboard?q=fresh')).not.toContain('shop.motto');
  expect(await app.text('/dashboard')).not.toMatch(/fresh|id="beans"/);
});

test('a cycle and a very long chain are drawn whole', async () => {
  const define = ({ registry }: ApplicationContext) => {
    for (let n = 0; n < 1500; n++)
      registry.registerBean({ name: `link${n}`, inject: n > 0 ? [`link${n - 1}`] : [], factory: () => n });
  };
  @Component()
  class Hen {
    constructor(@Lazy() @Inject(() => Egg) readonly egg: unknown) {}
  }
  @Component()
  class Egg {
    constructor(readonly hen: Hen) {}
  }
  const page = await (
    await serve(
      shop()
        .withUserConfiguration(Hen, Egg)
        .withOptions({ initializers: [define] }),
    )
  ).text('/dashboard');
  expect([page.match(/class="bean own"/g)?.length, page.match(/class="edge"/g)?.length]).toEqual([1502, 1501]);
  expect(page).not.toMatch(/NaN|undefined/);
});

describe.skipIf(!executablePath)('in a browser', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath, args: browserArgs })));
  afterAll(() => browser.close());

  async function open(each: ContextRunner) {
    const { origin } = await serve(each);
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on(
      'request',
      (request) => request.url().startsWith(`${origin}/actuator/dashboard`) || problems.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(`${origin}/actuator/dashboard`);
    return page;
  }

  async function search(page: Page, text: string) {
    await page.getByRole('searchbox').fill(text);
    await page.waitForURL((url) => url.searchParams.get('q') === text);
  }

  const labels = (page: Page) => page.locator('svg .bean text').allTextContents();

  test('it shows health, reasons and origins, and searches as one types', async () => {
    const page = await open(shop());
    expect(await page.locator('#health h2').innerText()).toBe('Health UP');
    await search(page, 'skipped processMetrics');
    expect(await page.locator('#conditions tbody tr').allInnerTexts()).toEqual([
      expect.stringContaining("does not name 'prometheus'"),
    ]);
    await search(page, 'SHOP.NAME');
    expect(await page.locator('#properties td').allInnerTexts()).toEqual([
      'shop.name',
      '******',
      expect.stringMatching(/^the environment variable SHOP_NAME\noverrides .*application\.yml:2:9$/),
    ]);
    await search(page, 'UNRELATED');
    expect(await page.getByText('Nothing matches.').count()).toBe(3);
  });

  test('500 beans are drawn at full size without overlap, and one can be singled out', async () => {
    const page = await open(shop().withOptions({ initializers: [defineFeatures] }));
    const boxes = await page
      .locator('svg .bean')
      .evaluateAll((beans) =>
        beans.map((bean) => ['rect', 'text'].map((part) => bean.querySelector(part)!.getBoundingClientRect().toJSON())),
      );
    expect(boxes).toHaveLength(503);
    expect(boxes.filter(([box, label]) => label.right > box.right || label.height < 11)).toEqual([]);
    const overlap = (a: any, b: any) =>
      a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter(([a]) => boxes.some(([b]) => overlap(a, b)))).toEqual([]);

    const service = page.locator('svg .bean', { hasText: 'feature2Service' });
    await service.hover();
    expect(await page.locator('.edge.lit').count()).toBe(3);
    await service.click();
    await page.waitForURL(/bean=feature2Service/);
    expect((await labels(page)).sort()).toEqual([
      'database',
      ...['Controller', 'Mapper', 'Repository', 'Service', 'Validator'].map((role) => `feature2${role}`),
    ]);
    await search(page, 'feature77mapper');
    expect(await labels(page)).toEqual(['feature77Repository', 'feature77Mapper']);
  });

  test("users' text stays text", async () => {
    const text = `"'><b id=x>&amp;</b></title></script>`;
    const indicator = { health: () => ({ status: text, details: { [text]: text } }) } as unknown as HealthIndicator;
    const page = await open(
      shop()
        .withBean(HealthIndicator, indicator, { name: text })
        .withEnv({ SHOP_NAME: text })
        .withProperties({
          'boot.application.name': text,
          'management.endpoint': { env: { showValues: 'always' }, health: { showDetails: 'always' } },
        }),
    );
    await search(page, text);
    await page.reload();
    expect(await page.title()).toBe(`${text}: dashboard`);
    expect(await page.getByRole('searchbox').inputValue()).toBe(text);
    expect(await labels(page)).toContain(text);
    expect(await page.locator('#health').innerText()).toContain(`${text}: ${text}`);
    expect(await page.locator('#properties td').allInnerTexts()).toContain(text);
    expect(await page.locator('#x').count()).toBe(0);
  });
});
