import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { VernalError } from '@vernal/core';
import { displayPath } from '@vernal/core/spi';
import { build, type Plugin } from 'rolldown';
import { ownFile } from '../own-files.js';
import { readSourceMap } from '../project/compiler.js';
import { locatePackage } from '../project/package-file.js';
import type { Project } from '../project/project.js';
import { commonJsOutput, isEsModulePackage, splitLazyRequires, writeCodeCaches } from './common-js.js';
import { isNative } from './copies.js';
import { INSTALLATION, launcherCode, loadableFiles } from './launcher.js';
import type { Layout, Owner } from './layout.js';
import { relocate } from './relocate.js';

export interface BundleJob {
  readonly project: Project;
  readonly layout: Layout;
  /** The folder to write to, and the one that it will become. */
  readonly draft: string;
  readonly out: string;
  /** Packages to leave as they are. */
  readonly external: readonly string[];
}

/** What the bundled code needs beside it. */
export interface Needs {
  readonly format: 'cjs' | 'esm';
  /** The folders of the packages that Node has to load itself, by the name under which they are imported. */
  readonly unbundled: Map<string, string>;
  /** The packages that look for files of their own. */
  readonly withFiles: Set<Owner>;
  readonly warnings: string[];
}

const LAUNCHER = '\0vernal-launcher';
const SCRIPT = /\.[cm]?js$/;

export async function bundle(job: BundleJob): Promise<Needs> {
  const { project, layout, draft, out } = job;
  const launcher = launcherCode(project, await loadableFiles(project, layout, out), layout);
  // Only CommonJS can start from a code cache. What it cannot express, such as a top-level await in a file other than
  // the entry, makes the bundle one of ES modules; and a real fault fails both.
  const needs = await writeChunks(job, launcher, 'cjs')
    .catch(() => writeChunks(job, launcher, 'esm'))
    .catch((error: Error) => {
      throw new VernalError({
        code: 'CLI_BUNDLE_FAILED',
        description: stripVTControlCharacters(error.message).replace(/\n\s+at .*/g, ''),
        action: 'Correct the code. A package that cannot be bundled is copied as it is with --external NAME.',
      });
    });
  writeCodeCaches(path.join(draft, 'chunks'));
  await build({
    input: ownFile('bundled-main.js'),
    cwd: ownFile('.'),
    platform: 'node',
    tsconfig: false,
    output: { format: 'cjs', file: path.join(draft, 'main.js') },
  });
  return needs;
}

async function writeChunks(job: BundleJob, launcher: string, format: Needs['format']): Promise<Needs> {
  const { project, layout, draft } = job;
  const needs: Needs = { format, unbundled: new Map(), withFiles: new Set(), warnings: [] };
  const extension = format === 'cjs' ? 'cjs' : 'mjs';
  await build({
    input: { launch: LAUNCHER },
    cwd: project.root,
    platform: 'node',
    tsconfig: false,
    // As Node resolves, which knows no "module" field.
    resolve: { mainFields: ['main'] },
    plugins: [
      launch(launcher, project),
      leaveUnbundled(job, needs),
      keepOrigins(job, needs),
      format === 'cjs' && [commonJsOutput(project.entry), splitLazyRequires(project.root)],
    ],
    onLog(level, { code, id, message }) {
      // A library's import of an absent optional package fails, and is caught, just as it is without a bundle.
      const isOwn = !!id && path.isAbsolute(id) && layout.ownerOf(id) === layout.application;
      if (level === 'warn' && isOwn && code !== 'INEFFECTIVE_DYNAMIC_IMPORT')
        needs.warnings.push(stripVTControlCharacters(message));
    },
    output: {
      dir: path.join(draft, 'chunks'),
      format,
      strict: format === 'cjs',
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name]-[hash].${extension}`,
      // Names of classes become those of beans, and names of parameters are read from the source.
      keepNames: true,
      minify: false,
      comments: { legal: true, annotation: false, jsdoc: false },
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  });
  return needs;
}

function launch(code: string, { root }: Project): Plugin {
  return {
    name: 'vernal:launch',
    resolveId: {
      filter: { id: /vernal-launcher$|^@vernal\/core\/spi$/ },
      handler(id, importer) {
        if (id === LAUNCHER) return id;
        // It must talk to the application's copy of core, which need not be the command's.
        return importer === INSTALLATION ? this.resolve(id, path.join(root, 'package.json')) : undefined;
      },
    },
    load: { filter: { id: /vernal-launcher$/ }, handler: () => code },
  };
}

function leaveUnbundled({ external, layout }: BundleJob, { format, unbundled }: Needs): Plugin {
  const verdicts = new Map<string, boolean>();
  return {
    name: 'vernal:leave-unbundled',
    resolveId: {
      filter: { id: /^[@\w]/ },
      handler(id, importer, { kind }) {
        if (!importer || !path.isAbsolute(importer) || isBuiltin(id) || path.isAbsolute(id)) return undefined;
        const name = id.split('/', id.startsWith('@') ? 2 : 1).join('/');
        const folder = locatePackage(name, path.dirname(importer));
        if (!folder) {
          const isOwn = layout.ownerOf(importer) === layout.application && name !== layout.application.name;
          if (isOwn && kind === 'import-statement')
            this.error(`${displayPath(importer)} imports '${name}', which is not installed.`);
          return undefined;
        }
        if (!verdicts.has(folder)) verdicts.set(folder, external.includes(name) || isNative(folder));
        if (!verdicts.get(folder)) return undefined;
        if ((unbundled.get(name) ?? folder) !== folder)
          this.error(`Two copies of ${name} are in use, and only one can be copied. Bring them to one version.`);
        if (format === 'cjs' && kind === 'import-statement' && isEsModulePackage(folder))
          this.error(`Requiring ${name} is not the same as importing it.`);
        unbundled.set(name, folder);
        return { id, external: true };
      },
    },
  };
}

function keepOrigins({ project, layout }: BundleJob, { withFiles }: Needs): Plugin {
  const usesCore = new Set(layout.installation.packages.filter((each) => each.coreRange).map(({ folder }) => folder));
  const mayHaveBeans = (owner: Owner): boolean => owner === layout.application || usesCore.has(owner.folder);
  return {
    name: 'vernal:keep-origins',
    // The bundler does not follow a compiled file's source map by itself.
    load: {
      filter: { id: SCRIPT },
      handler(file) {
        const map = path.isAbsolute(file) && mayHaveBeans(layout.ownerOf(file)) && readSourceMap(file);
        return map ? { code: readFileSync(file, 'utf8'), map } : undefined;
      },
    },
    transform: {
      filter: { id: SCRIPT },
      handler(code, file) {
        if (!path.isAbsolute(file)) return undefined;
        const owner = layout.ownerOf(file);
        const place = layout.placeOf(file);
        const result = relocate(file, code, {
          place,
          declaresClasses: mayHaveBeans(owner),
          isEntry: file === project.entry,
        });
        if (!result) return undefined;
        if (result.usesLocation) withFiles.add(owner);
        return { code: result.edited.toString(), map: result.edited.generateMap({ hires: 'boundary' }) };
      },
    },
  };
}
