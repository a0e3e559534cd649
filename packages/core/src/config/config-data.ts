import * as z from 'zod';
import { bindProperties } from '../binding/bind.js';
import {
  CLOUD_PLATFORMS,
  type CloudPlatform,
  detectCloudPlatform,
  type Variables,
} from '../environment/cloud-platform.js';
import { describeOrigin } from '../environment/origin.js';
import { PropertyResolver } from '../environment/property-resolver.js';
import type { Property, MapPropertySource } from '../environment/property-source.js';
import { VernalError } from '../errors/vernal-error.js';
import { type Activation, Document } from './document.js';
import { type ConfigResource, type Location, parseLocationGroup } from './locations/location.js';
import type { Locations } from './locations/locations.js';
import { chooseProfiles, type Profiles } from './profiles.js';

const MAX_RESOURCES = 1000;
const MAX_DOCUMENTS = 2000;
const MAX_IMPORT_DEPTH = 100;

export interface ConfigData {
  /** Strongest first. */
  readonly sources: readonly MapPropertySource[];
  readonly profiles: Profiles;
  readonly platform: CloudPlatform;
  /** The profiles that have a file or a document. */
  readonly servedProfiles: ReadonlySet<string>;
  /** The properties that loading itself has used, through placeholders too. */
  readonly used: ReadonlySet<Property>;
}

/**
 * Loads the tree of imports in three rounds: what is unconditional, then what the platform switches on, then what the
 * profiles do. Each round goes from the strongest document down, and a file belongs to the first that imports it.
 */
export class ConfigDataLoader {
  readonly #root = new Document();
  readonly #loaded = new Set<string>();
  readonly #served = new Set<string>();
  readonly #used = new Set<Property>();
  #activation: Activation = {};
  #documentCount = 0;

