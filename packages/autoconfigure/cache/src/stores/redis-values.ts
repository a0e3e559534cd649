// The text that Redis holds for a value: devalue's, with bytes in base64.
import { VernalError } from '@vernal/core';
import { DevalueError, parse, stringify } from 'devalue';

const revivers = {
  Buffer: ([base64]: [string]): Buffer => Buffer.from(base64, 'base64'),
  View: ([view]: [unknown]): unknown => view,
};

class SubclassError extends Error {
  constructor(readonly value: object) {
    super();
  }
}

const reducers = {
  // devalue would store the whole pool that a small Buffer is a slice of, and give back a Uint8Array.
  Buffer: (value: unknown) => Buffer.isBuffer(value) && [value.toString('base64')],
  // The same goes for any other view, and for a copy of just its bytes it does the right thing.
  View: (value: unknown) => isPartialView(value) && [copyOf(value)],
  // It would also turn an instance of a subclass into one of the built-in class.
  Subclass: (value: unknown): void => {
    for (const type of [Array, Map, Set, Date, RegExp, URL, Uint8Array]) {
      if (value instanceof type && Object.getPrototypeOf(value) !== type.prototype) throw new SubclassError(value);
    }
  },
};

export function encodeValue(value: unknown, cacheName: string): string {
  try {
    // Half a surrogate pair has no UTF-8 form.
    return stringify(value, reducers).replace(/\p{Surrogate}/gu, (half) => `\\u${half.charCodeAt(0).toString(16)}`);
  } catch (error) {
    if (!(error instanceof DevalueError || error instanceof SubclassError)) throw error;
    const where = error instanceof DevalueError && error.path ? ` at result${error.path}` : '';
    throw new VernalError({
      code: 'CACHE_VALUE_UNSUPPORTED',
      description: `A value for the cache '${cacheName}' holds ${describe(error.value)}${where}, which would not come back from Redis as it went in.`,
      action:
        'Cache plain data: objects, arrays, primitives, Date, Map, Set, bigint and bytes. Make instances from it outside the cached method.',
    });
  }
}

export function decodeValue(text: string): unknown {
  return parse(text, revivers);
}

function isPartialView(value: unknown): value is ArrayBufferView {
  return ArrayBuffer.isView(value) && value.byteLength < value.buffer.byteLength;
}

function copyOf({ constructor, buffer, byteOffset, byteLength }: ArrayBufferView): unknown {
  return Reflect.construct(constructor, [buffer.slice(byteOffset, byteOffset + byteLength)]);
}

function describe(value: unknown): string {
  if (typeof value !== 'object' || value === null) return `a ${typeof value}`;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || prototype === Object.prototype
    ? 'an object with a symbol, __proto__ or a then method among its keys'
    : `an instance of ${prototype.constructor.name}`;
}
