import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { getLogger, VernalError } from '@vernal/core';
import type { LockClaim, TaskLockStore } from './task-lock-store.js';

const log = getLogger('vernal.task');

// Two renewals in a row may fail before a lease runs out.
const RENEWALS_PER_LEASE = 3;

/** A lock that this instance holds, and renews until it is released. */
export class Lease {
  readonly #heartbeat: NodeJS.Timeout;
  #expiry: NodeJS.Timeout | undefined;
  #isOver = false;

  /** `undefined` if the firing is another instance's. `onLost` is told once another instance may have the lock. */
  static async acquire(
    store: TaskLockStore,
    bid: Omit<LockClaim, 'holder'>,
    onLost: (reason: VernalError) => void,
  ): Promise<Lease | undefined> {
    const claim = { ...bid, holder: `${hostname()}:${process.pid}:${randomUUID()}` };
    const askedAt = performance.now();
    return (await store.acquire(claim)) ? new Lease(store, claim, onLost, askedAt) : undefined;
  }

  private constructor(
    private readonly store: TaskLockStore,
    private readonly claim: LockClaim,
    private readonly onLost: (reason: VernalError) => void,
    askedAt: number,
  ) {
    this.#heartbeat = setInterval(() => void this.#renew(), claim.lease / RENEWALS_PER_LEASE).unref();
    this.#expireFrom(askedAt);
  }

  async release(lastRun: number): Promise<void> {
    this.#end();
    try {
      await this.store.release(this.claim, lastRun);
    } catch (error) {
      log.warn(`The lock '${this.claim.name}' could not be released. It is free once its lease has run out.`, error);
    }
  }

  async #renew(): Promise<void> {
    const askedAt = performance.now();
    try {
      if (!(await this.store.renew(this.claim))) this.#lose('another instance has taken it');
      else if (!this.#isOver) this.#expireFrom(askedAt);
    } catch (error) {
      log.warn(`The lease on the lock '${this.claim.name}' could not be renewed.`, error);
    }
  }

  // Counting from the question, not the answer, this ends no later than the lease in the store.
  #expireFrom(askedAt: number): void {
    clearTimeout(this.#expiry);
    this.#expiry = setTimeout(
      () => this.#lose(`its lease of ${this.claim.lease} ms was not renewed in time`),
      Math.max(0, askedAt + this.claim.lease - performance.now()),
    ).unref();
  }

  #lose(why: string): void {
    if (this.#isOver) return;
    this.#end();
    const reason = new VernalError({
      code: 'TASK_LOCK_LOST',
      description: `The lock '${this.claim.name}' was lost while its task ran: ${why}.`,
      action: 'Check that the store can be reached and that nothing blocks the event loop, or lengthen the lease.',
    });
    log.warn(reason.message);
    this.onLost(reason);
  }

  #end(): void {
    this.#isOver = true;
    clearInterval(this.#heartbeat);
    clearTimeout(this.#expiry);
  }
}
