import * as z from 'zod';
import { bindProperties } from '../binding/bind.js';
import { describeOrigin } from '../environment/origin.js';
import type { PropertyResolver } from '../environment/property-resolver.js';
import { VernalError } from '../errors/vernal-error.js';
import type { Document } from './document.js';

export interface Profiles {
  readonly active: readonly string[];
  /** In force while none is active. */
  readonly defaults: readonly string[];
  /** The names of the groups, which need no file of their own. */
  readonly groups: readonly string[];
}

const names = z.array(z.string());

export const PROFILES_SCHEMA = z.object({
  active: names.default([]).describe('The profiles to activate. A later one overrides an earlier one.'),
  default: names.default(['default']).describe('The profiles in force while none is active.'),
  include: names.default([]).describe('Profiles to activate before the active ones. Every source adds to it.'),
  group: z.record(z.string(), names).describe('Profiles that another profile brings with it, by its name.'),
  validate: z.boolean().default(true).describe('Whether profile names are checked.'),
});

const VALID_NAME = /^[\p{L}\p{N}]([\p{L}\p{N}._+@-]*[\p{L}\p{N}])?$/u;

/** Chooses the profiles: the application's extra ones, then the included ones, then the active ones. */
export function chooseProfiles(
  resolver: PropertyResolver,
  documents: readonly Document[],
  extra: readonly string[],
): Profiles {
  const settings = bindProperties(resolver, 'boot.profiles', PROFILES_SCHEMA);
  const included = documents.flatMap((document) => document.bind(resolver, 'boot.profiles.include', names.default([])));
  const groups = new Map(Object.entries(settings.group));

  const expand = (start: readonly string[]): string[] => {
    const expanded = new Set<string>();
    const pending = start.toReversed();
    for (let name = pending.pop()?.trim(); name !== undefined; name = pending.pop()?.trim()) {
      if (name === '' || expanded.has(name)) continue;
      if (settings.validate && !VALID_NAME.test(name)) throw invalidName(name, resolver);
      expanded.add(name);
      pending.push(...(groups.get(name) ?? []).toReversed());
    }
    return [...expanded];
  };
  return {
    active: expand([...extra, ...included, ...settings.active]),
    defaults: expand(settings.default),
    groups: [...groups.keys()],
  };
}

function invalidName(name: string, resolver: PropertyResolver): VernalError {
  const written = [...resolver.propertySources]
    .flatMap((source) => [...source.properties])
    .find(({ key, value }) => /profiles/i.test(key) && value.includes(name));
  return new VernalError({
    code: 'PROFILE_NAME_INVALID',
    description: `'${name}' is no valid profile name.`,
    action:
      'Start and end it with a letter or digit, use only - _ . + @ between, and separate names with commas. Or set boot.profiles.validate=false.',
    place: written && describeOrigin(written.origin),
  });
}
