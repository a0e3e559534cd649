import { isPlainObject } from '../../annotations/class.js';
import type { Variables } from '../../environment/cloud-platform.js';
import { joinName } from '../../environment/property-name.js';
import { MAX_NESTING, type Property, MapPropertySource, tooDeep } from '../../environment/property-source.js';
import { SourceNames } from '../../environment/property-sources.js';
import { getLogger } from '../../logging/logger.js';

const log = getLogger('vernal.config');

/** Cloud Foundry's description of the application and its services, as `vcap.application.*` and `vcap.services.*`. */
export function vcapSource(env: Variables): MapPropertySource {
  return new MapPropertySource(SourceNames.vcap, [
    ...flatten('vcap.application', readObject(env, 'VCAP_APPLICATION'), 'VCAP_APPLICATION'),
    ...vcapServices(env).flatMap((service) => [
      ...flatten(`vcap.services.${String(service.name ?? service.label)}`, service, 'VCAP_SERVICES'),
    ]),
  ]);
}

/** The services that Cloud Foundry has bound to the application. */
export function vcapServices(env: Variables): Record<string, unknown>[] {
  return Object.values(readObject(env, 'VCAP_SERVICES')).flat().filter(isPlainObject);
}

// The platform writes these, not the user, so as in Spring Boot a broken one does not stop the start.
function readObject(env: Variables, name: string): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(env[name] ?? '{}');
    if (isPlainObject(json)) return json;
  } catch {
    // Reported below, without the parser's message, which would quote credentials.
  }
  log.warn(`The environment variable ${name} is not a JSON object, and is ignored.`);
  return {};
}

function* flatten(key: string, value: unknown, name: string, depth = 0): Generator<Property> {
  if (depth > MAX_NESTING) throw tooDeep(name);
  const origin = { kind: 'variable', name } as const;
  if (isPlainObject(value)) {
    for (const [field, child] of Object.entries(value)) yield* flatten(joinName(key, field), child, name, depth + 1);
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* flatten(`${key}[${index}]`, item, name, depth + 1);
    if (value.every((item) => typeof item !== 'object')) yield { key, value: value.join(','), origin };
  } else {
    yield { key, value: String((value ?? '') as string), origin };
  }
}
