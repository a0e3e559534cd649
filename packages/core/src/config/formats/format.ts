import { describeOrigin, type Origin } from '../../environment/origin.js';
import type { Property } from '../../environment/property-source.js';
import { VernalError } from '../../errors/vernal-error.js';
import { getLogger } from '../../logging/logger.js';

const log = getLogger('vernal.config');

/** A text to read properties from. */
export interface SourceText {
  readonly text: string;
  /** How messages name it. */
  readonly name: string;
  /** The origin of a value at a position, both counted from 1. */
  readonly originAt: (line?: number, column?: number) => Origin;
}

/** A document is a list of properties with their origins, or simply an object of values. */
export type ConfigDocument = readonly Property[] | Readonly<Record<string, unknown>>;

/** Reads one file format. It is also a key of `boot.factories`. */
export interface PropertySourceLoader {
  /** Without the dot; the first is the strongest. */
  readonly extensions: readonly string[];
  /** The documents of the text, in order: a later one overrides an earlier one. */
  load(source: SourceText): readonly ConfigDocument[] | Promise<readonly ConfigDocument[]>;
}

/** The most properties that one file may give. */
export const MAX_PROPERTIES = 250_000;

export function syntaxError(source: SourceText, origin: Origin, problem: string, action: string): VernalError {
  return new VernalError({
    code: 'FILE_SYNTAX',
    description: `${source.name} cannot be read: ${problem}.`,
    action,
    place: describeOrigin(origin),
  });
}

/** Text that was copied from a web page has these where it seems to have spaces. */
export const NO_BREAK_SPACE = '\u00a0';

export function noBreakSpaceError(source: SourceText, origin: Origin): VernalError {
  return syntaxError(
    source,
    origin,
    'there is a no-break space (U+00A0) where a space belongs',
    'Type that line again.',
  );
}

export function limitError(source: SourceText, problem: string): VernalError {
  return new VernalError({
    code: 'LIMIT_EXCEEDED',
    description: `${source.name} ${problem}, which is the limit.`,
    action: 'Split it, or keep bulk data out of the configuration.',
    place: source.name,
  });
}

/** For the formats in which the last of two equal keys wins: that is allowed, and usually a slip. */
export function warnOfRepeatedKeys(properties: readonly Property[]): void {
  const seen = new Map<string, Property>();
  let warningsLeft = 20;
  for (const property of properties) {
    const earlier = seen.get(property.key);
    if (earlier && warningsLeft-- > 0) {
      log.warn(
        `The duplicate key '${property.key}' at ${describeOrigin(property.origin)} replaces the one at ${describeOrigin(earlier.origin)}.`,
      );
    }
    seen.set(property.key, property);
  }
}
