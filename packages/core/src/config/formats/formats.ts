import { describeOrigin, type Origin } from '../../environment/origin.js';
import { type Property, MapPropertySource } from '../../environment/property-source.js';
import { displayPath } from '../../errors/place.js';
import { messageOf, VernalError } from '../../errors/vernal-error.js';
import { readTextFile } from '../../resources/files.js';
import type { ReadableResource } from '../../resources/resource.js';
import {
  type ConfigDocument,
  NO_BREAK_SPACE,
  noBreakSpaceError,
  type PropertySourceLoader,
  type SourceText,
} from './format.js';
import { parseProperties } from './properties.js';
import { parseXmlProperties } from './xml-properties.js';
import { parseYaml } from './yaml.js';

const BUILT_IN: readonly PropertySourceLoader[] = [
  { extensions: ['properties'], load: parseProperties },
  { extensions: ['xml'], load: parseXmlProperties },
  { extensions: ['yml', 'yaml'], load: parseYaml },
];

/** The file formats that can be read. A starter's loader may take over a built-in extension. */
export class Formats {
  /** Strongest first. */
  readonly extensions: readonly string[];
  readonly #loaders: readonly PropertySourceLoader[];

  constructor(added: readonly PropertySourceLoader[] = []) {
    this.#loaders = [...added, ...BUILT_IN];
    this.extensions = [...new Set([...BUILT_IN, ...added].flatMap(({ extensions }) => extensions))];
  }

  /** The known extension that a name ends with, as the name spells it. */
  extensionOf(name: string): string | undefined {
    const known = this.extensions.find((extension) => name.toLowerCase().endsWith(`.${extension.toLowerCase()}`));
    return known && name.slice(-known.length);
  }

  /** One source for each document, in the order of the text. */
  async read(source: SourceText, extension: string): Promise<MapPropertySource[]> {
    const loader = this.#loaders.find(({ extensions }) =>
      extensions.some((each) => each.toLowerCase() === extension.toLowerCase()),
    );
    try {
      const sources = toSources(source.name, await loader!.load(source), source.originAt());
      if (source.text.includes(NO_BREAK_SPACE)) checkKeys(source, sources);
      return sources;
    } catch (cause) {
      if (cause instanceof VernalError) throw cause;
      const place = describeOrigin(source.originAt());
      throw new VernalError({
        code: 'FILE_SYNTAX',
        description: `${source.name} cannot be read: ${messageOf(cause)}`,
        action: 'Correct the file.',
        place,
        cause,
      });
    }
  }
}

// As indentation or padding, a no-break space becomes part of the key, and the setting would have no effect.
function checkKeys(text: SourceText, sources: readonly MapPropertySource[]): void {
  for (const source of sources) {
    for (const { key, origin } of source.properties) {
      if (/(^|[.:])\u00a0|\u00a0(\.|$)/.test(key)) throw noBreakSpaceError(text, origin);
    }
  }
}

export function toSources(name: string, documents: readonly ConfigDocument[], origin: Origin): MapPropertySource[] {
  return documents.map((document, index) => {
    const numbered = documents.length > 1 ? `${name} (document ${index + 1})` : name;
    return Array.isArray(document)
      ? new MapPropertySource(numbered, document as Property[])
      : MapPropertySource.from(numbered, document, origin);
  });
}

export function fileText(file: string, encoding?: string): SourceText {
  return {
    text: readTextFile(file, encoding),
    name: displayPath(file),
    originAt: (line, column) => ({ kind: 'file', file, line, column }),
  };
}

export async function resourceText(resource: ReadableResource, encoding?: string): Promise<SourceText> {
  if (resource.file !== undefined) return fileText(resource.file, encoding);
  const name = resource.location;
  return {
    text: await resource.text(encoding),
    name,
    originAt: (line) => ({ kind: 'other', description: line === undefined ? name : `${name}:${line}` }),
  };
}
