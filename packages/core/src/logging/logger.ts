import { inspect } from 'node:util';
import { isPlainObject } from '../annotations/class.js';
import { looksSecret, MASK, maskSecrets } from '../errors/secrets.js';
import { messageOf } from '../errors/vernal-error.js';
import { LOG_LEVELS, logLevels } from './levels.js';
import type { LogRecord } from './log-backend.js';
import { logOutput } from './log-output.js';

/** A named logger. After the message comes an error, or an object of fields in which `error` or `err` may hold one. */
export class Logger {
  #threshold = 0;
  #revision = -1;

  constructor(readonly name: string) {}

  isEnabled(level: LogRecord['level']): boolean {
    if (this.#revision !== logLevels.revision) {
      this.#threshold = LOG_LEVELS.indexOf(logLevels.effective(this.name));
      this.#revision = logLevels.revision;
    }
    return LOG_LEVELS.indexOf(level) >= this.#threshold || logOutput.isHolding;
  }

  trace(message: string, details?: unknown): void {
    this.log('trace', message, details);
  }

  debug(message: string, details?: unknown): void {
    this.log('debug', message, details);
  }

  info(message: string, details?: unknown): void {
    this.log('info', message, details);
  }

  warn(message: string, details?: unknown): void {
    this.log('warn', message, details);
  }

  error(message: string, details?: unknown): void {
    this.log('error', message, details);
  }

  fatal(message: string, details?: unknown): void {
    this.log('fatal', message, details);
  }

  log(level: LogRecord['level'], message: string, details?: unknown): void {
    if (!this.isEnabled(level)) return;
    logOutput.write({
      time: Date.now(),
      level,
      logger: this.name,
      // oxlint-disable-next-line typescript/no-unnecessary-type-conversion -- plain JavaScript may pass anything
      message: maskSecrets(String(message)),
      ...(details === undefined ? undefined : readDetails(details, level)),
    });
  }
}

// Logging never throws, not even for a field whose getter does.
function readDetails(given: unknown, level: LogRecord['level']): Pick<LogRecord, 'fields' | 'error'> {
  try {
    if (isThrown(given, level)) return { error: given };
    const details: Record<string, unknown> = isRecord(given) ? { ...given } : { details: given };
    const { [details.err instanceof Error && !('error' in details) ? 'err' : 'error']: error, ...fields } = details;
    return { error, fields: Object.keys(fields).length > 0 ? maskFields(fields, []) : undefined };
  } catch (error) {
    return { fields: { unreadableFields: maskSecrets(messageOf(error)) } };
  }
}

// Anything can be thrown, so a plain value beside a warning or worse is taken for what was caught.
function isThrown(value: unknown, level: LogRecord['level']): boolean {
  if (typeof value !== 'object' || value === null) return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf('warn');
  return value instanceof Error || (!isPlainObject(value) && 'stack' in value);
}

// An object that says how it is to be shown may be hiding a secret that way.
function isRecord(value: unknown): value is object {
  if (isPlainObject(value)) return true;
  return (
    Object.prototype.toString.call(value) === '[object Object]' &&
    !(inspect.custom in (value as object)) &&
    !('toJSON' in (value as object)) &&
    Object.keys(value as object).length > 0
  );
}

function maskFields(fields: Record<string, unknown>, above: readonly unknown[]): Record<string, unknown> {
  const mask = (value: unknown, trail: readonly unknown[]): unknown => {
    if (typeof value === 'string') return maskSecrets(value);
    if (trail.includes(value)) return '[Circular]';
    if (Array.isArray(value)) return value.map((item) => mask(item, [...trail, value]));
    return isPlainObject(value) ? maskFields(value, trail) : value;
  };
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key, looksSecret(key) ? MASK : mask(value, [...above, fields])]),
  );
}

const loggers = new Map<string, Logger>();

/** The logger of a dotted name, or of a class's name. It works before, without and after an application. */
export function getLogger(nameOrClass: string | { readonly name: string }): Logger {
  const name = typeof nameOrClass === 'string' ? nameOrClass : nameOrClass.name;
  let logger = loggers.get(name);
  if (!logger) loggers.set(name, (logger = new Logger(name)));
  return logger;
}

/** The names of all loggers so far. */
export function loggerNames(): string[] {
  return [...loggers.keys()];
}
