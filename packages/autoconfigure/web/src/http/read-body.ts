import type { Readable } from 'node:stream';
import { ResponseStatusError } from './problem.js';

export function tooLarge(what: string, limit: number): ResponseStatusError {
  return new ResponseStatusError(413, `${what} is larger than the limit of ${limit} bytes.`);
}

/** Reads a body to its end. Past the limit the rest is discarded, so that the client can still read the 413. */
export function readBody(body: Readable, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const brokeOff = (cause?: unknown): void =>
      reject(new ResponseStatusError(400, 'The body of the request broke off.', { cause }));
    const take = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= limit) return void chunks.push(chunk);
      body.off('data', take);
      chunks.length = 0;
      reject(tooLarge('The body', limit));
    };
    if (body.destroyed) return brokeOff();
    body.on('data', take);
    body.on('end', () => {
      body.off('data', take);
      resolve(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks));
    });
    body.on('error', brokeOff);
    body.on('close', () => body.readableEnded || brokeOff());
  });
}
