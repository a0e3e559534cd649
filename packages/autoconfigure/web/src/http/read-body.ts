import type { Readable } from 'node:stream';
import { ResponseStatusError } from './problem.js';

const NOTHING = Buffer.alloc(0);

export function tooLarge(what: string, limit: number): ResponseStatusError {
  return new ResponseStatusError(413, `${what} is larger than the limit of ${limit} bytes.`);
}

/** Reads a body to its end. Past the limit the rest is discarded, so that the client can still read the 413. */
export function readBody(body: Readable, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => collectBody(body, limit, resolve, reject));
}

/** The same with callbacks, of which exactly one is called. */
export function collectBody(
  body: Readable,
  limit: number,
  onBytes: (bytes: Buffer) => void,
  onFailure: (error: ResponseStatusError) => void,
): void {
  let bytes: Buffer = NOTHING;
  let size = 0;
  let isSettled = false;
  const fail = (error: ResponseStatusError): void => {
    isSettled = true;
    bytes = NOTHING;
    onFailure(error);
  };
  const brokeOff = (cause?: unknown): void => {
    if (isSettled) return;
    if (cause instanceof ResponseStatusError) fail(cause);
    else fail(new ResponseStatusError(400, 'The body of the request broke off.', { cause }));
  };
  if (body.destroyed) return brokeOff(body.errored);
  body.on('data', (data: Buffer | string) => {
    if (isSettled) return;
    const chunk = typeof data === 'string' ? Buffer.from(data) : data;
    if (size + chunk.length > limit) return fail(tooLarge('The body', limit));
    bytes = size === 0 ? chunk : appended(bytes, size, chunk);
    size += chunk.length;
  });
  body.on('end', () => {
    if (isSettled) return;
    isSettled = true;
    onBytes(size === bytes.length ? bytes : bytes.subarray(0, size));
  });
  body.on('error', brokeOff).on('close', brokeOff);
}

// Chunks are not kept in a list: a client could send a million of one byte, and each would cost a hundred.
function appended(bytes: Buffer, size: number, chunk: Buffer): Buffer {
  const needed = size + chunk.length;
  const room = needed <= bytes.length ? bytes : Buffer.concat([bytes], Math.max(needed, 2 * size));
  room.set(chunk, size);
  return room;
}
