import { type Class, VernalError } from '@vernal/core';
import { didYouMean } from '@vernal/core/spi';
import * as z from 'zod';
import type { BeanOverride } from './bean-overrides.js';
import type { Slice } from './slices.js';

export interface TestOptions {
  /** They beat every other source. */
  readonly properties?: object;
  readonly profiles?: readonly string[];
  /** The only environment variables that the application sees. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** What `mockBean`, `replaceBean` and `spyBean` give. */
  readonly beans?: readonly BeanOverride[];
  /** Further components and configuration classes, such as one that a slice would leave out. */
  readonly sources?: readonly Class[];
  readonly slice?: Slice;
  /** How `http` reaches the application. By default no port is opened. */
  readonly web?: 'in-process' | 'random-port';
  /** Whether what the test writes to the databases is undone afterwards. It is in the data slice, and not otherwise. */
  readonly rollback?: boolean;
}

const isOverride = (value: unknown): boolean => typeof value === 'object' && value !== null && 'type' in value;

const EXPECTED = {
  properties: z.looseObject({}).describe("an object, such as { 'shop.name': 'test' }"),
  profiles: z.array(z.string()).describe("a list of names, such as ['test']"),
  env: z.looseObject({}).describe('an object of variables'),
  beans: z.array(z.custom(isOverride)).describe('a list of what mockBean, replaceBean and spyBean give'),
  sources: z.array(z.function()).describe('a list of classes'),
  slice: z.enum(['web', 'data']).describe("'web' or 'data'"),
  web: z.enum(['in-process', 'random-port']).describe("'in-process' or 'random-port'"),
  rollback: z.boolean().describe('true or false'),
} satisfies Record<keyof TestOptions, z.ZodType>;

/** vitest checks no types, and a test with a misspelt `rollback` would pass, and leave its rows behind. */
export function checkOptions(options: TestOptions): void {
  const names = Object.keys(EXPECTED);
  const faults = Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    const expected = names.includes(name) ? EXPECTED[name as keyof TestOptions] : undefined;
    if (expected?.optional().safeParse(value).success) return [];
    return {
      code: 'TEST_OPTION_INVALID',
      description: expected ? `The option ${name} has a value that it cannot take.` : `There is no option '${name}'.`,
      action: expected
        ? `Give it ${expected.description}.`
        : `${didYouMean(name, names)}The options are: ${names.join(', ')}.`,
    };
  });
  if (faults.length > 0) throw new VernalError(faults);
}
