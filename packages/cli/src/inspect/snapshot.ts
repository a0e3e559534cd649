import type { Fault, PropertyExplanation } from '@vernal/core';

/** What the command asks of the probe. */
export interface Question {
  readonly root: string;
  /** A property to explain. */
  readonly key?: string | undefined;
  readonly wantsSchemas?: boolean;
}

export interface BeanSummary {
  readonly name: string;
  readonly aliases: readonly string[];
  /** With their base classes. */
  readonly types: readonly string[];
  readonly scope: string;
  readonly source: string;
  readonly place: string | undefined;
  /** The starter whose auto-configuration defined it. */
  readonly packageName: string | undefined;
  readonly dependencies: readonly string[];
}

/** What became of an auto-configuration, a conditional class or a `@Bean` method. */
export interface Decision {
  readonly subject: string;
  readonly packageName: string | undefined;
  readonly applied: boolean;
  readonly reasons: readonly { readonly matched: boolean; readonly text: string }[];
  /** The beans that it defines, or would have. */
  readonly beans: readonly Pick<BeanSummary, 'name' | 'types'>[];
}

export type JsonSchema = { [keyword: string]: unknown };

/** The plan of a dry run, as plain data. After a fault it holds what was known by then. */
export interface Snapshot {
  readonly faults: readonly Fault[];
  readonly warnings: readonly Fault[];
  /** The messages that the run logged as warnings. Those of `warnings` may be among them. */
  readonly logged: readonly string[];
  readonly activeProfiles: readonly string[];
  /** Active, though no file, document or bean is for them. */
  readonly unusedProfiles: readonly string[];
  /** Those that some file, document or bean is for. */
  readonly knownProfiles: readonly string[];
  /** Whether the run got as far as defining every bean. */
  readonly isDefined: boolean;
  readonly beans: readonly BeanSummary[];
  readonly decisions: readonly Decision[];
  readonly property: PropertyExplanation | undefined;
  /** The keys that are set in files or asked for by name. */
  readonly keys: { readonly set: readonly string[]; readonly read: readonly string[] };
  readonly schemas: readonly (readonly [prefix: string, schema: JsonSchema])[];
}
