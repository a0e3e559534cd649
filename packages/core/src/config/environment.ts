import { inspect } from 'node:util';
import { bindProperties } from '../binding/bind.js';
import { type Consulted, KeyAudit, type KeyFindings } from '../binding/key-audit.js';
import type { Schema } from '../binding/schema-shape.js';
import type { CloudPlatform, Variables } from '../environment/cloud-platform.js';
import { parseProfileExpression } from '../environment/profile-expression.js';
import { PropertyResolver } from '../environment/property-resolver.js';
import type { Property } from '../environment/property-source.js';
import { collectFaults } from '../errors/vernal-error.js';
import type { ConfigData } from './config-data.js';

/** An application's properties and profiles. `loadEnvironment` makes one, and a context has it as a bean. */
export class Environment extends PropertyResolver {
  readonly activeProfiles: readonly string[];
  /** In force while no profile is active. */
  readonly defaultProfiles: readonly string[];
  readonly cloudPlatform: CloudPlatform;
  /** The environment variables, with those of `.env` below them. */
  readonly variables: Variables;
  readonly #audit = new KeyAudit(this);
  readonly #mentionedProfiles: Set<string>;

  /** @internal */
  constructor(data: ConfigData, variables: Variables) {
    super(data.sources);
    this.variables = variables;
    this.activeProfiles = Object.freeze(data.profiles.active);
    this.defaultProfiles = Object.freeze(data.profiles.defaults);
    this.cloudPlatform = data.platform;
    this.#mentionedProfiles = new Set(data.servedProfiles);
    for (const property of data.used) this.markKnown(property);
  }

  /** The properties under a prefix: matched by relaxed names, converted by the schema, validated and frozen. */
  bind<T>(prefix: string, schema: Schema<T>): T {
    this.#audit.bound(prefix, schema);
    return bindProperties(this, prefix, schema, this.#audit);
  }

  /** @internal Adds a parent context's sources below these. What the parent has a use for is not unknown here. */
  inheritFrom(parent: Environment): void {
    for (const source of parent.propertySources) {
      const own = this.propertySources.get(source.name);
      this.propertySources.addLast(own ? source.renamed(`${source.name} (parent)`) : source);
      for (const property of [...source.properties, ...(own?.properties ?? [])]) {
        if (source.get(property.key)) this.markKnown(property);
      }
    }
    for (const profile of parent.activeProfiles) this.#mentionedProfiles.add(profile);
  }

  [inspect.custom](): string {
    return `Environment { profiles: [${this.activeProfiles.join(', ')}], sources: [${[...this.propertySources].map(({ name }) => name).join(', ')}] }`;
  }

  /** @internal Counts the keys of a schema as known without using them, as for a feature that is switched off. */
  accept(prefix: string, schema: Schema): void {
    collectFaults(
      () => {},
      () => this.bind(prefix, schema),
    );
  }

  override findProperty(key: string): Property | undefined {
    this.#audit.sought(key);
    return super.findProperty(key);
  }

  /** What has been asked of this environment so far, for a tool that describes the application's settings. */
  consulted(): Consulted & { readonly profiles: readonly string[] } {
    return { ...this.#audit.consulted, profiles: [...this.#mentionedProfiles].filter(Boolean) };
  }

  /** Whether any of these expressions, such as `prod & !eu`, holds. */
  matchesProfiles(...expressions: readonly string[]): boolean {
    const inForce = this.activeProfiles.length > 0 ? this.activeProfiles : this.defaultProfiles;
    for (const name of expressions.flatMap((expression) => expression.split(/[\s()&|!]+/)))
      this.#mentionedProfiles.add(name);
    return expressions
      .map((expression) => parseProfileExpression(expression))
      .some((test) => test((name) => inForce.includes(name)));
  }

  /** The unknown, deprecated and ignored keys, given all that has been read so far; and the profiles that nothing uses. */
  audit(): KeyFindings & { readonly unusedProfiles: readonly string[] } {
    return {
      ...this.#audit.findings(),
      unusedProfiles: this.activeProfiles.filter((name) => !this.#mentionedProfiles.has(name)),
    };
  }
}
