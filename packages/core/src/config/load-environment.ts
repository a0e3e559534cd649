import path from 'node:path';
import * as z from 'zod';
import { bindProperties } from '../binding/bind.js';
import { candidatesUnder } from '../binding/candidates.js';
import { ApplicationArguments } from '../environment/application-arguments.js';
import type { Variables } from '../environment/cloud-platform.js';
import { describeOrigin } from '../environment/origin.js';
import { PropertyResolver } from '../environment/property-resolver.js';
import { MapPropertySource } from '../environment/property-source.js';
import { SourceNames } from '../environment/property-sources.js';
import { BootstrapRegistry } from '../factories/bootstrap-registry.js';
import { FactoriesLoader } from '../factories/factories-loader.js';
import { Installation, nearestPackageRoot } from '../factories/installation.js';
import { getLogger } from '../logging/logger.js';
import { type ProtocolResolver, ResourceLoader } from '../resources/resource-loader.js';
import { ConfigDataLoader } from './config-data.js';
import { Environment } from './environment.js';
import type { PropertySourceLoader } from './formats/format.js';
import { Formats } from './formats/formats.js';
import { type ConfigDataLocationResolver, type Location, parseLocationGroup } from './locations/location.js';
import { Locations } from './locations/locations.js';
import {
  argumentsSource,
  conventionsSource,
  dotenvSource,
  jsonSource,
  variablesSource,
} from './sources/process-sources.js';
import { RandomSource } from './sources/random.js';
import { vcapSource } from './sources/vcap.js';

const log = getLogger('vernal.config');

export interface EnvironmentOptions {
  /** The folder of the application's package.json. */
  readonly root?: string | undefined;
  readonly cwd?: string | undefined;
  readonly args?: readonly string[] | undefined;
  readonly env?: Variables | undefined;
  /** Whether `.env` in the working directory is read. It is by default. */
  readonly dotenv?: boolean | undefined;
  /** Values that beat every other source, as a test's do. */
  readonly properties?: object | undefined;
  /** Values that every other source beats. */
  readonly defaultProperties?: object | undefined;
  /** Active on top of those that the properties choose. */
  readonly additionalProfiles?: readonly string[] | undefined;
}

/** Changes the environment once its files are loaded. It is a key of `boot.factories`. */
export interface EnvironmentPostProcessor {
  postProcessEnvironment(environment: Environment): void | Promise<void>;
}

/** An environment, with the means by which it was read. */
export interface LoadedConfiguration {
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  readonly formats: Formats;
}

const list = z.array(z.string());

export const CONFIG_SCHEMA = z.object({
  name: z
    .array(z.string().regex(/^[^*]+$/, 'expected a name without *'))
    .default(['application'])
    .describe('The base name of the configuration files. It is read before any file.'),
  location: list.optional().describe('The places to search, instead of the default ones. It is read before any file.'),
  additionalLocation: list.default([]).describe('Places to search on top of the others. It is read before any file.'),
  import: list.default([]).describe('Further locations to load. In a file, they beat that file.'),
  onNotFound: z
    .enum(['fail', 'ignore'])
    .default('fail')
    .describe('What a missing location does. It is read before any file.'),
});

/** Reads the configuration as an application would, without a container. Each option defaults to the process's. */
export async function loadEnvironment(options: EnvironmentOptions = {}): Promise<Environment> {
  const root = options.root ?? nearestPackageRoot(options.cwd ?? process.cwd());
  const args = new ApplicationArguments(options.args ?? process.argv.slice(2));
  return (
    await loadConfiguration(new FactoriesLoader(Installation.discover(root)), args, options, new BootstrapRegistry())
  ).environment;
}