  /** @param roots The sources that need no loading, and the groups of locations to search; strongest first. */
  constructor(
    roots: readonly (MapPropertySource | readonly Location[])[],
    private readonly locations: Locations,
  ) {
    this.#root.imports = this.#root.late = [];
    // Only files import. What the arguments or the variables name is among the groups, and so ranks below them.
    this.#root.early = roots.map((root) =>
      'name' in root
        ? Object.assign(new Document(root), { imports: [] })
        : Object.assign(new Document(), { imports: [root] }),
    );
  }

  async load(env: Variables, extraProfiles: readonly string[]): Promise<ConfigData> {
    await this.#importBelow(this.#root, 0);
    const platform =
      bindProperties(this.#resolver(), 'boot.main.cloud-platform', z.enum(CLOUD_PLATFORMS).optional()) ??
      detectCloudPlatform(env);
    this.#activation = { platform };
    await this.#importBelow(this.#root, 0);
    const profiles = chooseProfiles(this.#resolver(), this.#activeDocuments(), extraProfiles);
    this.#activation = { platform, profiles: profiles.active.length > 0 ? profiles.active : profiles.defaults };
    await this.#importBelow(this.#root, 0);

    const servedProfiles = new Set([
      ...this.#served,
      ...profiles.groups,
      ...[...this.#root].flatMap((each) => each.mentionedProfiles),
    ]);
    return { sources: sourcesOf(this.#activeDocuments()), profiles, platform, servedProfiles, used: this.#used };
  }

  // What a document has already imported is stronger than the document, and so goes first.
  async #importBelow(document: Document, depth: number): Promise<void> {
    if (depth > MAX_IMPORT_DEPTH) throw tooMany(`imports nested ${MAX_IMPORT_DEPTH} deep`);
    const descend = async (children: readonly Document[] = []): Promise<void> => {
      for (const child of children) await this.#importBelow(child, depth + 1);
    };
    await descend(document.early);
    const round = this.#activation.profiles ? 'late' : 'early';
    if (document[round] || !document.isActive(this.#activation)) return;

    const imported = await this.#import(document);
    document[round] = round === 'late' ? [...liftVariants(document), ...imported] : imported;
    for (const child of imported) child.readActivation(this.#resolver(), child.isRisingVariant);
    await descend(imported);
  }

  async #import(importer: Document): Promise<Document[]> {
    const isAgain = importer.imports !== undefined && importer.early !== undefined;
    importer.imports ??= this.#readImports(importer);
    const found: { resource: ConfigResource; profile: string | undefined }[] = [];
    for (const group of importer.imports) {
      for (const profile of [...(isAgain ? [] : [undefined]), ...(this.#activation.profiles ?? [])]) {
        for (const location of group) {
          const resources = await this.locations.resolve(location, profile, this.#resolver());
          found.push(...resources.map((resource) => ({ resource, profile })));
        }
      }
    }

    const documents: Document[] = [];
    for (const { resource, profile } of found.reverse()) {
      if (profile !== undefined) this.#served.add(profile);
      if (this.#loaded.has(resource.id)) continue;
      if (this.#loaded.add(resource.id).size > MAX_RESOURCES) throw tooMany(`${MAX_RESOURCES} files`);
      const sources = await resource.load();
      if ((this.#documentCount += sources.length) > MAX_DOCUMENTS) throw tooMany(`${MAX_DOCUMENTS} documents`);
      for (const source of sources.toReversed()) {
        documents.push(Object.assign(new Document(source, resource.base), { isRisingVariant: profile !== undefined }));
      }
    }
    return documents;
  }

  #readImports(importer: Document): Location[][] {
    const first = importer.firstUnder('boot.config.import');
    if (!first) return [];
    const place = describeOrigin(first.origin);
    const inactive = sourcesOf([...this.#root].filter((document) => !document.isActive(this.#activation)));
    const resolver = this.#resolver((key) => {
      const hidden = inactive.map((source) => source.get(key)).find(Boolean);
      if (hidden) throw conditionalKeyInImport(key, hidden, place);
    });
    const groups = importer.bind(resolver, 'boot.config.import', z.array(z.string()).default([]));
    return groups.map((group) => parseLocationGroup(group, place, importer.base));
  }

  #activeDocuments(): Document[] {
    return [...this.#root].filter((document) => document.isActive(this.#activation));
  }

  #resolver(onLookUp?: (key: string) => void): PropertyResolver {
    return new LoadingResolver(sourcesOf(this.#activeDocuments()), this.#used, onLookUp);
  }
}

class LoadingResolver extends PropertyResolver {
  constructor(
    sources: readonly MapPropertySource[],
    private readonly used: Set<Property>,
    private readonly onLookUp?: (key: string) => void,
  ) {
    super(sources);
  }

  override findProperty(key: string): Property | undefined {
    this.onLookUp?.(key);
    return super.findProperty(key);
  }

  override markKnown(property: Property): void {
    this.used.add(property);
  }
}

function sourcesOf(documents: readonly Document[]): MapPropertySource[] {
  return documents.flatMap(({ source }) => source ?? []);
}

// As in Spring Boot, the profile variant of a file that application.yml imports beats application-PROFILE.yml.
function liftVariants(document: Document): Document[] {
  return (document.early ?? []).flatMap((child) => {
    const variants = child.late?.filter(({ isRisingVariant }) => isRisingVariant) ?? [];
    child.late = child.late?.filter(({ isRisingVariant }) => !isRisingVariant);
    for (const variant of variants) variant.isRisingVariant = false;
    return variants;
  });
}

function conditionalKeyInImport(key: string, hidden: Property, place: string): VernalError {
  return new VernalError({
    code: 'CONFIG_LOCATION_INVALID',
    description: `An import uses \${${key}}, which ${describeOrigin(hidden.origin)} sets in a conditional document. The import is followed before that condition is decided.`,
    action: `Put the import in that document too, or set '${key}' in unconditional places only.`,
    place,
  });
}

function tooMany(what: string): VernalError {
  return new VernalError({
    code: 'LIMIT_EXCEEDED',
    description: `The configuration has more than ${what}, which is the limit.`,
    action: 'Join some of the files, and check boot.config.import and its wildcards.',
  });
}
