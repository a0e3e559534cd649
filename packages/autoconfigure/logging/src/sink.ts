import { writeSync } from 'node:fs';

/** Where lines go. A line has left the process when `write` returns, so no way of exiting loses it. It may throw. */
export interface Sink {
  /** For messages, such as "standard output". */
  readonly name: string;
  write(line: string): void;
  close?(): void;
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Writes all of `text`, waiting for a slow reader. Node makes a pipe non-blocking once `console` has used it. */
export function writeFully(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(sleeper, 0, 0, 1);
    }
  }
}

export const standardOutput: Sink = {
  name: 'standard output',
  write(line: string): void {
    // A Windows console shows UTF-8 only through Node's own stream, which for a terminal keeps nothing back.
    if (process.platform === 'win32' && process.stdout.isTTY) process.stdout.write(line);
    else writeFully(1, line);
  },
};
