import { inspect } from 'node:util';
import { maskSecrets } from './secrets.js';

/** One thing that is wrong, told so that the reader can put it right. */
export interface Fault {
  /** Stable across releases, such as `BEAN_MISSING`. */
  readonly code: string;
  readonly description: string;
  /** What to do about it. */
  readonly action: string;
  /** `file:line` of the source or the value, or the variable or argument. */
  readonly place?: string | undefined;
  /** An error from outside Vernal, whose stack the reader needs. */
  readonly cause?: unknown;
}

/** An error made of one or more faults. Known secrets are masked in all of its text. */
export class VernalError extends Error {
  /** The code of the first fault. */
  readonly code: string;
  declare readonly faults: readonly Fault[];

  constructor(faults: Fault | readonly Fault[], options?: ErrorOptions) {
    const all = [faults].flat().map(masked);
    const cause = options?.cause ?? all.find((fault) => fault.cause !== undefined)?.cause;
    super(all.map(summary).join('\n\n'), cause === undefined ? undefined : { cause });
    this.name = new.target.name;
    this.code = all[0]?.code ?? 'UNKNOWN';
    // The message has them all, so an uncaught error does not print them again.
    Object.defineProperty(this, 'faults', { value: all });
  }
}

function masked(fault: Fault): Fault {
  return { ...fault, description: maskSecrets(fault.description), action: maskSecrets(fault.action) };
}

function summary({ description, place, action }: Fault): string {
  return `${description}${place ? `\nAt: ${place}` : ''}\n${action}`;
}

/** Runs `step`, and gives the faults that it throws to `report` so that the work can go on to find more. */
export function collectFaults<T>(report: (fault: Fault) => void, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    for (const fault of error.faults) report(fault);
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : typeof error === 'string' ? error : inspect(error);
}

/** The `code` of a Node error, such as `ENOENT`. */
export function codeOf(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
}

/** The error, then its causes, outermost first. */
export function causeChain(error: unknown): unknown[] {
  const chain = [error];
  for (let link = error; link instanceof Error && link.cause != null && !chain.includes(link.cause);) {
    link = link.cause;
    chain.push(link);
  }
  return chain;
}
