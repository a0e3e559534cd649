import { Stream } from 'node:stream';
import { types } from 'node:util';
import { VernalError } from '@vernal/core';
import { isPropertiesClass, type LogRecord, MASK, maskSecrets, maskValues } from '@vernal/core/spi';
import { type Data, type DataObject, dataOf, type Entry, type Failure } from './entry.js';
import { currentLogFields } from './log-fields.js';
import { ITEM, type Path, redactedPaths } from './redacted-paths.js';

// A logged client or pool leads to most of the heap, so a walk is bounded in depth and in the objects it opens.
const MOST_LEVELS = 10;
const MOST_OBJECTS = 5000;
const MOST_CAUSES = 100;

/** Turns records into entries: adds the fields in force, copies all values as data, and masks what is secret. */
export class Redactor {
  readonly #isSecret: (path: Path) => boolean;

  /** @param patterns Those of `logging.redact`. */
  constructor(patterns: readonly string[]) {
    this.#isSecret = redactedPaths(patterns);
  }

  entryOf({ time, level, logger, message, fields, error }: LogRecord): Entry {
    const ambient = currentLogFields();
    const walk = new Walk(this.#isSecret);
    return {
      time,
      level,
      logger,
      message,
      fields: fields || ambient ? walk.members({ ...ambient, ...fields }, []) : {},
      failure: error == null ? undefined : walk.failure(error, ['error']),
    };
  }
}

/** One pass over the values of one record. It never throws, whatever their getters and `toJSON` do. */
class Walk {
  readonly #above: unknown[] = [];
  #opened = 0;

  constructor(private readonly isSecret: (path: Path) => boolean) {}

  members(object: object, path: Path, names = Object.keys(object)): DataObject {
    return Object.fromEntries(
      names.map((name) => {
        const at = [...path, name];
        if (this.isSecret(at)) return [name, MASK];
        try {
          return [name, this.#value(Reflect.get(object, name), at)];
        } catch {
          return [name, '[Unreadable]'];
        }
      }),
    );
  }

  failure(thrown: unknown, path: Path): Failure {
    if (this.#above.includes(thrown)) return stackless('Error', '[Circular]');
    if (this.#above.length > MOST_CAUSES) return stackless('Error', '[Truncated]');
    try {
      if (isError(thrown)) return this.#inside(thrown, () => this.#error(thrown, path));
      const value = this.#value(thrown, path);
      return stackless(typeof thrown, typeof value === 'string' ? value : String(JSON.stringify(value)));
    } catch {
      return stackless(typeof thrown, '[Unreadable]');
    }
  }

  #error(error: Error, path: Path): Failure {
    const message = maskSecrets(String(error.message as unknown));
    const stack = maskSecrets(typeof error.stack === 'string' ? error.stack : '');
    const type = error.name === 'Error' ? error.constructor.name : error.name;
    const shownElsewhere = ['name', 'message', 'stack', 'cause'];
    if (isSuppression(error)) shownElsewhere.push('error', 'suppressed');
    const names = Object.keys(error).filter((name) => !shownElsewhere.includes(name));
    return {
      type,
      message,
      // A stack is captured once, so it lacks a message that was changed later.
      stack: stack !== '' && stack.includes(message) ? stack : `${type}: ${message}\n${stack}`.trimEnd(),
      details: this.members(error, path, names),
      cause: error.cause == null ? undefined : this.failure(error.cause, path),
      errors: partsOf(error).map((each) => this.failure(each, path)),
    };
  }

  #value(value: unknown, path: Path): Data | undefined {
    switch (typeof value) {
      case 'undefined':
      case 'boolean':
        return value;
      case 'number':
        return Number.isFinite(value) ? value : String(value);
      case 'function':
        return `[Function ${value.name}]`;
      case 'object':
        return value && this.#object(value, path);
      default:
        return maskSecrets((value as string | bigint | symbol).toString());
    }
  }

  #object(object: object, path: Path): Data | undefined {
    if (this.#above.includes(object)) return '[Circular]';
    if (path.length > MOST_LEVELS || ++this.#opened > MOST_OBJECTS) return '[Truncated]';
    if (isError(object)) return dataOf(this.failure(object, path));
    if (ArrayBuffer.isView(object) || types.isAnyArrayBuffer(object)) return `[${object.byteLength} bytes]`;
    if (types.isRegExp(object)) return String(object);
    // A request or a socket, as in an HTTP client's error, holds its headers as raw text, which no name would mask.
    if (object instanceof Stream) return `[${object.constructor.name}]`;
    const type: unknown = object.constructor;
    if (isPropertiesClass(type)) return this.#value(maskValues({ ...object }, type.schema), path);
    return this.#inside(object, () => {
      if ('toJSON' in object && typeof object.toJSON === 'function') {
        const json: unknown = object.toJSON();
        if (json !== object) return this.#value(json, path);
      }
      if (Array.isArray(object) || types.isSet(object)) return this.#items(object, [...path, ITEM]);
      if (!hasEntries(object)) return this.members(object, path);
      const entries = [...object.entries()];
      // As names, all keys that are objects would be the same one.
      if (entries.some(([key]) => typeof key === 'object')) return this.#items(entries, [...path, ITEM]);
      return this.members(Object.fromEntries(entries), path);
    });
  }

  #items(items: Iterable<unknown>, path: Path): Data {
    const isSecret = this.isSecret(path);
    return Array.from(items, (item) => (isSecret ? MASK : (this.#value(item, path) ?? null)));
  }

  #inside<T>(object: object, read: () => T): T {
    this.#above.push(object);
    try {
      return read();
    } finally {
      this.#above.pop();
    }
  }
}

function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** `Map`, `Headers` and `URLSearchParams`. Naming the global `Headers` would make Node load all of `fetch`. */
function hasEntries(object: object): object is { entries(): Iterable<[string, unknown]> } {
  return Symbol.iterator in object && 'entries' in object && typeof object.entries === 'function';
}

function isSuppression(error: Error): error is Error & { error: unknown; suppressed: unknown } {
  return error.name === 'SuppressedError' && 'suppressed' in error;
}

function partsOf(error: Error): unknown[] {
  if (error instanceof VernalError)
    return error.faults.map(({ cause }) => cause).filter((cause) => cause !== undefined && cause !== error.cause);
  // What `using` throws when a disposal fails on top of an error. Node 20 has no such class.
  if (isSuppression(error)) return [error.error, error.suppressed];
  return error instanceof AggregateError ? error.errors : [];
}

function stackless(type: string, message: string): Failure {
  return { type, message, stack: message, details: {}, cause: undefined, errors: [] };
}
