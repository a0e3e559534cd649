import type { Readable } from 'node:stream';

/** A web stream that pulls one chunk at a time. `Readable.toWeb` would read thousands of them ahead. */
export function toWebStream(source: Readable, onError?: () => void): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]() as AsyncIterator<string | Uint8Array, undefined>;
  let isCancelled = false;
  return new ReadableStream(
    {
      async pull(controller) {
        try {
          let step = await chunks.next();
          while (step.value?.length === 0) step = await chunks.next();
          if (isCancelled) return;
          if (step.done) controller.close();
          else controller.enqueue(typeof step.value === 'string' ? Buffer.from(step.value) : step.value);
        } catch (error) {
          if (onError) onError();
          else controller.error(error);
        }
      },
      cancel() {
        isCancelled = true;
        source.destroy();
      },
    },
    { highWaterMark: 0 },
  );
}
