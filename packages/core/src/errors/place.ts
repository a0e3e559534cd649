import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

interface Frame {
  readonly running: Position;
  /** Where a test runner or loader says that the code came from. */
  readonly reported: () => Position | undefined;
  readonly functionName: string;
}

/** Where a function was called from. Capturing one is cheap; the work is done only if it is read. */
export class Place {
  readonly #trace: { stack?: unknown } = {};
  #frame: Frame | null | undefined;

  /** The place from which `callee`, now running, was called. */
  constructor(callee: Function) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 1;
    Error.captureStackTrace(this.#trace, callee);
    Error.stackTraceLimit = limit;
  }

  /** The file that is running, which is the compiled one. */
  get file(): string | undefined {
    return this.#read()?.running.file;
  }

  get functionName(): string {
    return this.#read()?.functionName ?? '';
  }

  /** `file:line` in the source, as far as source maps allow. */
  toString(): string {
    const frame = this.#read();
    if (!frame) return 'an unknown place';
    const { file, line } = throughSourceMap(frame.running) ?? frame.reported() ?? frame.running;
    return `${displayPath(file)}:${line}`;
  }

  #read(): Frame | null {
    if (this.#frame !== undefined) return this.#frame;
    // oxlint-disable-next-line typescript/unbound-method -- saved only to be called as it is and put back
    const format = Error.prepareStackTrace;
    Error.prepareStackTrace = (error, [site]): Frame | null => {
      const file = site?.getFileName();
      if (!site || !file) return null;
      return {
        running: { file: toPath(file), line: site.getLineNumber() ?? 1, column: site.getColumnNumber() ?? 1 },
        reported: () => positionIn(String(format?.(error, [site]))),
        functionName: site.getFunctionName() ?? '',
      };
    };
    const stack = this.#trace.stack;
    Error.prepareStackTrace = format;
    if (typeof stack !== 'string') return (this.#frame = stack as Frame | null);
    // An engine that formats stacks at capture leaves only the text.
    const running = positionIn(stack);
    const functionName = /at (\S+) \(/.exec(stack)?.[1] ?? '';
    return (this.#frame = running ? { running, reported: () => undefined, functionName } : null);
  }
}

/** A path as the user would type it: relative when it is below the working directory. */
export function displayPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith('..') || relative === '' ? file : relative;
}

/** The source of a compiled file, as far as its source map tells. */
export function sourcePathOf(file: string): string {
  const found = sourceMapOf(file);
  const [only, ...others] = found?.map.payload.sources ?? [];
  return displayPath((found && only && others.length === 0 && sourceFile(only, found.base)) || file);
}

/** The first frame of an error's stack that lies in the application's own code, and in no helper of the compiler. */
export function placeOfError(error: unknown): string | undefined {
  const frames = error instanceof Error ? (error.stack?.split('\n') ?? []) : [];
  const own = frames.find((frame) => /^\s+at .*:\d+:\d+/.test(frame) && !/node:|node_modules|decorate/i.test(frame));
  const position = own === undefined ? undefined : positionIn(`\n${own}`);
  if (!position) return undefined;
  const { file, line } = throughSourceMap(position) ?? position;
  return `${displayPath(file)}:${line}`;
}

let bundleFolder: string | undefined;

/** For a bundle that starts from a code cache, whose frames have names relative to its folder. */
export function resolvePlacesFrom(folder: string): void {
  bundleFolder = folder;
}

function toPath(name: string): string {
  if (name.startsWith('file:')) return fileURLToPath(name);
  return bundleFolder === undefined || name.startsWith('node:') ? name : path.resolve(bundleFolder, name);
}

function positionIn(stack: string): Position | undefined {
  const [, file, line, column] = /\n\s+at (?:[^(/]*\()?(.+):(\d+):(\d+)\)?$/.exec(stack) ?? [];
  return file === undefined ? undefined : { file: toPath(file), line: Number(line), column: Number(column) };
}

const sourceMaps = new Map<string, { map: SourceMap; base: URL } | undefined>();

// Node maps stacks only under --enable-source-maps, and a report should not depend on that flag.
function throughSourceMap({ file, line, column }: Position): Position | undefined {
  const found = sourceMapOf(file);
  const entry = found?.map.findEntry(line - 1, column - 1);
  if (!found || !entry || !('originalSource' in entry)) return undefined;
  const source = sourceFile(entry.originalSource, found.base);
  return source === undefined
    ? undefined
    : { file: source, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

function sourceFile(name: string, base: URL): string | undefined {
  const source = new URL(name, base);
  return source.protocol === 'file:' ? fileURLToPath(source) : undefined;
}

function sourceMapOf(file: string): { map: SourceMap; base: URL } | undefined {
  if (!sourceMaps.has(file)) sourceMaps.set(file, readSourceMap(file));
  return sourceMaps.get(file);
}

function readSourceMap(file: string): { map: SourceMap; base: URL } | undefined {
  try {
    const address = /\/\/# sourceMappingURL=(.+)\s*$/.exec(readFileSync(file, 'utf8'))?.[1];
    if (address === undefined) return undefined;
    const inline = /^data:.*?;base64,(.*)/.exec(address)?.[1];
    const base = inline ? pathToFileURL(file) : new URL(address, pathToFileURL(file));
    const text = inline ? Buffer.from(inline, 'base64').toString() : readFileSync(base, 'utf8');
    return { map: new SourceMap(JSON.parse(text) as SourceMapPayload), base };
  } catch {
    // A missing or damaged map leaves the compiled position, which is still a true one.
    return undefined;
  }
}
