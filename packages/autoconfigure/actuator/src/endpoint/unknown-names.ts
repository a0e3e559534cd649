import { getLogger } from '@vernal/core';
import { didYouMean } from '@vernal/core/spi';
import { relaxed } from './exposure.js';

const log = getLogger('vernal.actuator');

/**
 * Warns of names in a setting that are a slip away from a real one. The others get a quieter line, since a file from a
 * Spring Boot service may name what only that has.
 */
export function logUnknownNames(setting: string, given: readonly string[], known: readonly string[]): void {
  const accepted = new Set(['*', '', ...known.map(relaxed)]);
  for (const name of given.filter((each) => !accepted.has(relaxed(each)))) {
    const hint = didYouMean(name, known);
    log.log(
      hint ? 'warn' : 'info',
      `${setting} names '${name}', which does not exist here. ${hint}There are: ${known.toSorted().join(', ')}.`,
    );
  }
}
