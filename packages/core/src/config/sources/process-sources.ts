import { lstatSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';
import { isPlainObject } from '../../annotations/class.js';
import type { ApplicationArguments } from '../../environment/application-arguments.js';
import type { Variables } from '../../environment/cloud-platform.js';
import { describeOrigin } from '../../environment/origin.js';
import { type Property, MapPropertySource } from '../../environment/property-source.js';
import { SourceNames } from '../../environment/property-sources.js';
import { messageOf, VernalError } from '../../errors/vernal-error.js';
import { getLogger } from '../../logging/logger.js';
import { brokenLink, kindOfPath } from '../../resources/files.js';
import { parseDotenv } from '../formats/dotenv.js';
import { fileText } from '../formats/formats.js';

const log = getLogger('vernal.config');

/** What hosting platforms set, and the property that each stands in for. */
const CONVENTIONS = { PORT: 'server.port', DATABASE_URL: 'boot.datasource.url', REDIS_URL: 'boot.data.redis.url' };

export function argumentsSource(args: ApplicationArguments): MapPropertySource {
  for (const [index, argument] of args.sourceArgs.entries()) {
    const next = args.sourceArgs[index + 1] ?? '-';
    if (/^--[\w-]+\.[\w.-]+$/.test(argument) && !next.startsWith('-'))
      log.warn(`${argument} has no value. If the next argument is meant as one, write ${argument}=VALUE.`);
  }
  return new MapPropertySource(
    SourceNames.arguments,
    args.optionNames.map((key) => ({
      key,
      value: args.getOptionValues(key)?.join(',') ?? '',
      origin: { kind: 'argument', name: key },
      form: args.getOptionValues(key)?.length === 0 ? 'bare' : undefined,
    })),
  );
}

export function variablesSource(env: Variables): MapPropertySource {
  const properties = Object.entries(env).flatMap(([key, value]): Property[] =>
    value === undefined ? [] : [{ key, value, origin: { kind: 'variable', name: key } }],
  );
  return new MapPropertySource(SourceNames.variables, properties, { hasVariableNames: true });
}

export function dotenvSource(cwd: string): MapPropertySource | undefined {
  const file = path.join(cwd, '.env');
  const kind = kindOfPath(file);
  if (!kind && lstatSync(file, { throwIfNoEntry: false })) throw brokenLink(file);
  // Not an error, since Python's tools make folders of that name.
  if (kind === 'folder') log.warn(`${file} is a folder, not a file, so no variables are read from it.`);
  return kind === 'file'
    ? new MapPropertySource(SourceNames.dotenv, parseDotenv(fileText(file)), { hasVariableNames: true })
    : undefined;
}

export function conventionsSource(variables: readonly MapPropertySource[]): MapPropertySource {
  const properties = Object.entries(CONVENTIONS).flatMap(([name, key]) => {
    const variable = firstIn(variables, name);
    return variable?.value ? [{ ...variable, key }] : [];
  });
  return new ConventionsSource(SourceNames.conventions, properties);
}

// Files that were written for Spring Boot refer to these of Java's system properties. They are found by name only.
const SYSTEM_PROPERTIES = new Map<string, () => string>([
  ['user.home', homedir],
  ['user.dir', () => process.cwd()],
  ['java.io.tmpdir', tmpdir],
  ['PID', () => String(process.pid)],
]);

class ConventionsSource extends MapPropertySource {
  override get(key: string): Property | undefined {
    const value = SYSTEM_PROPERTIES.get(key)?.();
    return value === undefined ? super.get(key) : { key, value, origin: { kind: 'other', description: 'the process' } };
  }
}

/** The properties in `BOOT_APPLICATION_JSON`, or in the argument of the same name. */
export function jsonSource(holders: readonly MapPropertySource[]): MapPropertySource | undefined {
  const property = firstIn(holders, 'boot.application.json');
  if (!property?.value.trim()) return undefined;
  let problem = 'it is not an object';
  try {
    const json: unknown = JSON.parse(quoteLongIntegers(property.value));
    if (isPlainObject(json)) return MapPropertySource.from(SourceNames.json, json, property.origin);
  } catch (error) {
    if (error instanceof VernalError) throw error;
    // The parser's message may quote the text, which may hold secrets.
    problem =
      error instanceof SyntaxError
        ? `it is not valid JSON${/ at position \d+/.exec(error.message)?.[0] ?? ''}`
        : messageOf(error);
  }
  throw new VernalError({
    code: 'APPLICATION_JSON_INVALID',
    description: `${property.key} cannot be read: ${problem}.`,
    action: 'Give it a JSON object, such as {"server":{"port":8080}}.',
    place: describeOrigin(property.origin),
  });
}

function firstIn(sources: readonly MapPropertySource[], name: string): Property | undefined {
  return sources.map((source) => source.get(name)).find(Boolean);
}

// JSON.parse would round an id such as 12345678901234567890.
function quoteLongIntegers(json: string): string {
  return json.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^-?\d{16,}$/.test(token) ? `"${token}"` : token,
  );
}
