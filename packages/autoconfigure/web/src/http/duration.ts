import { VernalError } from '@vernal/core';
import { parseDuration } from '@vernal/core/spi';

/** A duration that was given in code, in milliseconds. `unit` is that of a bare number, and `owner` names the option. */
export function millisecondsOf(given: number | string, unit: 'ms' | 's', owner: string): number {
  const value = typeof given === 'number' ? given * (unit === 's' ? 1000 : 1) : parseDuration(given, unit);
  if (value !== undefined && value >= 0) return value;
  throw new VernalError({
    code: 'WEB_DURATION_INVALID',
    description: `${owner} is '${given}', which is no duration.`,
    action: `Give a number of ${unit === 's' ? 'seconds' : 'milliseconds'} from 0, or a text such as '30s' or '1h30m'.`,
  });
}

/** A `maxAge` in whole seconds. A bare number is in seconds too, as it is in HTTP and in the properties. */
export function maxAgeOf(given: number | string, owner: string): number {
  return Math.ceil(millisecondsOf(given, 's', `The maxAge of ${owner}`) / 1000);
}
