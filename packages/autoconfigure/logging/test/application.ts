import { project, runToEnd } from '../../../../test/support/project.js';

/** A project whose main file runs `before`, starts an application of `sources` and `options`, and runs `body`. */
export function logging(body: string, { before = '', sources = '', options = '' } = {}) {
  const main = `
    import { Application, Component, getLogger, logLevels, PreDestroy } from '@vernal/core';
    import { currentLogFields, LoggingProperties, withLogFields } from '@vernal/starter-logging';
    const log = getLogger('shop.orders');
    ${before}
    const properties = { 'boot.main.banner-mode': 'off', 'boot.main.log-startup-info': 'false' };
    const context = await new Application({ sources: [${sources}], properties, ${options} }).run(process.argv.slice(2));
    ${body}`;
  return project({ 'dist/main.js': main }, { install: { '@vernal/starter-logging': 'packages/starters/logging' } });
}

export const run = (body: string, ...args: string[]) => runToEnd(logging(body), { args });

export const linesOf = (text: string) => text.split('\n').filter(Boolean);

export const jsonOf = (text: string) => linesOf(text).map((line) => JSON.parse(line));

/** Each line without its time. */
export const textOf = (text: string) => linesOf(text).map((line) => line.replace(/^\d{4}-\S+Z +/, ''));
