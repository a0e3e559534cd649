import path from 'node:path';
import { annotatedMembers, type Annotations, membersOf } from '../annotations/annotations.js';
import { type Class, isSubclass } from '../annotations/class.js';
import { orderOf } from '../annotations/order.js';
import { Component } from '../beans/bean-annotations.js';
import { type BeanDefinition, defineClassBean } from '../beans/bean-definition.js';
import type { BeanNameGenerator } from '../beans/bean-registry.js';
import { idleAnnotation } from '../beans/member-faults.js';
import { isPropertiesClass } from '../binding/configuration-properties.js';
import { type Fault, VernalError } from '../errors/vernal-error.js';
import { beanMethodsOf, beansBroughtBy, importsOf, summaryOf, withImports } from './bean-methods.js';
import {
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnSingleCandidate,
} from './conditions/bean-conditions.js';
import { Conditional } from './conditions/condition.js';
import { type Conditioned, decide } from './conditions/evaluator.js';
import { Bean, ComponentScan, Import, ImportResource, PropertySource } from './configuration-annotations.js';
import type { DefinitionContext } from './definition-context.js';
import {
  DeferredImportSelector,
  ImportBeanDefinitionRegistrar,
  type ImportContext,
  ImportSelector,
} from './importers.js';
import { PropertyFiles } from './property-files.js';
import { Round, type Task } from './round.js';
import { entryFile } from './scan/component-files.js';
import { fileOfClass, scan, type ScanOptions } from './scan/scanner.js';
import type { XmlHost } from './xml/xml-definitions.js';

/** A class, a folder to scan, or the location of an XML file. */
export type Source = Class | string;

/** How a class was reached. */
interface Route {
  readonly importers: readonly Class[];
  readonly packageName?: string | undefined;
  readonly nameOf?: BeanNameGenerator | undefined;
}

/**
 * The define phase: follows classes, scans and imports, decides conditions, and fills the registry. It works in
 * rounds, one for the application and one for each deferred import. Within a round whatever asks about beans comes
 * last, so that the answer does not depend on the order of files or methods.
 */
export class DefinitionReader {
  readonly #seen = new Set<Class>();
  readonly #seenXml = new Set<string>();
  readonly #deferred: { readonly selector: ImportSelector; readonly importer: ImportContext; readonly route: Route }[] =
    [];
  readonly #propertyFiles: PropertyFiles;

  constructor(private readonly context: DefinitionContext) {
    this.#propertyFiles = new PropertyFiles(context);
  }

