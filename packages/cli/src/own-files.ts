import path from 'node:path';

// The bundler puts this module into a chunk or into the entry, as it sees fit.
const here = import.meta.dirname;
const folder = path.basename(here) === 'chunks' ? path.dirname(here) : here;

/** A file or folder that is shipped beside the command. */
export function ownFile(name: string): string {
  return path.join(folder, name);
}
