import { isThenable } from '../annotations/class.js';
import { orderOf } from '../annotations/order.js';
import { messageOf, VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';
import { ApplicationEventPublisher, type EventHandler } from './listeners.js';

const log = getLogger('vernal.events');

export interface Subscription {
  readonly order: number;
  accepts(event: object): boolean;
  deliver(event: object): unknown;
}

export function subscriptionOf(handler: EventHandler): Subscription {
  return {
    order: orderOf(handler),
    accepts: (event) => !handler.eventType || event instanceof handler.eventType,
    deliver: (event) => handler.onApplicationEvent(event),
  };
}

/** Delivers events to its subscriptions, and then to its parent's. */
export class Multicaster extends ApplicationEventPublisher {
  #subscriptions: readonly Subscription[] = [];
  #held: object[] | undefined;

  constructor(private readonly parent?: ApplicationEventPublisher) {
    super();
  }

  /** Gives the function that ends these subscriptions. */
  subscribe(...added: readonly Subscription[]): () => void {
    this.#subscriptions = [...this.#subscriptions, ...added].sort((a, b) => a.order - b.order);
    return () => void (this.#subscriptions = this.#subscriptions.filter((each) => !added.includes(each)));
  }

  async publishEvent(event: object): Promise<void> {
    if (this.#held) this.#held.push(event);
    else await this.#deliver(event);
  }

  /** For the steps of a shutdown: every listener hears the event, even if some fail. */
  async broadcast(event: object): Promise<void> {
    for (const subscription of this.#subscriptions) {
      try {
        if (subscription.accepts(event)) await subscription.deliver(event);
      } catch (error) {
        log.error(`A listener of ${event.constructor.name} failed. The others still hear it.`, error);
      }
    }
    await this.parent?.publishEvent(event);
  }

  /** Keeps events back while the listeners do not exist yet. */
  hold(): void {
    this.#held ??= [];
  }

  async release(): Promise<void> {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const event of held) {
      await this.#deliver(event).catch((cause: unknown) => {
        throw cause instanceof VernalError ? cause : lateFailure(event, cause);
      });
    }
  }

  async #deliver(event: object): Promise<void> {
    for (const subscription of this.#subscriptions) {
      const result = subscription.accepts(event) ? subscription.deliver(event) : undefined;
      // Synchronous listeners have all run by the time that publishEvent returns.
      if (isThenable(result)) await result;
    }
    await this.parent?.publishEvent(event);
  }
}

// The publisher of a held event has long gone on, so the failure is the start's.
function lateFailure(event: object, cause: unknown): VernalError {
  return new VernalError({
    code: 'LISTENER_FAILED',
    description: `A listener failed on the ${event.constructor.name} that was published while the beans were being created: ${messageOf(cause)}`,
    action: 'Fix the cause; its stack shows where it was thrown.',
    cause,
  });
}
