import type { AnnotationType } from '../annotations/annotation-use.js';
import { annotationsOf, type Member, membersOf } from '../annotations/annotations.js';
import { type Class, classOf, type ConcreteClass } from '../annotations/class.js';
import { append } from '../binding/candidates.js';
import { Place } from '../errors/place.js';
import { collectFaults, type Fault, VernalError } from '../errors/vernal-error.js';
import {
  type BeanDefinition,
  type BeanOptions,
  defaultBeanName,
  defineClassBean,
  defineFactoryBean,
  defineInstanceBean,
  type FactoryOptions,
} from './bean-definition.js';
import type { BeanScope } from './bean-store.js';
import { withProduct } from './factory-bean.js';
import { supertypesOf, type Type } from '../annotations/type.js';

export type BeanNameGenerator = (type: Class) => string;

/** The bean definitions of one context, by name and by type. */
export class BeanRegistry {
  /** @internal */
  allowsOverriding = false;
  nameOf: BeanNameGenerator = defaultBeanName;
  /** @internal Where faults go while the context is being defined, so that one report can hold them all. */
  report: ((fault: Fault) => void) | undefined;
  /** @internal The types for which "which beans are there?" has already been answered. */
  readonly surveyedTypes = new Set<Type>();
  readonly #definitions = new Set<BeanDefinition>();
  readonly #removed = new WeakSet<BeanDefinition>();
  readonly #byName = new Map<string, BeanDefinition>();
  readonly #byType = new Map<Type, BeanDefinition[]>();
  readonly #scopes = new Map<string, BeanScope>();

  constructor(readonly parent?: BeanRegistry) {}

