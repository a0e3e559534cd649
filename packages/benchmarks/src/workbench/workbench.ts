import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { benchmarks, workspace, writeFiles } from './files.js';
import { type Project, type ProjectName, PROJECTS, VERSIONS } from './projects.js';

/** A script, and the folder to run it in. */
export interface Program {
  readonly cwd: string;
  readonly script: string;
}

const FINGERPRINT = 'node_modules/.benchmark-fingerprint';

/** Installs and compiles each project when it is first asked for, in a folder that git ignores. */
export class Workbench {
  readonly #ready = new Set<ProjectName>();
  /** The tarballs of `npm run pack`, by the name of their package. */
  readonly #tarballs = new Map(
    readdirSync(path.join(workspace, 'release'))
      .filter((file) => /^vernal-[a-z-]+-\d.*\.tgz$/.test(file))
      .map((file) => [file.replace(/^vernal-(.*?)-\d.*/, '@vernal/$1'), path.join(workspace, 'release', file)]),
  );

  folderOf(name: ProjectName): string {
    const folder = path.join(benchmarks, 'workbench', name);
    if (!this.#ready.has(name)) {
      console.error(`Preparing the project ${name}`);
      this.#install(folder, PROJECTS[name]);
      compile(folder, PROJECTS[name]);
      this.#ready.add(name);
    }
    return folder;
  }

  /** @param source A path within src/, without its extension. */
  program(name: ProjectName, source: string): Program {
    return { cwd: this.folderOf(name), script: `dist/${source}.js` };
  }

  /** The same program after `vernal build`. */
  bundle(name: ProjectName, source: string): Program {
    const cwd = this.folderOf(name);
    const command = path.join(this.folderOf('cli'), 'node_modules/@vernal/cli/dist/vernal.js');
    run(cwd, process.execPath, command, 'build', '--no-compile', '--entry', `src/${source}.ts`);
    return { cwd: path.join(cwd, 'build'), script: 'main.js' };
  }

  #install(folder: string, project: Project): void {
    // Every tarball is an override, so that npm never asks a registry for a package of Vernal.
    const overrides: Record<string, string> = { ...VERSIONS };
    for (const [name, file] of this.#tarballs) overrides[name] = `file:${file}`;
    const dependencies = project.dependencies.map((name) => {
      if (!overrides[name]) throw new Error(`${name} has no tarball in release/, and no pinned version.`);
      return [name, overrides[name]] as const;
    });
    const manifest = JSON.stringify({
      name: path.basename(folder),
      version: '1.0.0',
      private: true,
      type: 'module',
      dependencies: Object.fromEntries(dependencies),
      overrides,
    });

    const hash = createHash('sha256').update(manifest);
    if (project.dependencies.includes('@vernal/core')) {
      for (const file of this.#tarballs.values()) hash.update(readFileSync(file));
    }
    const fingerprint = hash.digest('hex');
    const record = path.join(folder, FINGERPRINT);
    if (existsSync(record) && readFileSync(record, 'utf8') === fingerprint) return;

    rmSync(folder, { recursive: true, force: true });
    writeFiles(folder, { 'package.json': manifest });
    run(folder, 'npm', 'install', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund');
    writeFiles(folder, { [FINGERPRINT]: fingerprint });
  }
}

function compile(folder: string, { sources = [], example, generate }: Project): void {
  if (sources.length === 0 && !example) return;
  const copy = (from: string, to: string): void => cpSync(from, path.join(folder, to), { recursive: true });
  for (const stale of ['src', 'dist', 'resources']) rmSync(path.join(folder, stale), { recursive: true, force: true });
  for (const source of sources) copy(path.join(benchmarks, 'contenders', source), path.join('src', source));
  if (example) for (const part of ['src', 'resources']) copy(path.join(workspace, 'examples', example, part), part);
  writeFiles(path.join(folder, 'src'), generate?.() ?? {});
  writeFiles(folder, { 'tsconfig.json': JSON.stringify({ extends: path.join(workspace, 'tsconfig.base.json') }) });
  run(folder, process.execPath, path.join(workspace, 'node_modules/typescript/bin/tsc'));
}

function run(cwd: string, command: string, ...args: string[]): void {
  const shell = command === 'npm' && process.platform === 'win32';
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, shell, encoding: 'utf8' });
  if (status === 0) return;
  throw new Error(`${[command, ...args].join(' ')} failed in ${cwd}:\n${error?.message ?? stdout + stderr}`);
}
