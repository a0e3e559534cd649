import type { PropertyResolver } from '../../environment/property-resolver.js';
import type { MapPropertySource } from '../../environment/property-source.js';
import { VernalError } from '../../errors/vernal-error.js';
import { splitPrefix } from '../../resources/resource-loader.js';
import type { ConfigDocument } from '../formats/format.js';

/** One entry of `boot.config.location` or `boot.config.import`. */
export interface Location {
  /** As written, without `optional:`. */
  readonly text: string;
  readonly isOptional: boolean;
  readonly prefix: string | undefined;
  readonly path: string;
  /** From `[.yaml]` or `[extension=.yaml]`. */
  readonly extension?: string | undefined;
  /** From `[encoding=utf-8]`. */
  readonly encoding?: string | undefined;
  /** Where it was written. */
  readonly place?: string | undefined;
}

/** Something that a location has led to, and that is loaded at most once. */
export interface ConfigResource {
  readonly id: string;
  /** The location against which its own relative imports resolve. */
  readonly base?: string | undefined;
  load(): Promise<readonly MapPropertySource[]>;
}

/** What a location holds, weakest first; `undefined` if the location does not exist. */
export type Found = readonly ConfigResource[] | undefined;

export interface ConfigDataRequest {
  /** What follows the prefix and its colon. */
  readonly path: string;
  /** Absent at first. Once the profiles are known, the resolver is asked again for each. */
  readonly profile: string | undefined;
  /** What has been loaded so far, such as the store's address. */
  readonly properties: PropertyResolver;
}

/** Gives meaning to a prefix of `boot.config.import`. It is a key of `boot.factories`. */
export interface ConfigDataLocationResolver {
  /** Without the colon. */
  readonly prefix: string;
  /** The documents, weakest first; `undefined` if there is no such location. */
  load(
    request: ConfigDataRequest,
  ): readonly ConfigDocument[] | undefined | Promise<readonly ConfigDocument[] | undefined>;
}

const ATTRIBUTE = /\[(?:(extension|encoding)=([\w.-]+)|(\.\w+))\]$/;

/** Parses a group of locations, which `;` separates. A relative one continues from `base`, the importer's folder. */
export function parseLocationGroup(group: string, place?: string, base?: string): Location[] {
  return group
    .split(';')
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => {
      const text = part.replace(/^optional:/, '');
      const attributes: Record<string, string | undefined> = {};
      let target = text;
      for (let match = ATTRIBUTE.exec(target); match; match = ATTRIBUTE.exec(target)) {
        attributes[match[1] ?? 'extension'] = match[2] ?? match[3];
        target = target.slice(0, match.index);
      }
      const isRelative = !splitPrefix(target).prefix && !/^([\\/]|[a-z]:)/i.test(target);
      const { prefix, rest } = splitPrefix(isRelative ? (base ?? '') + target : target);
      const extension = attributes.extension?.replace(/^\./, '');
      return { text, isOptional: text !== part, prefix, path: rest, extension, encoding: attributes.encoding, place };
    });
}

export function invalidLocation({ text, place }: Location, problem: string, action: string): VernalError {
  return new VernalError({
    code: 'CONFIG_LOCATION_INVALID',
    description: `The configuration location '${text}' ${problem}.`,
    action,
    place,
  });
}
