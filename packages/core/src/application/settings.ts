import * as z from 'zod';
import { duration, springOnly } from '../binding/schemas.js';
import type { Environment } from '../config/environment.js';
import { CONFIG_SCHEMA } from '../config/load-environment.js';
import { PROFILES_SCHEMA } from '../config/profiles.js';
import type { ApplicationType } from '../configuration/definition-context.js';
import { CLOUD_PLATFORMS } from '../environment/cloud-platform.js';
import { describeOrigin } from '../environment/origin.js';
import { VernalError } from '../errors/vernal-error.js';
import { parseBoolean } from '../expression/boolean-text.js';
import type { Installation } from '../factories/installation.js';
import { LOG_LEVELS } from '../logging/levels.js';

const flag = (description: string): z.ZodOptional<z.ZodBoolean> => z.boolean().optional().describe(description);

// These have no defaults here, since the application's own options come between a property and its default.
const MAIN_SCHEMA = z.object({
  allowBeanDefinitionOverriding: flag('Whether a second bean of one name replaces the first. It does not by default.'),
  allowCircularReferences: flag(
    'Whether singletons may form a cycle through fields or methods. They may not by default.',
  ),
  bannerMode: z
    .enum(['console', 'log', 'off'])
    .optional()
    .describe('Where the banner goes: to the console by default, and nowhere when the log is structured.'),
  cloudPlatform: z.enum(CLOUD_PLATFORMS).optional().describe('The cloud platform. It is detected if not set.'),
  dryRun: flag('Whether to stop after the plan, with no bean constructed.'),
  keepAlive: flag('Whether the process stays up when it has nothing left to do.'),
  lazyInitialization: flag('Whether singletons are created on first use. They are all planned at start anyway.'),
  logStartupInfo: flag('Whether the start is logged. It is by default.'),
  registerShutdownHook: flag('Whether SIGTERM and SIGINT close the context. They do by default.'),
  sources: z.array(z.string()).optional().describe('Further folders to scan, and XML files to read.'),
  webApplicationType: z
    .enum(['none', 'server', 'fetch', 'servlet', 'reactive'])
    .optional()
    .describe('The kind of application. It is deduced from what is installed if not set.'),
});

export type MainSettings = z.output<typeof MAIN_SCHEMA>;

/** The properties that core itself reads at start, by prefix. */
export const CORE_SCHEMAS = {
  'boot.main': MAIN_SCHEMA,
  'boot.application': springOnly(
    z.object({
      name: z.string().optional().describe("The application's name. It is that of its package by default."),
      version: z.string().optional().describe("The application's version. It is that of its package by default."),
    }),
    ['admin', 'group'],
  ),
  'boot.banner': springOnly(
    z.object({
      location: z.string().default('classpath:banner.txt').describe("Where the banner's text is."),
      charset: z.string().optional().describe("The banner's encoding. It is detected if not set."),
    }),
    ['image'],
  ),
  'boot.config': CONFIG_SCHEMA.extend({
    strict: z.boolean().default(false).describe('Whether an unknown key is an error rather than a warning.'),
  }),
  'boot.lifecycle': z.object({
    timeoutPerShutdownPhase: duration('30s').describe('How long each phase of a shutdown may take.'),
    slowStartWarning: duration('5s')
      .refine((value) => value > 0 && value < 2 ** 31, 'expected a duration above 0')
      .describe('How often a start that is waiting logs for which beans.'),
  }),
  'boot.output.ansi': z.object({
    enabled: z
      .enum(['detect', 'always', 'never'])
      .default('detect')
      .describe('Whether output has colours. Detection heeds NO_COLOR, and wants a terminal.'),
  }),
  'boot.profiles': PROFILES_SCHEMA,
  'logging.group': z
    .record(z.string(), z.array(z.string()))
    .describe('Loggers whose level is set together, by the name of the group.'),
  'logging.level': z
    .record(z.string(), z.enum(LOG_LEVELS))
    .describe('The level of a logger and those below it, of a group, or of root.'),
};

export type CoreSettings = { readonly [Prefix in keyof typeof CORE_SCHEMAS]: z.output<(typeof CORE_SCHEMAS)[Prefix]> };

/** Binds core's settings. A group with a fault gets its defaults, so that the start can go on to find the other faults. */
export function bindCoreSettings(environment: Environment, report: (error: VernalError) => void): CoreSettings {
  const entries = Object.entries<z.ZodType>(CORE_SCHEMAS).map(([prefix, schema]) => {
    try {
      return [prefix, environment.bind(prefix, schema)];
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      report(error);
      return [prefix, schema.parse({})];
    }
  });
  return Object.fromEntries(entries) as CoreSettings;
}

/** Whether the console gets colours: `boot.output.ansi.enabled`, then `NO_COLOR`, then whether it is a terminal. */
export function supportsColor(environment: Environment): boolean {
  const mode = environment.getProperty('boot.output.ansi.enabled', 'detect').trim().toLowerCase();
  if (mode !== 'detect' && mode !== '') return mode === 'always';
  return !environment.variables.NO_COLOR && process.stdout.isTTY === true && environment.variables.TERM !== 'dumb';
}

/** `--debug` or `debug=true`. Node's `DEBUG=some:*` is for other libraries. */
export function isDebug(environment: Environment): boolean {
  const property = environment.findProperty('debug');
  return !!property && (property.form === 'bare' || parseBoolean(property.value) === true);
}

/** A server's package says which type it serves, with `"boot": { "applicationType": "server" }`. */
export function chooseApplicationType(
  wanted: MainSettings['webApplicationType'],
  { contributors }: Installation,
  environment: Environment,
): ApplicationType {
  const offered = (['server', 'fetch'] as const).filter((type) =>
    contributors.some(({ boot }) => boot?.applicationType === type),
  );
  const type = wanted === 'servlet' ? 'server' : wanted === 'reactive' ? 'fetch' : (wanted ?? offered[0] ?? 'none');
  if (type === 'none' || offered.includes(type)) return type;
  const origin = environment.findProperty('boot.main.web-application-type')?.origin;
  throw new VernalError({
    code: 'WEB_SERVER_MISSING',
    description: `The application's type is set to '${wanted}', and no installed package serves that type.`,
    action: `Install a web starter of the type '${type}', or remove boot.main.web-application-type to get '${offered[0] ?? 'none'}'.`,
    place: origin && describeOrigin(origin),
  });
}
