import { sortByOrder } from '../annotations/order.js';
import type { ApplicationContext } from '../context/application-context.js';
import { attempt } from '../diagnostics/diagnose.js';
import type { EventHandler } from '../events/listeners.js';
import { Multicaster, subscriptionOf } from '../events/multicaster.js';
import type { ApplicationFailedEvent, ApplicationRunListener, RunSteps } from './run-events.js';

/** Tells each step of a run to the run listeners, and publishes it as an event. */
export class RunListeners {
  /** The step that was announced last. */
  lastStep: keyof RunSteps | undefined;
  readonly #runListeners: readonly ApplicationRunListener[];
  readonly #early = new Multicaster();
  #context: ApplicationContext | undefined;

  constructor(
    runListeners: readonly ApplicationRunListener[],
    private readonly listeners: readonly EventHandler[],
  ) {
    this.#runListeners = sortByOrder(runListeners);
    this.#early.subscribe(...listeners.map(subscriptionOf));
  }

  /** Lets the application's listeners hear the context's events too. */
  attach(context: ApplicationContext): void {
    this.#context = context;
    for (const listener of this.listeners) context.addListener(listener);
  }

  async announce<Step extends keyof RunSteps>(step: Step, event: RunSteps[Step]): Promise<void> {
    this.lastStep = step;
    await this.#publish(event);
    for (const listener of this.#runListeners)
      await (listener[step] as ((event: RunSteps[Step]) => unknown) | undefined)?.call(listener, event);
  }

  /** Unlike the other steps this one reaches every run listener, even if some fail. */
  async announceFailure(event: ApplicationFailedEvent): Promise<void> {
    await attempt(() => this.#publish(event));
    for (const listener of this.#runListeners) await attempt(() => listener.failed?.(event));
  }

  #publish(event: object): Promise<void> {
    return (this.#context?.isActive ? this.#context : this.#early).publishEvent(event);
  }
}
