import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { VernalError } from '@vernal/core';
import { displayPath, Installation } from '@vernal/core/spi';
import { isInside, locatePackage, portablePath } from '../project/package-file.js';
import { installedRoot, openProject, type ProjectOptions } from '../project/project.js';
import { count, note, print, printJson } from '../terminal.js';
import { writeBuildInfo } from './build-info.js';
import { bundle } from './bundle.js';
import { copyOwnFiles, copyPackages, copyResources } from './copies.js';
import { Layout } from './layout.js';

export interface BuildOptions extends ProjectOptions {
  readonly out?: string | undefined;
  readonly external?: readonly string[] | undefined;
  readonly json?: boolean | undefined;
}

/** Marks a folder as this command's own, which the next build may replace. */
const MARK = '.vernal-build';

const NO_CODE_CACHE =
  'This bundle starts without a code cache, since a file other than the entry has a top-level await, or an ES module is left unbundled.';

export async function build(options: BuildOptions): Promise<number> {
  const root = installedRoot();
  const out = options.out ? path.resolve(options.out) : path.join(root, 'build');
  const external = options.external ?? [];
  const wanted = new Map(external.map((name) => [name, locateExternal(name, root)]));
  checkReplaceable(out, root);
  if (options.compile !== false) note('Compiling...');
  const project = await openProject(options, { checksTypes: true });
  checkReplaceable(out, project.codeFolder);

  note('Bundling...');
  const layout = new Layout(Installation.discover(root));
  // A build that fails leaves the last one as it was.
  const draft = path.join(path.dirname(out), `.${path.basename(out)}-${process.pid}`);
  try {
    const { format, unbundled, withFiles, warnings } = await bundle({ project, layout, draft, out, external });
    for (const warning of warnings) note(warning);
    if (format === 'esm') note(NO_CODE_CACHE);
    const copied = new Map([...wanted, ...unbundled]);
    copyResources(layout, draft);
    for (const owner of withFiles) if (owner !== layout.application) copyOwnFiles(owner, draft);
    writeBuildInfo(layout.installation.application, draft);
    copyPackages(copied, draft, new Set(wanted.values()));
    writeFrame(draft, layout, layout.placeOf(project.entry));
    rmSync(out, { recursive: true, force: true });
    renameSync(draft, out);
    report(out, [...copied.keys()], options);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return 0;
}

function locateExternal(name: string, root: string): string {
  const folder = locatePackage(name, root) ?? Installation.discover(root).packagesNamed(name)[0]?.folder;
  if (folder) return folder;
  throw new VernalError({
    code: 'CLI_EXTERNAL_MISSING',
    description: `--external names ${name}, which is not installed.`,
    action: `Correct the name, or run 'npm install ${name}'.`,
  });
}

function checkReplaceable(out: string, input: string): void {
  const stats = statSync(out, { throwIfNoEntry: false });
  const isFree = !stats || (stats.isDirectory() && (readdirSync(out).length === 0 || existsSync(path.join(out, MARK))));
  if (isFree && !isInside(out, input)) return;
  throw new VernalError({
    code: 'CLI_OUTPUT_OCCUPIED',
    description: `${displayPath(out)} holds files that 'vernal build' did not write, and a build replaces its whole folder.`,
    action: 'Choose another folder with --out DIR, or remove that one yourself.',
  });
}

function writeFrame(folder: string, { installation }: Layout, entry: string): void {
  const { name, version } = installation.application;
  const manifest = {
    name,
    version,
    private: true,
    type: 'commonjs',
    main: 'main.js',
    scripts: { start: 'node main.js' },
  };
  writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
  writeFileSync(path.join(folder, MARK), "This folder is replaced by the next 'vernal build'.\n");
  if (entry === 'main.js') return;
  // The entry's old path still starts the application, as `cluster.fork` and existing scripts expect.
  const stub = path.join(folder, entry);
  mkdirSync(path.dirname(stub), { recursive: true });
  writeFileSync(
    stub,
    `import(${JSON.stringify(`./${portablePath(path.dirname(stub), path.join(folder, 'main.js'))}`)});\n`,
  );
}

function report(out: string, copiedPackages: readonly string[], { json }: BuildOptions): void {
  const sizes = readdirSync(out, { recursive: true, encoding: 'utf8' })
    .map((name) => statSync(path.join(out, name)))
    .flatMap((stats) => (stats.isFile() ? [stats.size] : []));
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  const main = path.join(out, 'main.js');
  if (json) return printJson({ folder: out, main, files: sizes.length, bytes, copiedPackages });
  if (copiedPackages.length > 0) print(`Copied, not bundled: ${copiedPackages.join(', ')}.`);
  print(`Built ${count(sizes.length, 'file')}, ${(bytes / 1e6).toFixed(1)} MB. Run it with: node ${displayPath(main)}`);
}
