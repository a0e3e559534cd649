// The effect of each documented property that no test of a feature already shows.
import { homedir, tmpdir } from 'node:os';
import { MessageSource } from '@vernal/core';
import { describe, expect, test } from 'vitest';
import { captureLog, environmentOf, type Files, project, runToEnd, start } from './support.js';

describe('boot.messages', () => {
  const messagesOf = async (files: Files, ...args: string[]) =>
    (await start([], { files, args })).getBean(MessageSource);

  test('encoding overrules the detection', async () => {
    const files = { 'resources/messages.properties': Buffer.from('letter=\xe4', 'latin1') };
    expect((await messagesOf(files)).getMessage('letter')).toBe('ä');
    expect((await messagesOf(files, '--boot.messages.encoding=iso-8859-7')).getMessage('letter')).toBe('δ');
  });

  test('use-code-as-default-message gives an unknown code as its own text, after any stated default', async () => {
    const messages = await messagesOf({}, '--boot.messages.use-code-as-default-message=true');
    expect(messages.getMessage('till.closed')).toBe('till.closed');
    expect(messages.getMessage('till.closed', { defaultMessage: 'Closed' })).toBe('Closed');
  });

  test("fallback-to-system-locale puts the process's locale before the base file", async () => {
    const { language } = new Intl.Locale(new Intl.DateTimeFormat().resolvedOptions().locale);
    const files = {
      'resources/messages.properties': 'from=base',
      [`resources/messages_${language}.properties`]: 'from=process',
    };
    const inLatin = async (...args: string[]) =>
      (await messagesOf(files, ...args)).getMessage('from', { locale: 'la' });
    expect(await inLatin()).toBe('process');
    expect(await inLatin('--boot.messages.fallback-to-system-locale=false')).toBe('base');
  });
});

test('boot.main.log-startup-info overrules the option, either way', async () => {
  const log = captureLog();
  await start([], { logStartupInfo: true, args: ['--boot.main.log-startup-info=false'] });
  expect(log.lines).toEqual([]);
  await start([], { logStartupInfo: false, args: ['--boot.main.log-startup-info=true'] });
  expect(log.text()).toMatch(/Starting shop 1\.2\.3[^]*Started shop/);
});

test('boot.main.banner-mode is off by default where the log is structured', async () => {
  const log = captureLog();
  const options = { banner: 'Fresh daily', bannerMode: undefined };
  const structured = '--logging.structured.format.console=ecs';
  await start([], { ...options, args: [structured] });
  expect(log.lines).not.toContain('Fresh daily');
  await start([], { ...options, args: [structured, '--boot.main.banner-mode=console'] });
  expect(log.lines).toContain('Fresh daily');
});

test.for([
  ['detect', {}, true],
  ['detect', { NO_COLOR: '1' }, false],
  ['never', {}, false],
  ['always', { NO_COLOR: '1' }, true],
] as const)('boot.output.ansi.enabled=%s with %j on a terminal', async ([mode, env, hasColor]) => {
  const root = project({
    'resources/banner.txt': '${AnsiColor.RED}Fresh',
    'dist/main.js': `import { Application } from '@vernal/core';
process.stdout.isTTY = true;
await Application.run([]);`,
  });
  const { stdout } = await runToEnd(root, { args: [`--boot.output.ansi.enabled=${mode}`], env });
  expect(stdout.split('\n')[0]).toBe(hasColor ? '\x1b[31mFresh\x1b[0m' : 'Fresh');
});

test("Java's user.home and java.io.tmpdir serve in placeholders, below every other source", async () => {
  const files = { 'application.properties': 'folders=${user.home} ${java.io.tmpdir}' };
  expect((await environmentOf(files)).getProperty('folders')).toBe(`${homedir()} ${tmpdir()}`);
  const moved = await environmentOf(files, { defaultProperties: { 'user.home': '/srv' } });
  expect(moved.getProperty('folders')).toBe(`/srv ${tmpdir()}`);
});
