import { isThenable } from '../annotations/class.js';
import { orderOf } from '../annotations/order.js';
import { ApplicationEventPublisher, type EventHandler } from './listeners.js';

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

  /** Keeps events back while the listeners do not exist yet. */
  hold(): void {
    this.#held ??= [];
  }

  async release(): Promise<void> {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const event of held) await this.#deliver(event);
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
