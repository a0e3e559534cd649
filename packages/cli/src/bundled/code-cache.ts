// Compiling is a third of a bundle's start. So the build leaves V8's bytecode beside each chunk, which unlike Node's
// own compile cache works on Node 20, on the first start, and on a read-only disk.
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

/** A chunk as a script that gives its CommonJS function, and the file for its bytecode. */
export function compileChunk(file: string, name: string = file): { script: Script; cacheFile: string } {
  const source = readFileSync(file);
  // V8 refuses the bytecode of another version by itself, but would not notice that the source has been edited.
  const cacheFile = `${file}.${crc32(source).toString(16)}.cache`;
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {\n${source.toString()}\n})`, {
    filename: name,
    lineOffset: -1,
    cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
  });
  return { script, cacheFile };
}
