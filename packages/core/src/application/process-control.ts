// Everything that an application does to its process: signals, the exit code, and the end.
import module from 'node:module';
import { constants } from 'node:os';
import { ApplicationContext } from '../context/application-context.js';
import { causeChain } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';
import { ExitCodeGenerator } from './runners.js';

const log = getLogger('vernal.application');

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;
// A terminal signals every process of the job, and npm then passes the same signal on. That echo is no second signal.
const ECHO_WINDOW = 100;

let closingBySignal = 0;

/** From Node 22 on, lets the next start reuse the compiled code of what is loaded from here on, such as the server. */
export function enableCompileCache(): void {
  (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
}

/** Ends the process soon, should something that a file opened as it loaded keep it alive. */
export function exitIfLingering(): void {
  setTimeout(() => process.exit(), 1000).unref();
}

/** Closes the context on SIGTERM or SIGINT and then exits, with 128 plus the signal's number as Spring Boot does. */
export function closeOnSignal(context: ApplicationContext): { remove(): void; readonly hasFired: boolean } {
  let firstAt: number | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    const code = 128 + constants.signals[signal];
    if (firstAt !== undefined) {
      if (performance.now() - firstAt < ECHO_WINDOW) return;
      const stuck = ApplicationContext.containerOf(context).waits.current;
      log.warn(`A second signal came, so the process ends now${stuck ? `, while waiting for ${stuck}` : ''}.`);
      process.exit(code);
    }
    firstAt = performance.now();
    log.info(`${signal} received: shutting down.`);
    closingBySignal++;
    void context.close().then(() => {
      if (--closingBySignal === 0) process.exit(code);
    });
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return {
    // Once a signal has come the handlers stay, or its echo would kill a process that is about to exit cleanly.
    remove: () => {
      for (const signal of firstAt === undefined ? SIGNALS : []) process.off(signal, onSignal);
    },
    get hasFired(): boolean {
      return firstAt !== undefined;
    },
  };
}

/** Closes the context once the process has nothing left to do. Gives the function that calls that off. */
export function closeWhenIdle(context: ApplicationContext): () => void {
  const onIdle = (): void => void exit(context, []);
  process.once('beforeExit', onIdle);
  return () => void process.off('beforeExit', onIdle);
}

export async function exit(context: ApplicationContext, generators: readonly (() => number)[]): Promise<number> {
  let code = 1;
  try {
    const beans = context.isActive ? (await context.getBeansOfTypeAsync(ExitCodeGenerator)).values() : [];
    code =
      [...generators.map((generate) => generate()), ...[...beans].map((bean) => bean.getExitCode())].find(Boolean) ?? 0;
  } catch (error) {
    log.error('An ExitCodeGenerator failed, so the exit code is 1.', error);
  }
  await context.close();
  if (code !== 0) process.exitCode = code;
  return code;
}

/** The code that an error in the chain asks for through a `getExitCode` method, and otherwise 1. */
export function exitCodeOf(error: unknown): number {
  return (
    causeChain(error)
      .map((link) => (link as Partial<ExitCodeGenerator> | null)?.getExitCode?.())
      .find(Boolean) ?? 1
  );
}

const reported = new WeakMap<object, number>();

function exitIfReported(error: unknown): void {
  const code = reported.get(error as object);
  if (code !== undefined) process.exit(code);
}

/** If nothing catches this error, the process ends with `code`, and Node does not print the error a second time. */
export function exitQuietlyOn(error: Error, code: number): void {
  reported.set(error, code);
  process.off('uncaughtExceptionMonitor', exitIfReported).on('uncaughtExceptionMonitor', exitIfReported);
}
