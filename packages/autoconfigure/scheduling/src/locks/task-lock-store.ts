import { VernalError } from '@vernal/core';
import { ExtensionPoint } from '@vernal/core/spi';

/** One instance's bid for one firing of a task. Times are milliseconds since the epoch, by that instance's clock. */
export interface LockClaim {
  readonly name: string;
  /** Unique to this claim. */
  readonly holder: string;
  /** For how many milliseconds the lock is held unless it is renewed. The store measures it by its own clock. */
  readonly lease: number;
  /** The time for which the run is scheduled. It becomes the lock's last run. */
  readonly firing: number;
  /** A last run at or after this time means that the firing has been taken care of. */
  readonly since: number;
}

/** Where the instances of an application agree on which of them runs a firing. Each method is atomic. */
export abstract class TaskLockStore extends ExtensionPoint {
  /** Is called at start, and only if some task has a lock. */
  prepare?(): Promise<void>;

  /** Takes the lock if no lease on it is live and its last run is before `claim.since`. */
  abstract acquire(claim: LockClaim): Promise<boolean>;

  /** Starts the lease afresh. It gives `false` if another holder has taken the lock. */
  abstract renew(claim: LockClaim): Promise<boolean>;

  /** Ends the lease and sets the last run, unless another holder has taken the lock. */
  abstract release(claim: LockClaim, lastRun: number): Promise<void>;
}

/** The version of what the database and Redis stores write. Each lock records it. */
export const LOCK_FORMAT = 1;

export function unknownLockFormat(name: string, format: unknown): VernalError {
  return new VernalError({
    code: 'TASK_LOCK_FORMAT_UNKNOWN',
    description: `The lock '${name}' is stored in format ${String(format)}, and this version reads format ${LOCK_FORMAT}.`,
    action: 'Upgrade this instance. Or, once no newer instance is running, delete that lock.',
  });
}
