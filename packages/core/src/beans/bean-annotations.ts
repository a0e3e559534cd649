import { attribute } from '../annotations/attribute.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import type { TypeReference } from '../annotations/type.js';

/** Marks a class for the scan. `provides` names types that it has without extending them, such as tokens. */
export const Component = defineAnnotation({
  name: 'Component',
  targets: ['class'],
  attributes: {
    name: attribute.optional<string>(),
    aliases: attribute.list<string>(),
    provides: attribute.list<TypeReference>(),
  },
  value: 'name',
});

/** The attributes of `@Component`, for a stereotype of your own to pass on. */
export const componentAttributes = {
  name: attribute.optional<string>().aliasFor(Component, 'name'),
  aliases: attribute.list<string>().aliasFor(Component, 'aliases'),
  provides: attribute.list<TypeReference>().aliasFor(Component, 'provides'),
};

/** A component that holds business logic. */
export const Service = defineAnnotation({
  name: 'Service',
  targets: ['class'],
  attributes: componentAttributes,
  value: 'name',
  meta: [Component()],
});

/** A component that reaches stored data. */
export const Repository = defineAnnotation({
  name: 'Repository',
  targets: ['class'],
  attributes: componentAttributes,
  value: 'name',
  meta: [Component()],
});

/** The bean to choose when several match. */
export const Primary = defineAnnotation({ name: 'Primary', targets: ['class', 'method'], needsBean: true });

/** A bean that is chosen only when no other matches. */
export const Fallback = defineAnnotation({ name: 'Fallback', targets: ['class', 'method'] });

/** On a bean, a label. At an injection point, the label or name that the bean must have. */
export const Qualifier = defineAnnotation({
  name: 'Qualifier',
  targets: ['class', 'method', 'field', 'parameter'],
  attributes: { value: attribute.required<string>() },
  value: 'value',
  repeatable: true,
});

/** Beans, by name or type, that are created before this one and destroyed after it. */
export const DependsOn = defineAnnotation({
  name: 'DependsOn',
  targets: ['class', 'method'],
  attributes: { value: attribute.list<string | TypeReference>() },
  value: 'value',
});

/** On a bean, puts off its creation until it is needed. At an injection point, injects a reference that does so. */
export const Lazy = defineAnnotation({
  name: 'Lazy',
  targets: ['class', 'method', 'field', 'parameter'],
  attributes: { value: attribute.default(true) },
  value: 'value',
});

/** `singleton`, `prototype` or a registered scope. With `proxy`, holders get a reference to the current instance. */
export const Scope = defineAnnotation({
  name: 'Scope',
  targets: ['class', 'method'],
  needsBean: true,
  attributes: { value: attribute.required<string>(), proxy: attribute.default(false) },
  value: 'value',
});

/** Called, and awaited, once the bean has its dependencies. */
export const PostConstruct = defineAnnotation({ name: 'PostConstruct', targets: ['method'], needsBean: true });

/** Called, and awaited, before the bean's dependencies are destroyed. */
export const PreDestroy = defineAnnotation({ name: 'PreDestroy', targets: ['method'], needsBean: true });
