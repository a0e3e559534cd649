import type { Variables } from '../../environment/cloud-platform.js';
import type { PropertyResolver } from '../../environment/property-resolver.js';
import { messageOf, VernalError } from '../../errors/vernal-error.js';
import type { ResourceLoader } from '../../resources/resource-loader.js';
import { type Formats, toSources } from '../formats/formats.js';
import { resolveConfigTree } from './config-tree.js';
import { FileLocations } from './file-locations.js';
import {
  type ConfigDataLocationResolver,
  type ConfigResource,
  type Found,
  invalidLocation,
  type Location,
} from './location.js';

export interface LocationSettings {
  readonly resources: ResourceLoader;
  readonly formats: Formats;
  readonly resolvers: readonly ConfigDataLocationResolver[];
  readonly env: Variables;
  readonly names: readonly string[];
  readonly ignoresMissing: boolean;
}

/** Finds what a location holds, by its prefix. */
export class Locations {
  readonly #files: FileLocations;

  constructor(private readonly settings: LocationSettings) {
    this.#files = new FileLocations(settings.resources, settings.formats, settings.names);
  }

  /** What the location holds for a profile, or for none. Only the latter has to exist. */
  async resolve(
    location: Location,
    profile: string | undefined,
    properties: PropertyResolver,
  ): Promise<readonly ConfigResource[]> {
    const found = await this.#find(location, profile, properties);
    if (found || profile !== undefined || location.isOptional || this.settings.ignoresMissing) return found ?? [];
    throw new VernalError({
      code: 'CONFIG_LOCATION_MISSING',
      description: `The configuration location '${location.text}' does not exist${this.#whereSought(location)}.`,
      action: `Correct it, or write 'optional:${location.text}' if it may be absent.`,
      place: location.place,
    });
  }

  #find(location: Location, profile: string | undefined, properties: PropertyResolver): Found | Promise<Found> {
    const custom = this.settings.resolvers.find(({ prefix }) => prefix === location.prefix);
    if (custom) return fromStore(custom, location, profile, properties);
    if (location.prefix !== 'configtree' && location.prefix !== 'env') return this.#files.resolve(location, profile);
    if (profile !== undefined) return undefined;
    return location.prefix === 'env'
      ? this.#fromVariable(location)
      : resolveConfigTree(location, this.settings.resources.cwd);
  }

  #fromVariable(location: Location): Found {
    const { path: name, extension = 'properties' } = location;
    const { env, formats } = this.settings;
    if (!formats.extensionOf(`.${extension}`))
      throw invalidLocation(location, 'has a hint for no known format', 'Use [.properties] or [.yaml].');
    const text = env[name];
    if (text === undefined) return undefined;
    const id = `env:${name}`;
    return [
      {
        id,
        load: () => formats.read({ text, name: id, originAt: (line) => ({ kind: 'variable', name, line }) }, extension),
      },
    ];
  }

  #whereSought({ prefix = 'file', path }: Location): string {
    const file = ['file', 'classpath'].includes(prefix)
      ? this.settings.resources.getResource(`${prefix}:${path}`).file
      : undefined;
    return file === undefined ? '' : ` (it would be ${file})`;
  }
}

async function fromStore(
  resolver: ConfigDataLocationResolver,
  location: Location,
  profile: string | undefined,
  properties: PropertyResolver,
): Promise<Found> {
  const id = `${resolver.prefix}:${location.path}${profile === undefined ? '' : ` (${profile})`}`;
  try {
    const documents = await resolver.load({ path: location.path, profile, properties });
    return documents && [{ id, load: async () => toSources(id, documents, { kind: 'other', description: id }) }];
  } catch (cause) {
    if (cause instanceof VernalError) throw cause;
    throw new VernalError({
      code: 'CONFIG_LOCATION_FAILED',
      description: `The configuration location '${location.text}' could not be loaded: ${messageOf(cause)}`,
      action: 'Check the location, and that its store can be reached.',
      place: location.place,
      cause,
    });
  }
}
