import { fork } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { VernalError } from '@vernal/core';
import { displayPath, maskSecrets } from '@vernal/core/spi';
import { ownFile } from '../own-files.js';
import type { Project, ProjectOptions } from '../project/project.js';
import { note } from '../terminal.js';
import type { Question, Snapshot } from './snapshot.js';

export interface RunOptions extends ProjectOptions {
  /** The active profiles, separated by commas. */
  readonly profile?: string | undefined;
  /** The application's own arguments. */
  readonly args: readonly string[];
}

// An entry file that waits for something before `Application.run` would otherwise look like a command that hangs.
const PATIENCE = 20_000;

export function argumentsOf({ profile, args }: RunOptions): string[] {
  return profile === undefined ? [...args] : [`--boot.profiles.active=${profile}`, ...args];
}

/** Runs the application up to the end of its plan, in a process of its own, and gives what core found. */
export function dryRun(
  { root, entry }: Project,
  options: RunOptions,
  question: Omit<Question, 'root'> = {},
): Promise<Snapshot> {
  const child = fork(entry, argumentsOf(options), {
    cwd: root,
    env: { ...process.env, VERNAL_PROBE: JSON.stringify({ ...question, root }) },
    execArgv: ['--enable-source-maps', '--import', pathToFileURL(ownFile('probe.js')).href],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let snapshot: Snapshot | undefined;
  let stderr = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  // The application may send messages of its own, as it would to a process manager.
  child.on('message', (message) => {
    if (typeof message === 'object' && 'decisions' in message) snapshot = message as Snapshot;
  });
  const waiting = `Still waiting for ${displayPath(entry)} to call Application.run, and for its plan.`;
  const reminder = setTimeout(note, PATIENCE, waiting).unref();
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      clearTimeout(reminder);
      if (snapshot) resolve(snapshot);
      else reject(code === 0 ? neverRan(entry) : crashed(entry, stderr));
    });
  });
}

/** A dry run that got far enough to define every bean. Faults of the plan after that are left to the caller. */
export async function definedRun(...args: Parameters<typeof dryRun>): Promise<Snapshot> {
  const snapshot = await dryRun(...args);
  if (!snapshot.isDefined) throw new VernalError(snapshot.faults);
  return snapshot;
}

function neverRan(entry: string): VernalError {
  return new VernalError({
    code: 'CLI_APPLICATION_NOT_RUN',
    description: `${displayPath(entry)} ended without calling Application.run.`,
    action: 'Name the file that calls it with --entry FILE.',
  });
}

function crashed(entry: string, stderr: string): VernalError {
  return new VernalError({
    code: 'CLI_ENTRY_FAILED',
    description: `${displayPath(entry)} failed before its plan was made:\n\n${maskSecrets(stderr.trim())}`,
    action: 'Fix the cause; its stack shows where it was thrown.',
  });
}
