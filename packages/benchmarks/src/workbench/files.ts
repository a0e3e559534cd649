import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** Texts by their relative paths. */
export type Files = Record<string, string>;

export const benchmarks = path.resolve(import.meta.dirname, '../..');
export const workspace = path.resolve(benchmarks, '../..');

export function writeFiles(folder: string, files: Files): void {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
