import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { VernalError } from '@vernal/core';
import { displayPath, nearestPackageRoot } from '@vernal/core/spi';
import { Compiler } from './compiler.js';
import { locatePackage, readPackageFile } from './package-file.js';

export interface ProjectOptions {
  /** The file that calls `Application.run`, as source or compiled. */
  readonly entry?: string | undefined;
  /** With `false`, what was compiled before is used. */
  readonly compile?: boolean | undefined;
}

/** An application that Node can run. */
export interface Project {
  readonly root: string;
  readonly entry: string;
  /** The folder that holds all of its runnable code. */
  readonly codeFolder: string;
}

const TYPESCRIPT = /\.[cm]?tsx?$/;
const USUAL_ENTRIES = ['src/main', 'main', 'src/index', 'dist/main', 'index'].flatMap((name) =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `${name}.${extension}`),
);

/** The folder of the nearest package.json, from the working directory upwards. */
export function projectRoot(): string {
  const root = nearestPackageRoot(process.cwd());
  if (existsSync(path.join(root, 'package.json'))) return realpathSync(root);
  throw new VernalError({
    code: 'CLI_PROJECT_MISSING',
    description: `There is no package.json in ${root} or above it.`,
    action: "Go to the application's folder, or create one with 'vernal new NAME'.",
  });
}

/** Like `projectRoot`, for a command that needs the project's packages. */
export function installedRoot(): string {
  const root = projectRoot();
  if (locatePackage('@vernal/core', root)) return root;
  throw new VernalError({
    code: 'CLI_CORE_MISSING',
    description: `@vernal/core is not installed for ${root}.`,
    action: "Run 'npm install' there, or go to the application's folder.",
  });
}

interface Opening {
  readonly checksTypes?: boolean;
  /** Hears where the compiler is about to write. */
  readonly beforeCompile?: (outDir: string) => void;
}

/** Finds the application of the working directory, and compiles it. */
export async function openProject(
  options: ProjectOptions,
  { checksTypes = false, beforeCompile }: Opening = {},
): Promise<Project> {
  const root = installedRoot();
  const given = findEntry(root, options.entry);
  const compiler = await Compiler.of(root);
  if (compiler && options.compile !== false) {
    beforeCompile?.(compiler.outDir);
    await compiler.compile({ checksTypes });
  }
  if (!TYPESCRIPT.test(given)) return { root, entry: given, codeFolder: compiler?.outDir ?? root };

  const entry = compiler?.outputOf(given);
  if (compiler && entry && existsSync(entry)) return { root, entry, codeFolder: compiler.outDir };
  throw new VernalError({
    code: 'CLI_ENTRY_NOT_COMPILED',
    description: `${displayPath(given)} is not compiled${entry ? ` to ${displayPath(entry)}` : ', since the project has no tsconfig.json'}.`,
    action:
      options.compile === false
        ? 'Compile it first, or leave out --no-compile.'
        : 'Have a tsconfig.json that includes it, with "experimentalDecorators" and "emitDecoratorMetadata".',
  });
}

function findEntry(root: string, stated: string | undefined): string {
  const candidates = stated
    ? [path.resolve(stated)]
    : [...USUAL_ENTRIES, readPackageFile(root).main ?? []].flat().map((name) => path.resolve(root, name));
  const entry = candidates.find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  if (entry) return realpathSync(entry);
  throw new VernalError({
    code: 'CLI_ENTRY_MISSING',
    description: stated ? `The entry file ${stated} does not exist.` : `There is no src/main.ts in ${root}.`,
    action: 'Name the file that calls Application.run with --entry FILE.',
  });
}
