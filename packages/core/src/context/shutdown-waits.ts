import { getLogger } from '../logging/logger.js';

const log = getLogger('vernal.context');

const LONGEST_TIMER = 2 ** 31 - 1;
// After one step has used up a phase's time, each later one still gets a moment.
const GRACE = 1000;

/** The waits of one shutdown. None is endless, and whatever is being waited for has a name. */
export class ShutdownWaits {
  #current: (() => string) | undefined;

  constructor(private readonly timeoutPerPhase: number) {}

  /** What the shutdown is waiting for now. */
  get current(): string | undefined {
    return this.#current?.();
  }

  /** Gives the function that runs the steps of one phase under its shared deadline. A step's error is only logged. */
  phase(): (what: () => string, step: () => unknown) => Promise<void> {
    const deadline = performance.now() + this.timeoutPerPhase;
    return async (what, step) => {
      const allowed = Math.min(
        LONGEST_TIMER,
        Math.max(deadline - performance.now(), Math.min(GRACE, this.timeoutPerPhase)),
      );
      let timer: NodeJS.Timeout | undefined;
      const expiry = new Promise<void>((resolve) => {
        timer = setTimeout(() => {
          log.warn(
            `Gave up waiting for ${what()}: boot.lifecycle.timeout-per-shutdown-phase (${this.timeoutPerPhase} ms) has passed.`,
          );
          resolve();
        }, allowed);
      });
      this.#current = what;
      try {
        await Promise.race([step(), expiry]);
      } catch (error) {
        log.error(`An error came while waiting for ${what()}. The shutdown goes on.`, error);
      } finally {
        clearTimeout(timer);
        this.#current = undefined;
      }
    };
  }
}
