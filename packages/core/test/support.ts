import {
  Application,
  type ApplicationOptions,
  type Class,
  type EnvironmentOptions,
  loadEnvironment,
  VernalError,
} from '@vernal/core';
import { expect, onTestFinished, vi } from 'vitest';
import { type Files, folderWith } from '../../../test/support/project.js';

export * from '../../../test/support/project.js';

type Options = ApplicationOptions & { files?: Files; args?: string[] };

/** Starts a quiet application in this process, in a folder of its own, and closes it when the test ends. */
export async function start(sources: (Class | string)[], { files, args = [], ...options }: Options = {}) {
  const root = options.root ?? folderWith({ 'package.json': { name: 'shop', version: '1.2.3' }, ...files });
  const quiet = { bannerMode: 'off', logStartupInfo: false, manageProcess: false, env: {} } as const;
  const context = await new Application({ sources, root, cwd: root, ...quiet, ...options }).run(args);
  onTestFinished(() => context.close());
  return context;
}

export function environmentOf(files: Files, options: EnvironmentOptions = {}) {
  const root = folderWith({ 'package.json': {}, ...files });
  return loadEnvironment({ root, cwd: root, args: [], env: {}, ...options });
}

/** The error of something that must fail. */
export async function failureOf(attempt: Promise<unknown> | (() => unknown)) {
  try {
    await (typeof attempt === 'function' ? attempt() : attempt);
  } catch (error) {
    if (error instanceof VernalError) return error;
    throw error;
  }
  throw new Error('It did not fail.');
}

/** Checks that something fails with exactly one fault, whose text has all of these parts. */
export async function expectFault(
  attempt: Promise<unknown> | (() => unknown),
  code: string,
  ...parts: (string | RegExp)[]
) {
  const error = await failureOf(attempt);
  expect(
    error.faults.map((fault) => fault.code),
    error.message,
  ).toEqual([code]);
  for (const part of parts) expect(error.message).toMatch(part);
  return error;
}

/** Collects what is logged until the test ends. */
export function captureLog() {
  const lines: string[] = [];
  const spy = vi.spyOn(console, 'log').mockImplementation((_, line) => void lines.push(String(line)));
  onTestFinished(() => spy.mockRestore());
  return { lines, text: () => lines.join('\n') };
}

/** A promise that the test settles by hand. */
export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

export const tick = () => new Promise((resolve) => setImmediate(resolve));
