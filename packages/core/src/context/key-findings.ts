import path from 'node:path';
import type { Environment } from '../config/environment.js';
import { SourceNames } from '../environment/property-sources.js';
import { nearestName } from '../errors/nearest-name.js';
import { getLogger } from '../logging/logger.js';
import type { ResourceLoader } from '../resources/resource-loader.js';

const log = getLogger('vernal.config');

const MOST_LISTED = 12;

/** Logs the keys and profiles that have no effect. In strict mode unknown keys are faults, and so are not repeated here. */
export function logKeyFindings(environment: Environment, resources: ResourceLoader, isStrict: boolean): void {
  const { unknown, deprecated, ignored, unusedProfiles } = environment.audit();
  for (const { description, action, place } of [...(isStrict ? [] : unknown), ...deprecated])
    log.warn(`${description} ${action} (${place})`);
  if (ignored.length > 0) {
    const more = ignored.length > MOST_LISTED ? ` and ${ignored.length - MOST_LISTED} more` : '';
    log.info(
      `Ignored, since they belong to Spring Boot or to a starter that is not in use: ${ignored.slice(0, MOST_LISTED).join(', ')}${more}.`,
    );
  }
  for (const profile of unusedProfiles) {
    const known = knownProfiles(environment, resources).filter((each) => each !== profile);
    const nearest =
      nearestName(profile, known) ?? known.find((each) => profile.startsWith(each) || each.startsWith(profile));
    const message = `The profile '${profile}' is active, but no file, document or bean is for it.`;
    const misnamed = misnamedFileOf(profile, environment, resources);
    if (misnamed) log.warn(`${message} Rename ${misnamed} to application-${profile}${path.extname(misnamed)}.`);
    else if (nearest) log.warn(`${message} Did you mean '${nearest}'?`);
    else log.info(known.length > 0 ? `${message} There are: ${known.join(', ')}.` : message);
  }
  const option = ['profile', 'profiles']
    .map((key) => environment.propertySources.get(SourceNames.arguments)?.get(key))
    .find(Boolean);
  if (
    option &&
    !environment.isKnown(option) &&
    knownProfiles(environment, resources).includes(option.value) &&
    !environment.activeProfiles.includes(option.value)
  )
    log.warn(`--${option.key} activates no profile. Write --boot.profiles.active=${option.value}.`);
}

// Other tools put a dot or an underscore before the profile.
function misnamedFileOf(
  profile: string,
  { propertySources }: Environment,
  resources: ResourceLoader,
): string | undefined {
  const isRead = (location: string): boolean => [...propertySources].some(({ name }) => name.startsWith(location));
  return resources.getResources(`classpath:application?${profile}.*`).find(({ location }) => !isRead(location))
    ?.location;
}

function knownProfiles(environment: Environment, resources: ResourceLoader): string[] {
  const files = resources.getResources('classpath:application-*.*');
  const named = files.map(({ location }) => location.replace(/^.*application-|\.\w+$/g, ''));
  return [...new Set([...named, ...environment.consulted().profiles])];
}
