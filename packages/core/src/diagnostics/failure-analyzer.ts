import type { Environment } from '../config/environment.js';
import type { Fault, VernalError } from '../errors/vernal-error.js';

export interface FailureContext {
  /** The fault as it stands without this analyzer. */
  readonly fault: Fault;
  /** Absent if the start failed before it was read. */
  readonly environment: Environment | undefined;
}

/** Explains an error that it knows. It is asked about each error in a chain of causes. It is a key of `boot.factories`. */
export interface FailureAnalyzer {
  analyze(error: unknown, context: FailureContext): Fault | undefined | Promise<Fault | undefined>;
}

/** Sends the faults of a failed start somewhere, beside the printed report. It is a key of `boot.factories`. */
export interface FailureAnalysisReporter {
  report(faults: readonly Fault[]): void | Promise<void>;
}

/** Reports a failed start in its own way; `true` means that nothing else should. It is a key of `boot.factories`. */
export interface ExceptionReporter {
  reportException(error: VernalError): boolean | Promise<boolean>;
}
