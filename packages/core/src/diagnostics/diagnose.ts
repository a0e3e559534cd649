import type { Environment } from '../config/environment.js';
import { causeChain, type Fault, messageOf, VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';
import type { ExceptionReporter, FailureAnalysisReporter, FailureAnalyzer } from './failure-analyzer.js';
import { formatFailure } from './failure-report.js';
import { NODE_ANALYZERS } from './node-analyzers.js';

const log = getLogger('vernal.diagnostics');

/** Loads what a key of `boot.factories` names. */
export type LoadExtensions = <T>(key: string) => Promise<T[]>;

/** Turns whatever stopped a start into faults, each explained by the first analyzer that knows its cause. */
export async function diagnose(
  error: unknown,
  load: LoadExtensions,
  environment: Environment | undefined,
): Promise<VernalError> {
  const analyzers = [...((await attempt(() => load<FailureAnalyzer>('FailureAnalyzer'))) ?? []), ...NODE_ANALYZERS];
  const found: readonly Fault[] =
    error instanceof VernalError
      ? error.faults
      : [
          {
            code: 'UNEXPECTED_ERROR',
            description: messageOf(error),
            action: 'Fix the cause; its stack shows where it was thrown.',
            cause: error,
          },
        ];

  const explain = async (fault: Fault): Promise<Fault> => {
    for (const analyzer of analyzers) {
      for (const link of fault.cause === undefined ? [new VernalError(fault)] : causeChain(fault.cause)) {
        const analysis = await attempt(() => analyzer.analyze(link, { fault, environment }));
        if (analysis) return { ...analysis, code: analysis.code ?? fault.code, place: analysis.place ?? fault.place };
      }
    }
    return fault;
  };
  const faults: Fault[] = [];
  for (const fault of found) faults.push(await explain(fault));
  return new VernalError(faults, { cause: error instanceof VernalError ? error.cause : error });
}

/** Hands a failure to the starters' reporters, and prints it unless one of them has. */
export async function reportFailure(failure: VernalError, load: LoadExtensions, prints: boolean): Promise<void> {
  for (const reporter of (await attempt(() => load<ExceptionReporter>('ExceptionReporter'))) ?? []) {
    if (await attempt(() => reporter.reportException(failure))) return;
  }
  if (prints) console.error('%s', formatFailure(failure.faults));
  for (const reporter of (await attempt(() => load<FailureAnalysisReporter>('FailureAnalysisReporter'))) ?? []) {
    await attempt(() => reporter.report(failure.faults));
  }
}

/** A second failure must not hide the one that is being reported. */
export async function attempt<T>(step: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await step();
  } catch (error) {
    log.warn('Another error came while a failed start was being reported.', error);
    return undefined;
  }
}
