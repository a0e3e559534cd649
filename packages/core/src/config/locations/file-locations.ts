import { readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { displayPath } from '../../errors/place.js';
import { VernalError } from '../../errors/vernal-error.js';
import { brokenLink, kindOfPath, listFolder } from '../../resources/files.js';
import type { ResourceLoader } from '../../resources/resource-loader.js';
import type { ReadableResource } from '../../resources/resource.js';
import { type Formats, resourceText } from '../formats/formats.js';
import { type ConfigResource, type Found, invalidLocation, type Location } from './location.js';

/** Resolves locations that name files or folders: on the disk, on the class path, or wherever a `ReadableResource` can be. */
export class FileLocations {
  /** @param names The base names of `boot.config.name`. */
  constructor(
    private readonly resources: ResourceLoader,
    private readonly formats: Formats,
    private readonly names: readonly string[],
  ) {}

  async resolve(location: Location, profile: string | undefined): Promise<Found> {
    const prefix = location.prefix ?? 'file';
    const split = Math.max(location.path.lastIndexOf('/'), location.path.lastIndexOf(path.sep)) + 1;
    const [folder, name] = [location.path.slice(0, split), location.path.slice(split)];
    const suffix = profile === undefined ? '' : `-${profile}`;
    const folders = this.#expand(location, prefix, folder);
    if (!this.resources.findResource(`${prefix}:${location.path}`)) {
      return this.#unknown(
        location,
        `has the prefix '${prefix}:', which nothing knows`,
        'Install the starter that provides it, or use file:, classpath:, configtree: or env:.',
      );
    }

    const found: ConfigResource[] = [];
    if (name === '') {
      for (const stem of this.names) found.push(...(await this.#inFolders(location, folders, stem + suffix)));
      return found.length > 0 || folders.some((each) => this.#isFolder(each)) ? found : undefined;
    }
    const extension = location.extension ?? this.formats.extensionOf(name);
    if (!extension || !this.formats.extensionOf(`.${extension}`)) {
      const formats = this.formats.extensions.map((each) => `.${each}`).join(', ');
      return this.#unknown(
        location,
        'is no file of a known format',
        `End a folder with '/'. A file ends with one of ${formats}, or takes a hint such as [.yaml].`,
      );
    }
    const ending = location.extension ? '' : `.${extension}`;
    const file = name.slice(0, name.length - ending.length) + suffix + ending;
    for (const each of folders) found.push(...(await this.#file(location, each, file, extension)));
    return found.length > 0 ? found : undefined;
  }

  #expand(location: Location, prefix: string, folder: string): string[] {
    const stars = `${prefix}:${location.path}`.split('*').length - 1;
    if (stars === 0 || (prefix === 'file' && this.#isFolder(`file:${folder}`))) return [`${prefix}:${folder}`];
    if (prefix !== 'file' || stars > 1 || !/(^|\/)\*\/$/.test(folder)) {
      throw invalidLocation(
        location,
        'has a wildcard where none can be',
        "Use one '*', as the last folder of a file: location, such as file:./config/*/.",
      );
    }
    const parent = this.resources.getResource(`file:${folder.slice(0, -2)}`).file ?? folder;
    return subfoldersOf(parent).map((each) => `file:${each}/`);
  }

  async #inFolders(location: Location, folders: readonly string[], stem: string): Promise<ConfigResource[]> {
    const found: ConfigResource[] = [];
    for (const extension of this.formats.extensions.toReversed()) {
      for (const folder of folders)
        found.push(...(await this.#file(location, folder, `${stem}.${extension}`, extension)));
    }
    for (const folder of folders) {
      if (!found.some(({ base }) => base === folder)) this.#refuseNearMiss(folder, stem);
    }
    return found;
  }

  async #file(location: Location, folder: string, name: string, extension: string): Promise<ConfigResource[]> {
    const resource = this.resources.getResource(folder + name);
    if (!(await resource.exists())) return [];
    const load: ConfigResource['load'] = async () =>
      this.formats.read(await resourceText(resource, location.encoding), extension);
    return [{ id: identityOf(resource), base: folder, load }];
  }

  // Windows hides extensions, and its file names ignore case; on a server such a file would be passed over in silence.
  #refuseNearMiss(folder: string, stem: string): void {
    const directory = this.resources.getResource(folder).file;
    if (directory === undefined) return;
    const wanted = this.formats.extensions.map((extension) => `${stem}.${extension}`);
    for (const name of namesIn(directory)) {
      const meant = wanted.find((each) => each.toLowerCase() === name.toLowerCase().replace(/\.txt$/, ''));
      if (!meant) continue;
      if (meant === name) throw brokenLink(path.join(directory, name));
      const place = displayPath(path.join(directory, name));
      throw new VernalError({
        code: 'CONFIG_FILE_MISNAMED',
        description: `${place} looks like a configuration file, but is not read under that name.`,
        action: `Rename it to ${meant}, ${/[A-Z]/.test(meant) ? 'correct the case of the profile, ' : ''}or move it away.`,
        place,
      });
    }
  }

  #isFolder(location: string): boolean {
    const { file } = this.resources.getResource(location);
    return file === undefined || kindOfPath(file) === 'folder';
  }

  #unknown(location: Location, problem: string, action: string): undefined {
    if (!location.isOptional) throw invalidLocation(location, problem, action);
    return undefined;
  }
}

/** The folders that a wildcard stands for. A mounted volume's `lost+found` is unreadable, and none of them. */
export function subfoldersOf(parent: string): string[] {
  return listFolder(parent)
    .filter(({ kind, name }) => kind === 'folder' && name !== 'lost+found')
    .map((each) => each.path);
}

function identityOf({ file, location }: ReadableResource): string {
  return file === undefined ? location : realpathSync(file);
}

function namesIn(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    // A folder that is absent, or that may be entered but not listed, shows no near miss.
    return [];
  }
}
