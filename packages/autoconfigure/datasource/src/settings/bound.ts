import { type Environment, VernalError } from '@vernal/core';
import type { Schema } from '@vernal/core/spi';

/** A properties class's values before there are beans. None if they are faulty, which its own bean will report. */
export function bound<T>(environment: Environment, type: { new (): T; prefix: string; schema: Schema }): T | undefined {
  try {
    return environment.bind(type.prefix, type.schema) as T;
  } catch (error) {
    if (error instanceof VernalError) return undefined;
    throw error;
  }
}
