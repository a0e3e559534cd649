import path from 'node:path';
import * as z from 'zod';
import { annotationsOf } from '../annotations/annotations.js';
import { attribute } from '../annotations/attribute.js';
import type { Class } from '../annotations/class.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import { Conditional } from '../configuration/conditions/condition.js';
import { ComponentScan, Import } from '../configuration/configuration-annotations.js';
import { DeferredImportSelector, type ImportContext } from '../configuration/importers.js';
import { baseFoldersOf, fileOfClass } from '../configuration/scan/scanner.js';
import { describeOrigin } from '../environment/origin.js';
import { collectFaults } from '../errors/vernal-error.js';
import { BaseFolders } from './auto-configuration.js';
import { type Exclusion, loadCandidates } from './candidates.js';
import { type Candidate, sortAutoConfigurations } from './sort.js';

/** Hears which auto-configurations will be considered, in order. It is a key of `boot.factories`. */
export interface AutoConfigurationImportListener {
  onAutoConfigurationImport(event: {
    readonly candidates: readonly Class[];
    readonly exclusions: readonly string[];
  }): void | Promise<void>;
}

export const AUTOCONFIGURE_SCHEMA = z.object({
  exclude: z.array(z.string()).default([]).describe('The names of auto-configurations to leave out.'),
});

export const ENABLED_SCHEMA = z.boolean().default(true).describe('Whether any auto-configuration is applied.');

// One selection serves every class that enables it, so that their exclusions add up.
class AutoConfigurationSelector extends DeferredImportSelector {
  readonly order = Number.MAX_SAFE_INTEGER;

  async selectImports(context: ImportContext): Promise<Class[]> {
    const { registry, environment, factories, conditions } = context;
    if (registry.ownOfType(BaseFolders).length > 0) return [];
    const enablers = registry.withAnnotation(EnableAutoConfiguration).flatMap(({ beanClass }) => beanClass ?? []);
    registry.registerSingleton(
      'baseFolders',
      new BaseFolders([...new Set(enablers.flatMap((type) => foldersOf(type, context)))]),
    ).source = 'Vernal';

    const orReport = <T>(read: () => T): T | undefined => collectFaults((fault) => registry.refuse(fault), read);
    const exclusions = [...enablers.flatMap(exclusionsOn), ...(orReport(() => exclusionsInProperties(context)) ?? [])];
    if (orReport(() => environment.bind('boot.enableautoconfiguration', ENABLED_SCHEMA)) === false) return [];
    const types = apply(await loadCandidates(exclusions, context), context);
    for (const listener of await factories.loadFactories<AutoConfigurationImportListener>(
      'AutoConfigurationImportListener',
    )) {
      await listener.onAutoConfigurationImport({
        candidates: types,
        exclusions: conditions.exclusions.map(({ subject }) => subject),
      });
    }
    return types;
  }
}

class ListedAutoConfigurationSelector extends DeferredImportSelector {
  readonly order = Number.MAX_SAFE_INTEGER - 1;

  selectImports(context: ImportContext): Class[] {
    const entries = context.factories.entries('AutoConfiguration');
    const types = new Set(context.annotations.all(ImportAutoConfiguration).flatMap(({ value }) => value));
    return apply(
      [...types].map((type) => ({ type, entry: entries.find(({ exportName }) => exportName === type.name) })),
      context,
    );
  }
}

/** Applies the auto-configurations of the installed packages, after the application's own beans. */
export const EnableAutoConfiguration = defineAnnotation({
  name: 'EnableAutoConfiguration',
  targets: ['class'],
  attributes: { exclude: attribute.list<Class>(), excludeName: attribute.list<string>() },
  inherited: true,
  meta: [Import(AutoConfigurationSelector)],
});

/** Applies just these auto-configurations, sorted and after the application's own beans, as a test would. */
export const ImportAutoConfiguration = defineAnnotation({
  name: 'ImportAutoConfiguration',
  targets: ['class'],
  attributes: { value: attribute.list<Class>() },
  value: 'value',
  inherited: true,
  meta: [Import(ListedAutoConfigurationSelector)],
});

function apply(candidates: readonly Candidate[], { packageNames, conditions, factories }: ImportContext): Class[] {
  return sortAutoConfigurations(candidates).map(({ type, entry }) => {
    const packageName = (entry?.package ?? factories.installation.application).name;
    packageNames.set(type, packageName);
    if (!annotationsOf(type).has(Conditional))
      conditions.unconditional.push({ subject: type.name, packageName, reason: 'it has no condition' });
    return type;
  });
}

function exclusionsOn(type: Class): Exclusion[] {
  const annotations = annotationsOf(type);
  const targets = annotations
    .all(EnableAutoConfiguration)
    .flatMap(({ exclude, excludeName }) => [...exclude, ...excludeName]);
  return targets.map((target) => ({ target, by: type.name, place: annotations.place?.toString() }));
}

function exclusionsInProperties({ environment }: ImportContext): Exclusion[] {
  const by = 'boot.autoconfigure.exclude';
  return environment
    .bind('boot.autoconfigure', AUTOCONFIGURE_SCHEMA)
    .exclude.filter(Boolean)
    .map((target, index) => {
      const origin = (environment.findProperty(by) ?? environment.findProperty(`${by}[${index}]`))?.origin;
      return { target, by, place: origin && describeOrigin(origin) };
    });
}

function foldersOf(type: Class, context: ImportContext): string[] {
  const file = fileOfClass(type, context.factories.installation.modules);
  return file
    ? [
        path.dirname(file),
        ...annotationsOf(type)
          .all(ComponentScan)
          .flatMap((scan) => baseFoldersOf(scan, file, context)),
      ]
    : [];
}
