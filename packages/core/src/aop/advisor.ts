import { attribute } from '../annotations/attribute.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import { ExtensionPoint } from '../beans/extension-point.js';
import type { Method } from '../beans/instance-methods.js';
import type { AdvisedMethod, Pointcut } from './pointcut.js';

/**
 * Advice for starters, cheaper than an aspect: it builds each method's wrapper once, and a call allocates nothing.
 * The subclass is a bean, and says with `@Advises` which methods it is for. A lower `@Order` is further out.
 */
export abstract class MethodAdvisor extends ExtensionPoint {
  /** @param proceed The next advice or the method itself, bound to the bean. Return it to leave the method alone. */
  abstract advise(method: AdvisedMethod, proceed: Method): Method;
}

export const Advises = defineAnnotation({
  name: 'Advises',
  targets: ['class'],
  attributes: { pointcut: attribute.required<Pointcut>() },
  value: 'pointcut',
  inherited: true,
});