  /** This context's own definitions, in the order of registration. */
  get definitions(): BeanDefinition[] {
    return [...this.#definitions];
  }

  /** @internal With those of its parents. */
  get reachable(): BeanDefinition[] {
    return [...this.#definitions, ...(this.parent?.reachable ?? [])];
  }

  /** Registers a class, which is injected like any component, or a factory function. */
  registerBean(type: ConcreteClass, options?: BeanOptions): BeanDefinition;
  registerBean(options: FactoryOptions): BeanDefinition;
  registerBean(subject: ConcreteClass | FactoryOptions, options: BeanOptions = {}): BeanDefinition {
    // oxlint-disable-next-line typescript/unbound-method -- it only marks where the stack is cut
    return this.register(this.define(subject, options, new Place(BeanRegistry.prototype.registerBean)));
  }

  /** Registers an object that exists already. The container neither initialises nor destroys it. */
  registerSingleton(name: string, instance: unknown, options: BeanOptions = {}): BeanDefinition {
    return this.register(defineInstanceBean(name, instance, options));
  }

  registerAlias(name: string, alias: string): void {
    const definition = this.#byName.get(name);
    if (!definition) {
      return this.refuse({
        code: 'BEAN_MISSING',
        description: `The alias '${alias}' is for '${name}', and no bean has that name.`,
        action: 'Define the bean before its alias.',
      });
    }
    if (!this.#claim(alias, definition)) return;
    definition.aliases = [...definition.aliases, alias];
    this.#byName.set(alias, definition);
  }

  registerScope(name: string, scope: BeanScope): void {
    this.#scopes.set(name, scope);
  }

  /** @internal */
  define(subject: ConcreteClass | FactoryOptions, options: BeanOptions, place: Place): BeanDefinition {
    return typeof subject === 'function'
      ? defineClassBean(subject, this.nameOf).configure(options)
      : defineFactoryBean(subject, place);
  }

  /** @internal */
  register(definition: BeanDefinition): BeanDefinition {
    const parts =
      collectFaults(
        (fault) => this.refuse(fault),
        () => withProduct(definition),
      ) ?? [];
    for (const part of parts) {
      if (!this.#claim(part.name, part) || !part.aliases.every((alias) => this.#claim(alias, part))) continue;
      this.#definitions.add(part);
      this.#index(part);
    }
    return parts.at(-1) ?? definition;
  }

  remove(name: string): void {
    const definition = this.#byName.get(name);
    if (!definition) return;
    this.#definitions.delete(definition);
    this.#removed.add(definition);
    this.reindex();
  }

  /** The definition of a name or an alias, here or in a parent context. */
  get(name: string): BeanDefinition | undefined {
    return this.#byName.get(name) ?? this.parent?.get(name);
  }

  /** This context's own definitions of a type. */
  ownOfType(type: Type): readonly BeanDefinition[] {
    return this.#byType.get(type) ?? [];
  }

  /** The definitions of a type: this context's, then those of its parents that no nearer name hides. */
  ofType(type: Type): readonly BeanDefinition[] {
    const own = this.ownOfType(type);
    return this.parent ? own.concat(this.parent.ofType(type).filter(({ name }) => !this.#byName.has(name))) : own;
  }

  /** This context's own definitions that have an annotation, on their class or their `@Bean` method. */
  withAnnotation(annotation: AnnotationType): BeanDefinition[] {
    return this.definitions.filter(
      ({ annotations, beanClass, recipe }) =>
        annotations.has(annotation) ||
        (recipe.kind !== 'class' && !!beanClass && annotationsOf(beanClass).has(annotation)),
    );
  }

  /** @internal This context's own definitions whose class has a method or field with an annotation. */
  withMember(annotation: AnnotationType): BeanDefinition[] {
    const isAnnotated = ({ annotations }: Member): boolean => annotations.has(annotation);
    return this.definitions.filter(({ beanClass }) => !!beanClass && membersOf(beanClass).some(isAnnotated));
  }

  /** @internal Also true of a definition that has since been replaced. */
  owns(definition: BeanDefinition): boolean {
    return this.#definitions.has(definition) || this.#removed.has(definition);
  }

  /** @internal */
  scopeNamed(name: string): BeanScope | undefined {
    return this.#scopes.get(name) ?? this.parent?.scopeNamed(name);
  }

  /** @internal */
  get scopeNames(): string[] {
    return [...this.#scopes.keys(), ...(this.parent?.scopeNames ?? [])];
  }

  /** @internal Lets a singleton from a factory be found by the class that it turned out to have. */
  refine(definition: BeanDefinition, instance: unknown): void {
    const actual = classOf(instance);
    if (!actual || definition.types.includes(actual)) return;
    const known = new Set(definition.types.flatMap(supertypesOf));
    definition.beanClass = actual;
    definition.types = [...definition.types, actual];
    for (const type of supertypesOf(actual))
      if (!known.has(type) && this.#definitions.has(definition)) append(this.#byType, type, definition);
  }

  /** @internal Takes in edits to the names and types of definitions. */
  reindex(): void {
    this.#byName.clear();
    this.#byType.clear();
    for (const definition of this.#definitions) this.#index(definition);
  }

  #index(definition: BeanDefinition): void {
    this.#byName.set(definition.name, definition);
    for (const alias of definition.aliases) this.#byName.set(alias, definition);
    for (const declared of definition.types) {
      for (const type of supertypesOf(declared))
        if (this.ownOfType(type).at(-1) !== definition) append(this.#byType, type, definition);
    }
  }

  #claim(name: string, claimant: BeanDefinition): boolean {
    const holder = this.#byName.get(name);
    if (!holder || holder === claimant) return true;
    if (this.allowsOverriding) {
      // A bean that only loses an alias lives on under its name.
      if (holder.name === name) this.remove(name);
      else holder.aliases = holder.aliases.filter((alias) => alias !== name);
      return true;
    }
    this.refuse({
      code: 'BEAN_NAME_TAKEN',
      description: `Two beans have the name '${name}':\n  ${holder.describe()}\n  ${claimant.describe()}`,
      action:
        "Rename one, as in @Component('other') or @Bean('other'). If one class inherits the method from the other, register only the subclass. If one file is left over from an earlier build, delete the output folder. To let the later replace the earlier, set boot.main.allow-bean-definition-overriding=true.",
      place: claimant.place?.toString(),
    });
    // While faults are being collected the loser stays findable by type, so that its users are not reported too.
    for (const type of claimant.types.flatMap(supertypesOf))
      if (!this.#byType.has(type)) append(this.#byType, type, claimant);
    return false;
  }

  /** @internal */
  refuse(fault: Fault): void {
    if (!this.report) throw new VernalError(fault);
    this.report(fault);
  }
}
