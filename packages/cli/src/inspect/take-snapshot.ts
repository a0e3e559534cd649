// Runs in the application's process, and so imports nothing of core but types.
import path from 'node:path';
import { inspect } from 'node:util';
import type { ApplicationContext, ConditionsReport, Environment, Type, VernalError } from '@vernal/core';
import type * as Spi from '@vernal/core/spi';
import type * as Zod from 'zod';
import type { BeanSummary, Decision, JsonSchema, Question, Snapshot } from './snapshot.js';

/** The application's own copies. */
export interface Libraries {
  readonly spi: typeof Spi;
  readonly zod: () => typeof Zod;
}

/** How far a dry run got. */
export interface Seen {
  environment?: Environment;
  context?: ApplicationContext;
  failure?: VernalError | undefined;
  isDefined: boolean;
  readonly logged: string[];
}

export function takeSnapshot(seen: Seen, question: Question, libraries: Libraries): Snapshot {
  const { environment, context, failure, isDefined } = seen;
  const { maskSecrets } = libraries.spi;
  // What has been read is noted first, since the questions below are reads too.
  const consulted = environment?.consulted();
  const audit = isDefined ? environment?.audit() : undefined;
  const faults = (failure?.faults ?? []).map(({ cause, ...fault }) =>
    cause === undefined ? fault : { ...fault, description: `${fault.description}\n\n${maskSecrets(inspect(cause))}` },
  );
  const isStrict = faults.some(({ code }) => code === audit?.unknown[0]?.code);
  return {
    faults,
    warnings: audit ? [...(isStrict ? [] : audit.unknown), ...audit.deprecated] : [],
    logged: [...new Set(seen.logged.map((message) => maskSecrets(message)))],
    activeProfiles: environment?.activeProfiles ?? [],
    unusedProfiles: audit?.unusedProfiles ?? [],
    knownProfiles: [...(consulted?.profiles ?? []), ...(context ? profilesWithFiles(context, question.root) : [])],
    isDefined,
    beans: context?.registry.definitions.map((definition) => summarise(definition, context)) ?? [],
    decisions: context ? decisionsIn(context.conditions) : [],
    property: question.key === undefined ? undefined : environment?.explain(question.key),
    keys: { set: environment ? keysInFiles(environment) : [], read: consulted?.keys ?? [] },
    schemas: question.wantsSchemas ? jsonSchemas(consulted?.schemas ?? [], libraries) : [],
  };
}

function summarise(definition: Spi.BeanDefinition, context: ApplicationContext): BeanSummary {
  const { name, aliases, types, scope, source, place, packageName } = definition;
  let dependencies: string[] = [];
  try {
    dependencies = context.dependenciesOf(name);
  } catch {
    // A bean that cannot be planned has no dependencies to show, and its fault is in the report.
  }
  return { name, aliases, types: namesOf(types), scope, source, place: place?.toString(), packageName, dependencies };
}

function namesOf(types: readonly Type[]): string[] {
  const lineage = (type: Type): string[] => {
    const base = typeof type === 'function' && (Object.getPrototypeOf(type) as Type);
    return [type.name, ...(base && base.name ? lineage(base) : [])];
  };
  return [...new Set(types.flatMap(lineage))];
}

function decisionsIn({ verdicts, unconditional, exclusions, neverImported }: ConditionsReport): Decision[] {
  const beansOf = (beans: (typeof verdicts)[number]['beans'] = []): Decision['beans'] =>
    beans.map(({ name, types }) => ({ name, types: namesOf(types) }));
  const noted = (notes: typeof exclusions, applied: boolean, lead = ''): Decision[] =>
    notes.map(({ subject, packageName, reason, beans }) => ({
      subject,
      packageName,
      applied,
      reasons: [{ matched: applied, text: lead + reason }],
      beans: beansOf(beans),
    }));
  return [
    ...verdicts.map(({ subject, packageName, matched, outcomes, beans }) => ({
      subject,
      packageName,
      applied: matched,
      reasons: outcomes.map(({ matched, condition, reason }) => ({ matched, text: `${condition}: ${reason}` })),
      beans: beansOf(beans),
    })),
    ...noted(unconditional, true),
    ...noted(exclusions, false),
    ...noted(neverImported, false, 'never imported: '),
  ];
}

function keysInFiles({ propertySources }: Environment): string[] {
  return [...propertySources]
    .flatMap((source) => [...source.properties])
    .flatMap(({ key, origin }) => (origin.kind === 'file' ? [key] : []));
}

/** A run reads no file of a profile that is not active, so these are looked for beside the files that it did read. */
function profilesWithFiles({ environment, resources }: ApplicationContext, root: string): string[] {
  const read = [...environment.propertySources]
    .flatMap((source) => [...source.properties].slice(0, 1))
    .flatMap(({ origin }) => (origin.kind === 'file' ? [path.dirname(origin.file)] : []));
  const usual = ['resources', 'resources/config', '.', 'config'].map((folder) => path.join(root, folder));
  const stems = environment.getProperty('boot.config.name', 'application').split(/\s*,\s*/);
  return [...new Set([...usual, ...read])].flatMap((folder) =>
    stems.flatMap((stem) =>
      resources.getResources(`file:${folder}/${stem}-*`).flatMap(({ file = '' }) => {
        const { name, ext } = path.parse(file);
        return /^\.(ya?ml|properties|xml|json)$/.test(ext) ? [name.slice(stem.length + 1)] : [];
      }),
    ),
  );
}

function jsonSchemas(bound: readonly (readonly [string, Spi.Schema])[], { spi, zod }: Libraries): Snapshot['schemas'] {
  return [...Object.entries(spi.coreProperties), ...bound].map(([prefix, schema]) => [
    prefix,
    zod().toJSONSchema(schema, { io: 'input', unrepresentable: 'any', target: 'draft-7' }) as JsonSchema,
  ]);
}