  async read(sources: readonly Source[]): Promise<void> {
    const route: Route = { importers: [] };
    const main = this.#fileOf(sources.find((source) => typeof source === 'function'));
    await this.#round(async (round) => {
      for (const source of sources) {
        if (typeof source === 'function') await this.#readClass(source, route, round);
        else if (typeof source !== 'string') throw invalidSource(source);
        else if (source.endsWith('.xml')) this.#readXml(source, undefined, main, route, round);
        else await this.#scan({ folders: [source] }, main, route, round);
      }
    });
    const next = () => this.#deferred.sort((a, b) => orderOf(a.selector) - orderOf(b.selector)).shift();
    for (let deferred = next(); deferred; deferred = next()) {
      const { selector, importer, route: from } = deferred;
      for (const type of await selector.selectImports(importer))
        await this.#round((round) => this.#import(type, importer, from, round));
    }
  }

  async #round(begin: (round: Round) => Promise<void>): Promise<void> {
    const round = new Round();
    await begin(round);
    await round.finish();
  }

  // Most classes are plain components, which leave nothing to wait for.
  #readClass(type: Class, route: Route, round: Round): Promise<void> | undefined {
    if (this.#seen.has(type)) return undefined;
    this.#seen.add(type);
    const definition = defineClassBean(type, route.nameOf ?? this.context.registry.nameOf);
    const { annotations, types } = definition;
    const packageName = (definition.packageName = this.context.packageNames.get(type) ?? route.packageName);
    if (!annotations.has(Conditional)) return this.#define(type, definition, route, round);

    const target: Conditioned = { subject: type.name, packageName, annotations, types, beans: beansBroughtBy(type) };
    return this.#when(target, round, {
      now: async () => this.#define(type, definition, route, round),
      later: () => this.#round(async (own) => this.#define(type, definition, route, own)),
      never: () => this.#acceptKeysOf(type),
    });
  }

  #define(type: Class, definition: BeanDefinition, route: Route, round: Round): Promise<void> | undefined {
    const { registry } = this.context;
    const { annotations, packageName, name } = definition;
    // Starters cannot know each other's class names, or the application's.
    if (packageName && registry.get(name) && !annotations.get(Component)?.name)
      definition.name = `${packageName}#${type.name}`;
    registry.register(definition);

    for (const fault of strayConditions(type)) registry.refuse(fault);
    if (!leadsFurther(type, annotations)) return undefined;
    return this.#follow(type, definition, { importers: [...route.importers, type], packageName }, round);
  }

  async #follow(type: Class, definition: BeanDefinition, route: Route, round: Round): Promise<void> {
    const { annotations } = definition;
    await this.#propertyFiles.add(annotations);
    for (const options of annotations.all(ComponentScan)) await this.#scan(options, this.#fileOf(type), route, round);
    for (const imported of importsOf(type))
      await this.#import(imported, { ...this.context, importer: type, annotations }, route, round);
    for (const { subject, definition: bean } of beanMethodsOf(type, definition)) {
      round.beanMethods.push(() => this.#defineMethod(subject, bean, round));
    }
    for (const location of annotations.all(ImportResource).flatMap(({ value }) => value)) {
      this.#readXml(location, annotations, this.#fileOf(type), route, round);
    }
  }

  async #defineMethod(subject: string, definition: BeanDefinition, round: Round): Promise<void> {
    const { annotations, types, packageName } = definition;
    const register = async (): Promise<void> => void this.context.registry.register(definition);
    if (!annotations.has(Conditional)) return register();
    await this.#when({ subject, packageName, annotations, types, beans: [summaryOf(definition)] }, round, {
      now: register,
      later: register,
    });
  }

  async #when(
    target: Conditioned,
    round: Round,
    { now, later, never }: { now: Task; later: Task; never?: () => void },
  ): Promise<void> {
    const verdict = await decide(target, this.context, 'early');
    if (verdict !== 'later') return verdict ? now() : never?.();
    const [present, absent, single] = [ConditionalOnBean, ConditionalOnMissingBean, ConditionalOnSingleCandidate].map(
      (each) => target.annotations.has(each),
    );
    const onlyNeedsAbsence = absent && !present && !single;
    round.postponed.push({
      holds: onlyNeedsAbsence ? undefined : async () => (await decide(target, this.context, 'trial')) === true,
      onlyNeedsBeans: present && !absent && !single,
      run: async () => ((await decide(target, this.context, 'final')) ? later() : never?.()),
    });
  }

  async #import(type: Class, importer: ImportContext, route: Route, round: Round): Promise<void> {
    if (route.importers.includes(type)) {
      const circle = [...route.importers.slice(route.importers.indexOf(type)), type]
        .map(({ name }) => name)
        .join(' -> ');
      return this.context.registry.refuse({
        code: 'IMPORT_CIRCULAR',
        description: `Classes import each other in a circle: ${circle}.`,
        action: 'Remove one of these imports. A class needs to be imported only once.',
        place: importer.annotations.place?.toString(),
      });
    }
    if (isSubclass(type, ImportBeanDefinitionRegistrar)) {
      return void round.postponed.push({ run: async () => instantiate(type).registerBeanDefinitions(importer) });
    }
    if (!isSubclass(type, ImportSelector)) return this.#readClass(type, route, round);
    const selector = instantiate(type);
    if (selector instanceof DeferredImportSelector)
      return void this.#deferred.push({ selector, importer, route: { ...route, importers: [] } });
    for (const selected of await (selector as ImportSelector).selectImports(importer))
      await this.#import(selected, importer, route, round);
  }

  async #scan(options: ScanOptions, from: string, { packageName }: Route, round: Round): Promise<void> {
    const route: Route = { importers: [], packageName, nameOf: options.nameGenerator };
    for (const type of await scan(options, from, this.context)) await this.#readClass(type, route, round);
  }

  #readXml(location: string, importer: Annotations | undefined, from: string, route: Route, round: Round): void {
    const host: XmlHost = {
      context: this.context,
      seen: this.#seenXml,
      codeFolder: path.dirname(from),
      scan: (folders) => this.#scan({ folders }, from, route, round),
    };
    round.beanMethods.push(async () => {
      const { readXmlDefinitions } = await import('./xml/xml-definitions.js');
      await readXmlDefinitions(location, importer?.place?.toString(), host);
    });
  }

  // The settings of a feature that is switched off are idle, not unknown.
  #acceptKeysOf(skipped: Class): void {
    for (const type of withImports(skipped)) {
      if (isPropertiesClass(type)) this.context.environment.accept(type.prefix, type.schema);
    }
  }

  #fileOf(type: Class | undefined): string {
    const { modules, root } = this.context.factories.installation;
    return (type && fileOfClass(type, modules)) ?? entryFile() ?? path.join(root, 'package.json');
  }
}

const LEADS = [PropertySource, ComponentScan, Import, ImportResource];

function leadsFurther(type: Class, annotations: Annotations): boolean {
  return LEADS.some((lead) => annotations.has(lead)) || annotatedMembers(type, Bean).length > 0;
}

function strayConditions(type: Class): Fault[] {
  return membersOf(type)
    .filter(({ annotations }) => annotations.has(Conditional) && !annotations.has(Bean))
    .map((member) =>
      idleAnnotation(
        type,
        member,
        'has a condition, and is no @Bean method',
        'Move the method to a component of its own, and put the condition on that class.',
      ),
    );
}

function invalidSource(source: unknown): VernalError {
  return new VernalError({
    code: 'APPLICATION_SOURCE_INVALID',
    description: `A source of the application is ${source === undefined ? 'undefined' : 'neither a class nor a location'}.`,
    action: 'Pass the main class itself, and check that it is exported and imported under that name.',
  });
}

function instantiate<T>(type: Class<T>): T {
  return Reflect.construct(type, []) as T;
}
