import path from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, launch } from '../../../test/support/project.js';
import { browserArgs, browserPath } from '../../../test/support/services.js';

const root = path.resolve(import.meta.dirname, '..');
const executablePath = browserPath();

async function start(...args: string[]) {
  const app = launch(root, { args: ['--server.port=0', '--server.address=127.0.0.1', ...args] });
  const [, url] = await app.waitFor(/Listening on port \d+: (\S+)\/\n/);
  return { ...app, url };
}

test("it serves below the context path of a Spring application's file, and ends on SIGTERM", async () => {
  const config = folderWith({
    'application.properties': 'server.servlet.context-path=/petclinic/\nspring.jpa.open-in-view=false\n',
  });
  const { url, child, exited, waitFor } = await start(`--boot.config.location=file:${config}/`);
  expect(url).toMatch(/\/petclinic$/);
  expect(await (await fetch(`${url}/hello`)).text()).toBe('hello world');
  await waitFor(/Started/);
  child.kill('SIGTERM');
  const { code, output } = await exited;
  expect([code, /WARN|ERROR/.test(output)]).toEqual([143, false]);
});

test.skipIf(!executablePath)('a browser uses the page and the API reference', async () => {
  const { url } = await start('--boot.openapi.enabled=true', '--server.servlet.context-path=/shop');
  const browser = await chromium.launch({ executablePath, args: browserArgs });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ locale: 'en-US', viewport: { width: 1100, height: 800 } });
  const strays: string[] = [];
  page.on('request', (request) => request.url().startsWith(url) || strays.push(request.url()));
  page.on('pageerror', (error) => strays.push(error.message));
  const folder = process.env.VERNAL_TEST_SCREENSHOTS;
  const shoot = async (name: string) =>
    folder && page.screenshot({ path: path.join(folder, `${name}.png`), fullPage: true });

  await page.goto(`${url}/`);
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(238, 245, 239)');
  await page.getByRole('button').click();
  expect(await page.getByRole('alert').textContent()).toContain('1 to 40 characters');
  expect(await page.context().cookies()).toEqual([]);
  await shoot('form');

  await page.getByLabel('What is your name?').fill('<b>Zoë</b>');
  await page.getByRole('button').click();
  await page.getByText('Your session remembers you.').waitFor();
  await page.reload();
  expect(await page.locator('h1').textContent()).toBe('Hello, <b>Zoë</b>');
  expect(await page.context().cookies()).toMatchObject([
    { name: 'SESSION', path: '/shop', httpOnly: true, sameSite: 'Lax' },
  ]);
  await shoot('welcome');
  await page.getByRole('button', { name: 'Forget me' }).click();
  await page.getByText('Hello, stranger').waitFor();

  await page.goto(`${url}/docs`);
  const operation = page.locator('#greet');
  await operation.getByText('Try it').click();
  await operation.getByLabel('name').fill('a/b');
  await operation.getByLabel('times').fill('2');
  await operation.getByRole('button', { name: 'Send' }).click();
  await operation.getByText('"message": "hello hello a/b"').waitFor();
  await shoot('reference');
  expect(strays).toEqual([]);
});
