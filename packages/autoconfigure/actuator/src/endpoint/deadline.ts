/** Gives what `work` does, or rejects after `timeout` milliseconds and aborts its signal. */
export async function withDeadline<T>(timeout: number, work: (signal: AbortSignal) => T | Promise<T>): Promise<T> {
  const abort = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      const reason = new DOMException(`There was no answer within ${timeout} ms.`, 'TimeoutError');
      reject(reason);
      abort.abort(reason);
    }, timeout);
  });
  try {
    return await Promise.race([work(abort.signal), deadline]);
  } finally {
    clearTimeout(timer);
  }
}
