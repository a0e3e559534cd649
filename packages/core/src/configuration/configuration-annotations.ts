import { attribute } from '../annotations/attribute.js';
import type { Class } from '../annotations/class.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import { Component } from '../beans/bean-annotations.js';
import type { TypeReference } from '../annotations/type.js';
import type { TypeFilter } from './scan/type-filter.js';

/** A component whose `@Bean` methods return the managed bean when they call each other, unless `proxyBeanMethods` is off. */
export const Configuration = defineAnnotation({
  name: 'Configuration',
  targets: ['class'],
  attributes: {
    name: attribute.optional<string>().aliasFor(Component, 'name'),
    proxyBeanMethods: attribute.default(true),
  },
  value: 'name',
  meta: [Component()],
});

/** A method that makes a bean. `type` is needed where the return type is not a class, as for an async method. */
export const Bean = defineAnnotation({
  name: 'Bean',
  targets: ['method'],
  needsBean: true,
  attributes: {
    /** The name, then aliases. The method's name by default. */
    name: attribute.list<string>(),
    type: attribute.list<TypeReference>(),
    initMethod: attribute.optional<string>(),
    /** `close`, `Symbol.asyncDispose` or `Symbol.dispose` by default. The empty string means none. */
    destroyMethod: attribute.optional<string>(),
  },
  value: 'name',
});

/** Brings in plain classes, configuration classes, import selectors and registrars. */
export const Import = defineAnnotation({
  name: 'Import',
  targets: ['class'],
  attributes: { value: attribute.list<Class | (() => Class)>() },
  value: 'value',
  repeatable: true,
  inherited: true,
});

/** Makes beans of properties classes. */
export const EnableConfigurationProperties = defineAnnotation({
  name: 'EnableConfigurationProperties',
  targets: ['class'],
  attributes: { value: attribute.list<Class>().aliasFor(Import, 'value') },
  value: 'value',
  repeatable: true,
  inherited: true,
  meta: [Import()],
});

/** Registers the components in folders. With none named, that is the folder of the class's own file. */
export const ComponentScan = defineAnnotation({
  name: 'ComponentScan',
  targets: ['class'],
  attributes: {
    /** Relative to the class's own file. */
    folders: attribute.list<string>(),
    /** Stand for the folders that they are declared in. */
    classes: attribute.list<Class>(),
    /** Installed packages, or folders in them. */
    packages: attribute.list<string>(),
    include: attribute.list<TypeFilter>(),
    exclude: attribute.list<TypeFilter>(),
    /** Whether components and properties classes are taken without an `include`. */
    useDefaultFilters: attribute.default(true),
    nameGenerator: attribute.optional<(type: Class) => string>(),
  },
  value: 'folders',
  repeatable: true,
  inherited: true,
});

/** Adds properties or YAML files, which rank below the application's own files. A later one beats an earlier one. */
export const PropertySource = defineAnnotation({
  name: 'PropertySource',
  targets: ['class'],
  attributes: {
    value: attribute.list<string>(),
    ignoreResourceNotFound: attribute.default(false),
    encoding: attribute.optional<string>(),
  },
  value: 'value',
  repeatable: true,
  inherited: true,
});

/** Reads XML bean definitions. */
export const ImportResource = defineAnnotation({
  name: 'ImportResource',
  targets: ['class'],
  attributes: { value: attribute.list<string>() },
  value: 'value',
  repeatable: true,
  inherited: true,
});
