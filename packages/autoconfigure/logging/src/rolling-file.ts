import {
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import path from 'node:path';
import { type Sink, writeFully } from './sink.js';

export interface RollingPolicy {
  /** In bytes. */
  readonly maxSize: number;
  /** In days, or 0 for no limit. */
  readonly maxHistory: number;
  /** In bytes, or 0 for no limit. */
  readonly totalSizeCap: number;
}

interface Archive {
  readonly file: string;
  readonly day: string;
  readonly index: number;
}

const DAY = 86_400_000;
const ARCHIVE_SUFFIX = /^\.(\d{4}-\d\d-\d\d)\.(\d+)$/;

const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

/**
 * A file that becomes `NAME.DAY.INDEX` when it is full or the UTC day changes. The rotation libraries for Node write
 * through a queue or a worker, whose lines an exit can lose; this one is synchronous.
 */
export class RollingFile implements Sink {
  #descriptor: number | undefined;
  #size = 0;
  #lastWriteAt = 0;
  #canRoll = false;
  #hasWarned = false;

  /** @param name An absolute path. Its folders are created. */
  constructor(
    readonly name: string,
    private readonly policy: RollingPolicy,
  ) {
    this.#open();
    if (this.#canRoll) this.#tidy(() => this.#prune());
  }

  write(line: string): void {
    const now = Date.now();
    const size = Buffer.byteLength(line);
    const isDue =
      this.#size + size > this.policy.maxSize || Math.floor(now / DAY) > Math.floor(this.#lastWriteAt / DAY);
    if (isDue && this.#canRoll && this.#size > 0) this.#tidy(() => this.#roll());
    writeFully(this.#descriptor ?? this.#open(), line);
    this.#size += size;
    this.#lastWriteAt = now;
  }

  close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    this.#size = 0;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  #open(): number {
    mkdirSync(path.dirname(this.name), { recursive: true });
    const descriptor = (this.#descriptor = openSync(this.name, 'a'));
    ({ size: this.#size, mtimeMs: this.#lastWriteAt } = fstatSync(descriptor));
    // A device, a pipe or a link, such as /dev/stdout, is not ours to rename.
    this.#canRoll = lstatSync(this.name).isFile();
    return descriptor;
  }

  #roll(): void {
    const day = dayOf(this.#lastWriteAt);
    const opened = this.#descriptor === undefined ? undefined : fstatSync(this.#descriptor).ino;
    this.close();
    // Another process or logrotate may have moved the file already.
    if (statSync(this.name, { throwIfNoEntry: false })?.ino !== opened) return;
    const last = this.#archives().find((archive) => archive.day === day);
    renameSync(this.name, `${this.name}.${day}.${last ? last.index + 1 : 0}`);
    this.#prune();
  }

  #prune(): void {
    const { maxHistory, totalSizeCap } = this.policy;
    const today = Math.floor(Date.now() / DAY);
    let total = 0;
    for (const { file, day } of this.#archives()) {
      total += statSync(file, { throwIfNoEntry: false })?.size ?? 0;
      const isTooOld = maxHistory > 0 && today - Date.parse(day) / DAY > maxHistory;
      if (isTooOld || (totalSizeCap > 0 && total > totalSizeCap)) rmSync(file, { force: true });
    }
  }

  /** The newest first. */
  #archives(): Archive[] {
    const { dir, base } = path.parse(this.name);
    return readdirSync(dir)
      .flatMap((name) => {
        const [, day, index] = (name.startsWith(base) && ARCHIVE_SUFFIX.exec(name.slice(base.length))) || [];
        return day ? [{ file: path.join(dir, name), day, index: Number(index) }] : [];
      })
      .sort((a, b) => b.day.localeCompare(a.day) || b.index - a.index);
  }

  /** A file that grows too large is better than a line that is lost. */
  #tidy(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!this.#hasWarned) console.error('%s', `The log file ${this.name} cannot be rotated: ${String(error)}`);
      this.#hasWarned = true;
    }
  }
}
