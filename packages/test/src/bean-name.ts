import type { Type } from '@vernal/core';

/** The name of a bean that a test adds without naming it. */
export function beanNameOf({ name }: Type): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}
