// Node's --enable-source-maps reads every map at the start, and rules the code cache out. This reads a chunk's map
// only once a stack that passes through the chunk is looked at.
import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** Makes stack traces name the source files, by their paths in the project. */
export function mapStackTraces(root: string): void {
  // oxlint-disable-next-line typescript/unbound-method -- Node's own formatter, which needs no `this`
  const format = Error.prepareStackTrace;
  const maps = new Map<string, SourceMap | undefined>();

  const sourceOf = (name: string, line: number, column: number): string | undefined => {
    if (!maps.has(name)) maps.set(name, readMap(name, root));
    const entry = maps.get(name)?.findEntry(line - 1, column - 1);
    // Code that the bundler added has no entry, and is given that of an earlier line.
    if (!entry || !('originalSource' in entry) || !entry.originalSource || entry.generatedLine !== line - 1)
      return undefined;
    return `${entry.originalSource.replace(/^(\.\.\/)+/, '')}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  };

  Error.prepareStackTrace = (error, sites) => {
    const stack: unknown = format(error, sites);
    // A trace captured on a plain object is for a program to read, as core does with every decorator's at the start.
    if (typeof stack !== 'string' || !(error instanceof Error)) return stack;
    return sites.reduce((text, site) => {
      const [name, line, column] = [site.getFileName(), site.getLineNumber(), site.getColumnNumber()];
      const source = name && line && column && sourceOf(name, line, column);
      return source ? text.replace(`${name}:${line}:${column}`, () => source) : text;
    }, stack);
  };
}

function readMap(name: string, root: string): SourceMap | undefined {
  try {
    const file = name.startsWith('file:') ? fileURLToPath(name) : path.resolve(root, name);
    if (path.dirname(file) !== path.join(root, 'chunks')) return undefined;
    return new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')) as SourceMapPayload);
  } catch {
    // A deployment may leave the maps out. The place in the chunk is still a true one.
    return undefined;
  }
}
