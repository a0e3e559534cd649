// Node fires a longer timer, about 25 days, at once.
const LONGEST_TIMER = 2 ** 31 - 1;
// Timers do not notice a clock that is set, or a machine that sleeps.
const CLOCK_CHECK_INTERVAL = 60_000;

/** Waits for any number of milliseconds, and at least for a turn of the event loop; or until `signal` aborts. */
export async function waitFor(duration: number, signal: AbortSignal): Promise<void> {
  let left = Math.max(0, duration);
  for (; left > LONGEST_TIMER; left -= LONGEST_TIMER) await sleep(LONGEST_TIMER, signal);
  await sleep(left, signal);
}

/** Waits until the clock shows `time`, and at least for a turn of the event loop; or until `signal` aborts. */
export async function waitUntil(time: number, signal: AbortSignal): Promise<void> {
  do await waitFor(Math.min(time - Date.now(), CLOCK_CHECK_INTERVAL), signal);
  while (Date.now() < time && !signal.aborted);
}

// It uses the global timers, which are the ones that a test's fake clock replaces.
function sleep(duration: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, duration);
    signal.addEventListener('abort', wake);
  });
}
