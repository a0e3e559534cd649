// The project's own tsc does the compiling. Only a compiler that sees every file knows that an imported name is an
// enum or an alias of `number`, so no other gives the decorator metadata that production has.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { VernalError } from '@vernal/core';
import { foldersUpFrom, isInside, locatePackage, readPackageFile } from './package-file.js';

interface ResolvedConfig {
  readonly compilerOptions?: {
    readonly outDir?: string;
    readonly rootDir?: string;
    readonly noEmit?: boolean;
    readonly inlineSourceMap?: boolean;
    readonly allowImportingTsExtensions?: boolean;
  };
  readonly files?: readonly string[];
}

/** A project's TypeScript, and where it goes. */
export class Compiler {
  readonly outDir: string;
  readonly rootDir: string;

  private constructor(
    private readonly root: string,
    private readonly typescript: string,
    private readonly config: ResolvedConfig,
  ) {
    const { outDir = 'dist', rootDir } = config.compilerOptions ?? {};
    const sources = (config.files ?? []).filter((file) => !/\.d\.[cm]?ts$/.test(file));
    // TypeScript 5 takes the folder that all the sources have in common; later versions take the project's.
    const implied = this.#isBefore(6, 0) ? commonFolder(sources.map((file) => path.resolve(root, file))) : root;
    this.outDir = path.resolve(root, outDir);
    this.rootDir = path.resolve(root, rootDir ?? implied ?? '.');
  }

  /** `undefined` for a project of plain JavaScript. */
  static async of(root: string): Promise<Compiler | undefined> {
    if (!existsSync(path.join(root, 'tsconfig.json'))) return undefined;
    const typescript = locatePackage('typescript', root);
    if (!typescript) {
      throw new VernalError({
        code: 'CLI_TYPESCRIPT_MISSING',
        description: 'The project has a tsconfig.json, and TypeScript is not installed.',
        action: "Run 'npm install', or 'npm install --save-dev typescript' if package.json does not name it.",
      });
    }
    return new Compiler(root, typescript, JSON.parse(await tsc(typescript, root, ['--showConfig'])) as ResolvedConfig);
  }

  outputOf(source: string): string {
    return path.join(this.outDir, path.relative(this.rootDir, source)).replace(/\.([cm]?)tsx?$/, '.$1js');
  }

  async compile({ checksTypes }: { readonly checksTypes: boolean }): Promise<void> {
    const { outDir, noEmit, inlineSourceMap, allowImportingTsExtensions } = this.config.compilerOptions ?? {};
    const flags = [
      outDir ? [] : ['--outDir', this.outDir],
      noEmit ? ['--noEmit', 'false'] : [],
      inlineSourceMap ? [] : ['--sourceMap'],
      allowImportingTsExtensions ? ['--rewriteRelativeImportExtensions'] : [],
      checksTypes || this.#isBefore(5, 6) ? [] : ['--noCheck'],
    ];
    await tsc(this.typescript, this.root, flags.flat());
    if (!isInside(this.outDir, this.root)) removeOrphans(this.outDir);
  }

  #isBefore(major: number, minor: number): boolean {
    const [ownMajor = 0, ownMinor = 0] = (readPackageFile(this.typescript).version ?? '').split('.').map(Number);
    return ownMajor < major || (ownMajor === major && ownMinor < minor);
  }
}

function tsc(typescript: string, root: string, flags: readonly string[]): Promise<string> {
  const args = [path.join(typescript, 'bin', 'tsc'), '--project', 'tsconfig.json', ...flags];
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, { cwd: root, maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      reject(
        new VernalError({
          code: 'CLI_COMPILE_FAILED',
          description: `${stdout}${stderr}`.replaceAll('\r\n', '\n').trim() || error.message,
          action: 'Correct what tsc reports.',
        }),
      );
    });
  });
}

function commonFolder(files: readonly string[]): string | undefined {
  return files[0] && foldersUpFrom(path.dirname(files[0])).find((each) => files.every((file) => isInside(each, file)));
}

// tsc leaves the output of a deleted file behind, where the scan would still find it. Only a file whose source map
// proves that it was compiled from such a file is removed.
function removeOrphans(outDir: string): void {
  const names = existsSync(outDir) ? readdirSync(outDir, { recursive: true, encoding: 'utf8' }) : [];
  for (const file of names.filter((name) => /\.[cm]?js$/.test(name)).map((name) => path.join(outDir, name))) {
    const { sources = [], sourceRoot } = readSourceMap(file) ?? {};
    const [source = ''] = sources;
    const isOrphan =
      sources.length === 1 &&
      !sourceRoot &&
      path.parse(source).name === path.parse(file).name &&
      !existsSync(path.resolve(path.dirname(file), source));
    if (isOrphan) for (const each of [file, `${file}.map`]) rmSync(each, { force: true });
  }
}

export interface SourceMap {
  readonly sources: string[];
  readonly sourceRoot?: string;
  readonly mappings: string;
}

/** The map of a compiled file, from beside it or inside it. */
export function readSourceMap(file: string): SourceMap | undefined {
  try {
    if (existsSync(`${file}.map`)) return JSON.parse(readFileSync(`${file}.map`, 'utf8')) as SourceMap;
    const inline = /^\/\/# sourceMappingURL=data:.*?;base64,(.*)/m.exec(readFileSync(file, 'utf8'))?.[1];
    return inline ? (JSON.parse(Buffer.from(inline, 'base64').toString()) as SourceMap) : undefined;
  } catch {
    // A damaged map says nothing, like an absent one.
    return undefined;
  }
}
