import { Annotations, annotationsOf } from '../annotations/annotations.js';
import { type Class, classOf, type ConcreteClass } from '../annotations/class.js';
import { Order } from '../annotations/order.js';
import { isPropertiesClass, placeOfPropertiesClass } from '../binding/configuration-properties.js';
import type { Place } from '../errors/place.js';
import { Component, DependsOn, Fallback, Lazy, Primary, Qualifier, Scope } from './bean-annotations.js';
import type { Dependency, InjectionPoint } from './dependency.js';
import { constructorPoints } from './injection-points.js';
import { resolveType, type Type, type TypeReference } from '../annotations/type.js';

export const SINGLETON = 'singleton';
export const PROTOTYPE = 'prototype';

/** Most lists of a definition or a plan are empty, and all of those are this one. */
export const NONE: readonly never[] = [];

/** How a bean is made. */
export interface Recipe {
  /** A `class` or `factory` bean goes through the life cycle. A `product` of a `FactoryBean` and an `instance` do not. */
  readonly kind: 'class' | 'factory' | 'product' | 'instance';
  /** @internal What `create` needs. It is asked when the bean is planned, by which time every file has loaded. */
  points(): readonly InjectionPoint[];
  /** @internal How many of the first points are for the maker itself, and so are needed even when arguments are given. */
  readonly ownerCount?: number;
  /** @internal `given` holds the arguments of a look-up, which take the place of those that would be injected. */
  create(values: readonly unknown[], given?: readonly unknown[]): unknown;
}

/** What can be said of a bean in code, as annotations say it on a class. */
export interface BeanOptions {
  readonly name?: string | undefined;
  readonly aliases?: readonly string[];
  /** The types that it is found by, on top of its class. */
  readonly type?: Type | readonly Type[] | undefined;
  readonly scope?: string | undefined;
  readonly scopedProxy?: boolean;
  readonly lazy?: boolean | undefined;
  readonly primary?: boolean | undefined;
  readonly fallback?: boolean;
  readonly qualifiers?: readonly string[];
  readonly order?: number;
  readonly dependsOn?: readonly (string | TypeReference)[] | undefined;
  readonly initMethod?: string | undefined;
  /** The empty string turns the inferred one off. */
  readonly destroyMethod?: string | undefined;
}

/** Everything that is known of a bean before it exists. A `BeanFactoryPostProcessor` may edit it. */
export class BeanDefinition {
  aliases: readonly string[] = NONE;
  /** Empty for a factory that does not say what it makes; such a bean is found by name only. */
  types: readonly Type[] = NONE;
  /** The class whose members are read. For a singleton from a factory it becomes the actual class once that is known. */
  beanClass: Class | undefined;
  /** Those of the class, or of the `@Bean` method. */
  annotations: Annotations = Annotations.none;
  scope: string = SINGLETON;
  scopedProxy = false;
  /** `undefined` follows `boot.main.lazy-initialization`. */
  lazy: boolean | undefined;
  primary = false;
  fallback = false;
  qualifiers: readonly string[] = NONE;
  order: number | undefined;
  dependsOn: readonly (string | TypeReference)[] = NONE;
  initMethod: string | undefined;
  destroyMethod: string | undefined;
  /** Fields to set, on top of the annotated ones. */
  properties: Readonly<Record<string, Dependency>> = {};
  /** The starter whose auto-configuration defined it. */
  packageName: string | undefined;

  /** @param source What defines it, such as `class Till` or `@Bean Shop.clock()`. */
  constructor(
    public name: string,
    public recipe: Recipe,
    public source: string,
    public place?: Place | string,
  ) {}

  /** The name with the source and the place, for messages. */
  describe(): string {
    return `'${this.name}', from ${this.source}${this.place ? ` (${String(this.place)})` : ''}`;
  }

  /** @internal Takes the scope, the qualifiers and the like from annotations. */
  annotate(annotations: Annotations): this {
    const scope = annotations.get(Scope);
    this.annotations = annotations;
    this.scope = scope?.value ?? SINGLETON;
    this.scopedProxy = scope?.proxy ?? false;
    this.lazy = annotations.get(Lazy)?.value;
    this.primary = annotations.has(Primary);
    this.fallback = annotations.has(Fallback);
    this.qualifiers = annotations.all(Qualifier).map(({ value }) => value);
    this.order = annotations.get(Order)?.value;
    this.dependsOn = annotations.all(DependsOn).flatMap(({ value }) => value);
    return this;
  }

  configure({ type = [], ...options }: BeanOptions): this {
    this.types = [...new Set([...this.types, ...[type].flat()])];
    this.beanClass ??= this.types.find((each) => typeof each === 'function');
    return Object.assign(this, Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
  }
}

/** `userService` for `UserService`. As in Spring, `URLService` stays as it is. */
export function defaultBeanName({ name }: { readonly name: string }): string {
  return /^[A-Z]{2}/.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

export function defineClassBean(
  type: Class,
  nameOf: (type: Class) => string = defaultBeanName,
  annotations: Annotations = annotationsOf(type),
): BeanDefinition {
  const component = annotations.get(Component);
  const place = annotations.place ?? placeOfPropertiesClass(type);
  const recipe: Recipe = {
    kind: 'class',
    points: () => constructorPoints(type, definition.place),
    create: (values, given) => {
      const bean = Reflect.construct(type as ConcreteClass, given ?? values) as object;
      return isPropertiesClass(type) ? Object.freeze(bean) : bean;
    },
  };
  const definition: BeanDefinition = new BeanDefinition(
    component?.name ?? nameOf(type),
    recipe,
    `class ${type.name}`,
    place,
  ).annotate(annotations);
  definition.beanClass = type;
  definition.types = [type, ...(component?.provides.map(resolveType) ?? [])];
  definition.aliases = component?.aliases ?? [];
  return definition;
}

/** A bean that a function makes from the beans in `inject`. */
export interface FactoryOptions<T = unknown> extends BeanOptions {
  readonly name: string;
  readonly inject?: readonly (Type | string)[];
  readonly factory: (...dependencies: never[]) => T | Promise<T>;
}

export function defineFactoryBean({ inject = [], factory, ...options }: FactoryOptions, place?: Place): BeanDefinition {
  const recipe: Recipe = {
    kind: 'factory',
    points: () =>
      inject.map((wanted, index) => ({
        dependency: typeof wanted === 'string' ? { kind: 'bean', name: wanted } : { kind: 'bean', type: wanted },
        label: () => `argument ${index + 1} of the factory of '${options.name}'`,
        place,
      })),
    create: (values, given) => Reflect.apply(factory, undefined, given ?? values),
  };
  return new BeanDefinition(options.name, recipe, 'registerBean', place).configure(options);
}

export function defineInstanceBean(
  name: string,
  instance: unknown,
  options: BeanOptions,
  place?: Place,
): BeanDefinition {
  const definition = new BeanDefinition(
    name,
    { kind: 'instance', points: () => [], create: () => instance },
    'registerSingleton',
    place,
  );
  const type =
    typeof instance === 'object' || instance === undefined
      ? classOf(instance)
      : (Object(instance) as object).constructor;
  return definition.configure({ type: type as Class | undefined }).configure(options);
}
