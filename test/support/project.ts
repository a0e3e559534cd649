// Real projects in temporary folders, and real processes that run them.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const workspace = path.resolve(import.meta.dirname, '../..');

export type Files = Record<string, string | Uint8Array | object>;

/** A folder with these files, removed when the test ends. An object is written as JSON. */
export function folderWith(files: Files = {}, name = 'app') {
  const parent = realpathSync(mkdtempSync(path.join(tmpdir(), 'vernal-')));
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  const root = path.join(parent, name);
  mkdirSync(root, { recursive: true });
  writeFiles(root, files);
  return root;
}

export function writeFiles(root: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(
      file,
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
}

export function link(target: string, at: string) {
  mkdirSync(path.dirname(at), { recursive: true });
  symlinkSync(target, at, 'junction');
}

/** An application with core and zod installed, and with the workspace packages in `install`, by name and folder. */
export function project(
  files: Files,
  { install = {}, name }: { install?: Record<string, string>; name?: string } = {},
) {
  const root = folderWith({ 'package.json': { name: 'shop', version: '1.2.3', type: 'module' }, ...files }, name);
  const links = { '@vernal/core': 'packages/core', zod: 'packages/core/node_modules/zod', ...install };
  for (const [each, folder] of Object.entries(links))
    link(realpathSync(path.join(workspace, folder)), path.join(root, 'node_modules', each));
  return root;
}

/** Compiles a project's `src` to `dist` with plain tsc. Type errors are not checked, which keeps it quick. */
export function compile(root: string, compilerOptions: object = {}) {
  const defaults = {
    target: 'es2023',
    module: 'nodenext',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    sourceMap: true,
    noCheck: true,
    types: [],
  };
  writeFiles(root, {
    'tsconfig.json': {
      compilerOptions: { ...defaults, rootDir: 'src', outDir: 'dist', ...compilerOptions },
      include: ['src'],
    },
  });
  const { status, stdout } = spawnSync(path.join(workspace, 'node_modules/.bin/tsc'), ['-p', root], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`tsc failed:\n${stdout}`);
  return root;
}

export interface LaunchOptions {
  args?: string[];
  env?: Record<string, string>;
  cwd?: string;
  main?: string;
  nodeArgs?: string[];
}

/** Starts `node dist/main.js` with none of the developer's variables. The process is killed when the test ends. */
export function launch(
  root: string,
  { args = [], env = {}, cwd = root, main = 'dist/main.js', nodeArgs = [] }: LaunchOptions = {},
) {
  const child = spawn(process.execPath, [...nodeArgs, path.join(root, main), ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '', output: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => {
      seen[stream] += text;
      seen.output += text;
      child.emit('output');
    });
  }
  const exited = new Promise<typeof seen & { code: number | null }>((resolve) =>
    child.on('close', (code) => resolve({ ...seen, code })),
  );

  /** Resolves to the match once the output has it, and rejects if the process ends first. */
  const waitFor = (pattern: RegExp) =>
    new Promise<RegExpExecArray>((resolve, reject) => {
      const check = () => {
        const match = pattern.exec(seen.output);
        if (match) resolve(match);
      };
      child.on('output', check);
      check();
      void exited.then(({ code }) =>
        reject(new Error(`The process ended with ${code} before ${pattern}:\n${seen.output}`)),
      );
    });
  return { child, seen, exited, waitFor };
}

/** Runs a project to its end. */
export function runToEnd(root: string, options?: LaunchOptions) {
  return launch(root, options).exited;
}
