import type { Type } from '@vernal/core';
import type { BeanRegistry } from '@vernal/core/spi';

/** The name of a bean that a test adds without naming it: what a scan would call its class, or else its token's. */
export function beanNameOf(type: Type, registry: BeanRegistry): string {
  return typeof type === 'function' ? registry.nameOf(type) : type.name;
}
