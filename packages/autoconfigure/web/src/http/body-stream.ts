import { AsyncResource } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { getLogger } from '@vernal/core';
import { within } from './pending-work.js';
import type { WebRequest } from './web-request.js';

const log = getLogger('vernal.web');

type Chunk = string | Uint8Array;
type Step = Promise<IteratorResult<Chunk, unknown>>;

/** A body that asks its source for an item only when the client has room for it, and stops the source when it ends. */
export class BodyStream extends Readable {
  readonly #next: () => Step;
  readonly #release: () => Promise<unknown>;
  readonly #request: WebRequest;
  #first: Step | undefined;
  #hasBegun = false;
  #isFinished = false;

  private constructor(
    source: AsyncIterable<unknown>,
    format: (item: unknown) => Chunk | Promise<Chunk>,
    request: WebRequest,
  ) {
    super({ objectMode: true, highWaterMark: 1 });
    this.#request = request;
    const iterator = source[Symbol.asyncIterator]();
    // Bound, so that a generator keeps the request's scope and id whoever pulls on it.
    this.#next = AsyncResource.bind(async (): Step => {
      const step = await iterator.next();
      return step.done ? step : { value: await format(step.value) };
    });
    this.#release = AsyncResource.bind(async () =>
      source instanceof Readable ? source.destroy() : iterator.return?.(),
    );
  }

  /**
   * Rejects if the source fails at its start, while the status can still say so. A stream of bytes is waited for;
   * a live source is given one turn of the event loop, since its first item may be far off.
   */
  static async open(
    source: AsyncIterable<unknown>,
    format: (item: unknown) => Chunk | Promise<Chunk>,
    { isLive, request }: { readonly isLive: boolean; readonly request: WebRequest },
  ): Promise<BodyStream> {
    const stream = new BodyStream(source, format, request);
    const { signal } = request;
    request.own(stream);
    stream.#first = stream.#next();
    if (signal.aborted) stream.#finish();
    else signal.addEventListener('abort', () => stream.#finish(), { once: true });
    try {
      await Promise.race(isLive ? [stream.#first, nextTurn()] : [stream.#first]);
    } catch (error) {
      if (stream.#isFinished) return stream;
      stream.#stopSource();
      throw error;
    }
    return stream;
  }

  override _read(): void {
    // Writing nothing makes the server send the headers.
    if (!this.#hasBegun) {
      this.#hasBegun = true;
      if (!this.#isFinished) this.push('');
      return;
    }
    const step = this.#first ?? this.#next();
    this.#first = undefined;
    step.then(
      ({ done, value }) => this.#isFinished || this.push(done ? null : value),
      (error: unknown) => this.#isFinished || this.destroy(error instanceof Error ? error : new Error(String(error))),
    );
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    const isAbandoned = !error && !this.readableEnded;
    this.#stopSource();
    if (isAbandoned) this.#request.abort();
    done(error);
  }

  #finish(): void {
    if (this.#isFinished) return;
    this.#stopSource();
    this.push(null);
  }

  #stopSource(): void {
    if (this.#isFinished) return;
    this.#isFinished = true;
    const request = this.#request;
    const released = this.#release().catch((error: unknown) =>
      log.error('The source of a stream failed to stop.', error),
    );
    // A generator that is waiting for something stops only at its next yield, which may never come.
    request.linger(within(request.settings.streamGrace, released));
  }
}
