import { realpathSync } from 'node:fs';
import path from 'node:path';
import { type Property, MapPropertySource } from '../../environment/property-source.js';
import { displayPath } from '../../errors/place.js';
import { kindOfPath, readTextFile, walkFiles } from '../../resources/files.js';
import { subfoldersOf } from './file-locations.js';
import { type ConfigResource, type Found, invalidLocation, type Location } from './location.js';

/** Resolves `configtree:`, a folder in which each file's path is a key and its content the value. */
export function resolveConfigTree(location: Location, cwd: string): Found {
  const isWildcard = location.path.endsWith('*/');
  const target = isWildcard ? location.path.slice(0, -2) : location.path;
  if (target.includes('*') || !/[\\/]$/.test(location.path)) {
    throw invalidLocation(
      location,
      'is no folder',
      "End a config tree with '/', or with '/*/' for each of its subfolders.",
    );
  }
  const folder = path.resolve(cwd, target);
  const trees = isWildcard ? subfoldersOf(folder) : kindOfPath(folder) === 'folder' ? [folder] : [];
  return trees.length > 0 ? trees.map(treeResource) : undefined;
}

function treeResource(tree: string): ConfigResource {
  const load = async (): Promise<MapPropertySource[]> => {
    const files = [...walkFiles(tree, (name) => name !== 'lost+found')];
    return [
      new MapPropertySource(
        `configtree:${displayPath(tree)}`,
        files.map((file) => fileProperty(tree, file)),
      ),
    ];
  };
  return { id: `configtree:${realpathSync(tree)}`, load };
}

function fileProperty(tree: string, file: string): Property {
  let value: string | undefined;
  return {
    key: path.relative(tree, file).replaceAll(path.sep, '.'),
    origin: { kind: 'file', file },
    // Read on first use, since a tree may also hold key stores and other files that are not text.
    get value(): string {
      // An editor's final newline is no part of a one-line value.
      return (value ??= readTextFile(file).replace(/^([^\r\n]*)\r?\n$/, '$1'));
    },
  };
}
