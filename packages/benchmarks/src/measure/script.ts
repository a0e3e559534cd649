import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Program } from '../workbench/workbench.js';

/** All that a contender is given, so that the shell's variables configure none of them. */
export const BASE_ENV = { NODE_ENV: 'production', SERVER_ADDRESS: '127.0.0.1' };

/** Runs a program that measures itself, and gives the JSON of its last line. */
export async function runScript<T>(
  { cwd, script }: Program,
  { args = [], env = {} }: { args?: string[]; env?: Record<string, string> } = {},
): Promise<T> {
  const options = { cwd, env: { ...BASE_ENV, ...env }, timeout: 120_000 };
  const { stdout } = await promisify(execFile)(process.execPath, [script, ...args], options);
  return JSON.parse(stdout.split('\n').findLast((line) => line.startsWith('{'))!) as T;
}