export async function loadConfiguration(
  factories: FactoriesLoader,
  args: ApplicationArguments,
  options: EnvironmentOptions,
  bootstrap: BootstrapRegistry,
): Promise<LoadedConfiguration> {
  const { root, classpath } = factories.installation;
  const resources = new ResourceLoader(classpath, path.resolve(options.cwd ?? '.'));
  for (const resolver of await factories.loadFactories<ProtocolResolver>('ProtocolResolver', bootstrap))
    resources.addProtocolResolver(resolver);
  const formats = new Formats(await factories.loadFactories<PropertySourceLoader>('PropertySourceLoader', bootstrap));
  const resolvers = await factories.loadFactories<ConfigDataLocationResolver>('ConfigDataLocationResolver', bootstrap);

  const { aboveFiles, belowFiles, env } = standardSources(args, options, resources.cwd);
  const early = new PropertyResolver([...aboveFiles, ...belowFiles]);
  const settings = bindProperties(early, 'boot.config', CONFIG_SCHEMA);
  const groupsOf = (key: string, groups: readonly string[]): Location[][] => {
    const origin = early.findProperty(`boot.config.${key}`)?.origin;
    return groups.map((group) => parseLocationGroup(group, origin && describeOrigin(origin)));
  };
  const searched = [
    ...(settings.location ? groupsOf('location', settings.location) : defaultLocations(root, resources.cwd)),
    ...groupsOf('additional-location', settings.additionalLocation),
    ...groupsOf('import', settings.import),
  ];

  const locations = new Locations({
    resources,
    formats,
    resolvers,
    env,
    names: settings.name,
    ignoresMissing: settings.onNotFound === 'ignore',
  });
  const loader = new ConfigDataLoader([...aboveFiles, ...searched.reverse(), ...belowFiles], locations);
  const environment = new Environment(await loader.load(env, options.additionalProfiles ?? []), env);
  warnOfLateSettings(environment, [...aboveFiles, ...belowFiles]);
  for (const processor of await factories.loadFactories<EnvironmentPostProcessor>(
    'EnvironmentPostProcessor',
    bootstrap,
  )) {
    await processor.postProcessEnvironment(environment);
  }
  return { environment, resources, formats };
}

function warnOfLateSettings({ propertySources }: Environment, early: readonly MapPropertySource[]): void {
  const files = [...propertySources].filter((source) => !early.includes(source));
  for (const name of ['name', 'location', 'additional-location', 'on-not-found']) {
    const [late] = candidatesUnder(`boot.config.${name}`, files);
    if (!late) continue;
    log.warn(
      `'${late.property.key}' has no effect in a file, since it decides which files are read. Pass it as an argument or a variable, or use boot.config.import. (${describeOrigin(late.property.origin)})`,
    );
  }
}

function standardSources(
  args: ApplicationArguments,
  options: EnvironmentOptions,
  cwd: string,
): { aboveFiles: MapPropertySource[]; belowFiles: MapPropertySource[]; env: Variables } {
  const dotenv = options.dotenv === false ? undefined : dotenvSource(cwd);
  const variables = [variablesSource(options.env ?? process.env), dotenv ?? []].flat();
  const env = Object.fromEntries(
    variables.toReversed().flatMap((source) => [...source.properties].map(({ key, value }) => [key, value])),
  );
  const given = [
    options.properties ? MapPropertySource.from(SourceNames.overrides, options.properties) : [],
    argumentsSource(args),
  ].flat();
  const vcap = 'VCAP_APPLICATION' in env || 'VCAP_SERVICES' in env ? [vcapSource(env)] : [];
  return {
    aboveFiles: [given, vcap, jsonSource([...given, ...variables]) ?? [], variables, new RandomSource()].flat(),
    belowFiles: [
      MapPropertySource.from(SourceNames.defaults, options.defaultProperties ?? {}),
      conventionsSource(variables),
    ],
    env,
  };
}

// Built as data, since a folder's name may hold the very commas and semicolons that separate locations.
function defaultLocations(root: string, cwd: string): Location[][] {
  const group = (prefix: string, ...folders: string[]): Location[] =>
    folders.map((folder) => ({ text: `${prefix}:${folder}`, isOptional: true, prefix, path: folder }));
  const onDisk = [...new Set([root, cwd])].map((folder) =>
    group('file', `${folder}/`, `${folder}/config/`, `${folder}/config/*/`),
  );
  return [group('classpath', '/', '/config/'), ...onDisk];
}
