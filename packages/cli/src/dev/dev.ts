import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { VernalError } from '@vernal/core';
import { displayPath, formatFailure } from '@vernal/core/spi';
import { argumentsOf, type RunOptions } from '../inspect/dry-run.js';
import { installedRoot, openProject } from '../project/project.js';
import { note } from '../terminal.js';
import { watchProject } from './watch.js';

// Shorter than a graceful shutdown may take: a developer is waiting.
const STOP_PATIENCE = 5000;
// An editor's save, or a checkout, is a burst of changes.
const SETTLING_TIME = 80;

export interface DevOptions extends RunOptions {
  /** Where the inspector listens; `true` for Node's default. */
  readonly inspect?: string | true | undefined;
}

/** Runs the application until the command itself is stopped. */
export async function dev(options: DevOptions): Promise<number> {
  const root = installedRoot();
  const runner = new Runner(options);
  let settling: NodeJS.Timeout | undefined;
  const watcher = await watchProject(
    root,
    () => runner.outDir,
    (file) => {
      clearTimeout(settling);
      settling = setTimeout(() => runner.restart(`${displayPath(file)} changed: restarting.`), SETTLING_TIME);
    },
  );
  runner.restart('Starting. A change of code or configuration restarts the application.');

  const signal = await new Promise<NodeJS.Signals>((resolve) => {
    for (const each of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(each, resolve);
  });
  clearTimeout(settling);
  await Promise.all([watcher.close(), runner.close()]);
  return 128 + constants.signals[signal];
}

/** Keeps at most one process of the application, on the newest code. */
class Runner {
  outDir: string | undefined;
  #child: ChildProcess | undefined;
  #work: Promise<void> = Promise.resolve();
  /** Goes up with each request, so that a start which has been overtaken can give up. */
  #round = 0;

  constructor(private readonly options: DevOptions) {
    process.once('exit', () => this.#child?.kill());
  }

  restart(reason: string): void {
    const round = ++this.#round;
    say(reason);
    this.#work = this.#work.then(() => (round === this.#round ? this.#replace(round) : undefined));
  }

  async close(): Promise<void> {
    this.#round++;
    await Promise.all([this.#stop(), this.#work]);
  }

  async #replace(round: number): Promise<void> {
    const opening = openProject(this.options, { beforeCompile: (outDir) => (this.outDir = outDir) });
    const [opened] = await Promise.allSettled([opening, this.#stop()]);
    if (round !== this.#round) return;
    if (opened.status === 'rejected') {
      if (!(opened.reason instanceof VernalError)) throw opened.reason;
      note(formatFailure(opened.reason.faults));
      return say('Waiting for a change.');
    }
    const { root, entry } = opened.value;
    const { inspect } = this.options;
    const inspector = inspect ? [inspect === true ? '--inspect' : `--inspect=${inspect}`] : [];
    const args = ['--enable-source-maps', ...inspector, entry, ...argumentsOf(this.options)];
    const child = (this.#child = spawn(process.execPath, args, { cwd: root, stdio: 'inherit' }));
    child.once('exit', (code, signal) => {
      if (this.#child !== child) return;
      this.#child = undefined;
      say(`The application ended with ${signal ?? `exit code ${code}`}. Waiting for a change.`);
    });
  }

  async #stop(): Promise<void> {
    const child = this.#child;
    if (!child) return;
    this.#child = undefined;
    const timer = setTimeout(() => child.kill('SIGKILL'), STOP_PATIENCE);
    child.kill('SIGTERM');
    await once(child, 'exit');
    clearTimeout(timer);
  }
}

function say(text: string): void {
  note(`[vernal dev] ${text}`);
}
