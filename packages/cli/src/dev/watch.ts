import { type FSWatcher, watch } from 'chokidar';
import { isInside, portablePath } from '../project/package-file.js';
import { note } from '../terminal.js';

const NEVER_WATCHED = /(^|\/)(node_modules(\/|$)|\.(?!env$))|^(dist|build|vendor|coverage|tests?)(\/|$)/;
const NOT_RUN = /\.(test|spec|d)\.[cm]?[jt]sx?$|(~|\.swp|\.tmp)$/;
// What an application writes itself, such as a log or a database, must not restart it.
const MATTERS = [
  /\.[cm]?[jt]sx?$/,
  /^(resources|config)\//,
  /^src\/.*\.json$/,
  /^(\.env|package\.json|tsconfig.*\.json|[^/]*\.(ya?ml|properties))$/,
];

/** Calls `onChange` for each file of code or configuration that changes, comes or goes. Resolves once it is watching. */
export async function watchProject(
  root: string,
  outDir: () => string | undefined,
  onChange: (file: string) => void,
): Promise<FSWatcher> {
  // The output may lie among the sources.
  const isOutput = (file: string): boolean => {
    const folder = outDir();
    return folder !== undefined && isInside(folder, file) && /\.[cm]?js$/.test(file);
  };
  const watcher = watch(root, {
    ignoreInitial: true,
    ignored: (file) => NEVER_WATCHED.test(portablePath(root, file)),
  });
  watcher.on('all', (_, file) => {
    const name = portablePath(root, file);
    if (MATTERS.some((pattern) => pattern.test(name)) && !NOT_RUN.test(name) && !isOutput(file)) onChange(file);
  });
  watcher.on('error', (error) => note(`[vernal dev] Some changes may go unnoticed: ${String(error)}`));
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  return watcher;
}
