import { readdirSync, readFileSync, renameSync, symlinkSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { getLogger } from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith, runToEnd } from '../../../../test/support/project.js';
import { logging, textOf } from './application.js';

const log = getLogger('shop');

/** Logs to app.log in `folder` on 10 March 2027. Gives the function that reads the numbers in each file there. */
async function logTo(folder: string, properties: object = {}) {
  vi.useFakeTimers({ now: new Date('2027-03-10T23:00Z'), toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  await new ContextRunner(import.meta.dirname)
    .withProperties({
      'logging.file.name': path.join(folder, 'app.log'),
      'logging.console.enabled': false,
      'logging.level.root': 'off',
      'logging.level.shop': 'info',
      ...properties,
    })
    .run(() => {});
  const numbersIn = (name: string) =>
    readFileSync(path.join(folder, name), 'utf8')
      .match(/(?<=#)\d+/g)
      ?.join(' ');
  return () => Object.fromEntries(readdirSync(folder).map((name) => [name, numbersIn(name)]));
}

/** Each line is 100 bytes. */
function write(...numbers: number[]) {
  for (const number of numbers) log.info(`#${number} 日本`.padEnd(58, '.'));
}

test.for(['logging.file.max-size', 'logging.logback.rollingpolicy.max-file-size'])(
  'a file is archived before it outgrows %s',
  async (key) => {
    const files = await logTo(folderWith(), { [key]: '200B' });
    write(1, 2, 3, 4, 5);
    expect(files()).toEqual({ 'app.log.2027-03-10.0': '1 2', 'app.log.2027-03-10.1': '3 4', 'app.log': '5' });
  },
);

test.for(['logging.file.total-size-cap', 'logging.logback.rollingpolicy.total-size-cap'])(
  '%s deletes the oldest archives',
  async (key) => {
    const files = await logTo(folderWith(), { 'logging.file.max-size': '1B', [key]: '250B' });
    write(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    expect(files()).toEqual({ 'app.log.2027-03-10.9': '9', 'app.log.2027-03-10.10': '10', 'app.log': '11' });
  },
);

test.for([
  { properties: {}, kept: ['03', '09'] },
  { properties: { 'logging.file.max-history': 1 }, kept: ['09'] },
  { properties: { 'logging.logback.rollingpolicy.max-history': 0 }, kept: ['02', '03', '09'] },
])('with $properties the archives of March $kept are kept, and all other files', async ({ properties, kept }) => {
  const others = ['app.log.bak', 'app.log.2020-01-01.0.gz', 'web.log.2020-01-01.0'];
  const archive = (day: string) => `app.log.2027-03-${day}.0`;
  const present = [...others, ...['02', '03', '09'].map(archive)];
  const files = await logTo(folderWith(Object.fromEntries(present.map((name) => [name, '']))), properties);
  expect(Object.keys(files()).sort()).toEqual(['app.log', ...others, ...kept.map(archive)].sort());
});

test("a restart appends, and a new day begins a new file without replacing that day's archives", async () => {
  const folder = folderWith({ 'app.log': '#1\n', 'app.log.2027-03-10.0': '#0\n' });
  utimesSync(path.join(folder, 'app.log'), 0, new Date('2027-03-10T22:00Z'));
  const files = await logTo(folder);
  write(2);
  vi.setSystemTime('2027-03-11T00:00Z');
  write(3);
  expect(files()).toEqual({ 'app.log.2027-03-10.0': '0', 'app.log.2027-03-10.1': '1 2', 'app.log': '3' });
});

test('a file that something else has moved is begun afresh at the next rotation', async () => {
  const folder = folderWith();
  const files = await logTo(folder, { 'logging.file.max-size': '200B' });
  write(1);
  renameSync(path.join(folder, 'app.log'), path.join(folder, 'moved'));
  write(2, 3);
  expect(files()).toEqual({ moved: '1 2', 'app.log': '3' });
});

test('a link is written through and never renamed', async () => {
  const folder = folderWith({ target: '' });
  symlinkSync('target', path.join(folder, 'app.log'));
  const files = await logTo(folder, { 'logging.file.max-size': '1B' });
  write(1, 2);
  expect(files()).toEqual({ target: '1 2', 'app.log': '1 2' });
});

test.for([
  { args: ['--logging.threshold.console=warn'], console: ['WARN'], file: ['INFO', 'WARN'] },
  { args: ['--logging.console.enabled=false', '--logging.threshold.file=WARN'], console: [], file: ['WARN'] },
])('logging.file.path makes its folder, and $args choose what goes where', async ({ args, console, file }) => {
  const root = logging(`log.info('a'); log.warn('b');`);
  const { stdout } = await runToEnd(root, { args: ['--logging.file.path=var/log', ...args] });
  const levelsOf = (text: string) => textOf(text).map((line) => line.slice(0, 4));
  expect(levelsOf(stdout)).toEqual(console);
  expect(levelsOf(readFileSync(path.join(root, 'var/log/vernal.log'), 'utf8'))).toEqual(file);
});
