import { readFileSync } from 'node:fs';
import path from 'node:path';
import { TaskExecutionAutoConfiguration, TaskSchedulingAutoConfiguration } from '@vernal/autoconfigure-scheduling';
import type { ApplicationContext } from '@vernal/core';
import { ContextRunner } from '@vernal/test';
import { onTestFinished, vi } from 'vitest';
import { folderWith } from '../../../../test/support/project.js';

export const runner = new ContextRunner(import.meta.dirname).withAutoConfiguration(
  TaskExecutionAutoConfiguration,
  TaskSchedulingAutoConfiguration,
);

/** Starts a context that is closed when the test ends. `log()` gives the lines so far. */
export async function start(configured: ContextRunner) {
  const file = path.join(folderWith(), 'test.log');
  const context: ApplicationContext = await configured
    .withProperties({
      'logging.file.name': file,
      'logging.structured.format.file': 'json',
      'logging.console.enabled': false,
    })
    .start();
  onTestFinished(() => context.close());
  const log = () =>
    readFileSync(file, 'utf8')
      .split('\n')
      .flatMap((line) => (line ? [JSON.parse(line)] : []))
      .filter(({ logger }) => logger === 'vernal.task');
  return { context, log };
}

export function fakeClock(now: string) {
  vi.useFakeTimers({ now: new Date(now), toFake: ['Date', 'setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  return { advance: (milliseconds: number) => vi.advanceTimersByTimeAsync(milliseconds), zero: Date.now() };
}

export const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const aborted = (signal: AbortSignal) =>
  new Promise((resolve) => signal.addEventListener('abort', () => resolve(signal.reason)));

/** A promise that the test resolves. */
export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

export const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
