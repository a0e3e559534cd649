import { inspect } from 'node:util';
import { maskSecrets } from '../errors/secrets.js';
import type { LogBackend, LogRecord } from './log-backend.js';

// oxlint-disable-next-line no-control-regex -- these are the characters that could forge a line or drive a terminal
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]/g;

/** Text that cannot pass for a line of its own: later lines are indented, and control characters spelt out. */
export function containText(text: string): string {
  return text
    .replace(CONTROL, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replaceAll('\n', '\n    ');
}

function format({ time, level, logger, message, fields, error }: LogRecord): string {
  const details = fields ? ` ${inspect(fields, { breakLength: Infinity, compact: true })}` : '';
  const trace = error === undefined ? '' : `\n${maskSecrets(inspect(error))}`;
  const head = `${new Date(time).toISOString()} ${level.toUpperCase().padStart(5)}`;
  return `${head} ${containText(`${logger}: ${message}${details}${trace}`)}`;
}

/** The log of an application that has no logging starter. `console` survives a closed pipe. */
export const consoleBackend: LogBackend = {
  write: (record) => console.log('%s', format(record)),
};
