import { attribute } from '../annotations/attribute.js';
import type { Class } from '../annotations/class.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import { Configuration } from '../configuration/configuration-annotations.js';

const others = { value: attribute.list<Class | (() => Class) | string>() };

/** Auto-configurations, by class or by name, that this one goes before. One that is not installed is ignored. */
export const AutoConfigureBefore = defineAnnotation({
  name: 'AutoConfigureBefore',
  targets: ['class'],
  attributes: others,
  value: 'value',
  repeatable: true,
});

/** Auto-configurations, by class or by name, that this one goes after. One that is not installed is ignored. */
export const AutoConfigureAfter = defineAnnotation({
  name: 'AutoConfigureAfter',
  targets: ['class'],
  attributes: others,
  value: 'value',
  repeatable: true,
});

/** Lower comes first, and the default is 0. Before and after overrule it. */
export const AutoConfigureOrder = defineAnnotation({
  name: 'AutoConfigureOrder',
  targets: ['class'],
  attributes: { value: attribute.required<number>() },
  value: 'value',
});

/** A configuration that `boot.factories` names. It is applied after the application's own beans, and never scanned. */
export const AutoConfiguration = defineAnnotation({
  name: 'AutoConfiguration',
  targets: ['class'],
  attributes: {
    before: others.value.aliasFor(AutoConfigureBefore, 'value'),
    after: others.value.aliasFor(AutoConfigureAfter, 'value'),
    proxyBeanMethods: attribute.default(true).aliasFor(Configuration, 'proxyBeanMethods'),
  },
  meta: [Configuration(), AutoConfigureBefore(), AutoConfigureAfter()],
});

/** The folders that hold the application's own code, for a starter that has files of its own to look for. */
export class BaseFolders {
  constructor(readonly folders: readonly string[]) {}
}
