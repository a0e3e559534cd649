import { didYouMean } from '../errors/nearest-name.js';
import { looksSecret, MASK, maskSecrets, rememberSecret } from '../errors/secrets.js';
import { collectFaults, VernalError } from '../errors/vernal-error.js';
import type { Origin } from './origin.js';
import { PlaceholderResolution } from './placeholders.js';
import type { Property, MapPropertySource } from './property-source.js';
import { PropertySources } from './property-sources.js';
import { ValueTemplate } from './value-template.js';

/** One source's value for a key. */
export interface PropertyValue {
  /** As that source spells it. */
  readonly key: string;
  /** Masked if it is secret. */
  readonly value: string;
  readonly source: string;
  readonly origin: Origin;
}

/** The value that won, with placeholders resolved, and those that it overrode, strongest first and as written. */
export interface PropertyExplanation extends PropertyValue {
  readonly overridden: readonly PropertyValue[];
}

/** Reads properties from ranked sources. */
export class PropertyResolver {
  readonly propertySources: PropertySources;
  readonly #known = new Set<Property>();
  readonly #secret = new Set<Property>();

  /** @internal */
  constructor(sources: Iterable<MapPropertySource>) {
    this.propertySources = new PropertySources(sources);
  }

  /** The strongest value of a key, with its placeholders resolved. */
  getProperty(key: string): string | undefined;
  getProperty(key: string, fallback: string): string;
  getProperty(key: string, fallback?: string): string | undefined {
    const property = this.findProperty(key);
    return property ? this.resolveValue(property) : fallback;
  }

  getRequiredProperty(key: string): string {
    const value = this.getProperty(key);
    if (value !== undefined) return value;
    throw new VernalError({
      code: 'PROPERTY_MISSING',
      description: `The property '${key}' is not set.`,
      action: `${this.#suggest(key)}Set it in resources/application.yml, or pass --${key}=VALUE.`,
    });
  }

  containsProperty(key: string): boolean {
    return this.findProperty(key) !== undefined;
  }

  resolvePlaceholders(text: string): string {
    return this.#resolution().resolve(text);
  }

  /** What `@Value(text)` would give, before conversion. Beans are out of reach here. */
  evaluate(text: string): unknown {
    return this.parseTemplate(text).evaluate();
  }

  /** Which value a key has, where that came from, and what it overrode. Secrets are masked. */
  explain(key: string): PropertyExplanation | undefined {
    const hits = [...this.propertySources].flatMap((source) => {
      const property = source.get(key);
      return property ? [{ source, property }] : [];
    });
    const [winner, ...overridden] = hits.map(({ source, property }, rank): PropertyValue => {
      // A placeholder that cannot be resolved is best explained as it was written.
      const resolved =
        rank === 0
          ? collectFaults(
              () => {},
              () => this.resolveValue(property),
            )
          : undefined;
      const value = looksSecret(key) ? MASK : this.displayValue(property, resolved);
      return { key: property.key, value, source: source.name, origin: property.origin };
    });
    return winner && { ...winner, overridden };
  }

  /** The strongest property of a key, as it was written. */
  findProperty(key: string): Property | undefined {
    let winner: Property | undefined;
    for (const source of this.propertySources) {
      const property = source.get(key);
      if (property) this.markKnown(property);
      winner ??= property;
    }
    return winner;
  }

  /** A property's value with its placeholders resolved. If it is secret, so is every property that goes into it. */
  resolveValue(property: Property): string {
    const isSecret = this.isSecret(property);
    const value = this.#resolution(isSecret ? (part) => this.markSecret(part) : undefined).valueOf(property);
    if (isSecret) rememberSecret(value);
    return value;
  }

  /** A property's value as it may be shown. One that a secret went into is shown as it was written. */
  displayValue(property: Property, resolved: string = property.value): string {
    if (this.isSecret(property)) return MASK;
    return maskSecrets(this.usesSecret(property.value) ? property.value : resolved);
  }

  /** @internal Whether a secret goes into a text through its placeholders. */
  usesSecret(text: string): boolean {
    let found = false;
    const resolution = this.#resolution((part) => (found ||= this.isSecret(part)));
    collectFaults(
      () => {},
      () => resolution.resolve(text),
    );
    return found;
  }

  /** @internal Parses the text of a `@Value`. `onUse` hears of each property that goes into it. */
  parseTemplate(text: string, onUse?: (property: Property) => void): ValueTemplate {
    return new ValueTemplate(text, this.#resolution(onUse));
  }

  /** @internal Records that something has a use for this property, so that it is not reported as unknown. */
  markKnown(property: Property): void {
    this.#known.add(property);
  }

  isKnown(property: Property): boolean {
    return this.#known.has(property);
  }

  /** @internal */
  markSecret(property: Property): void {
    this.#secret.add(property);
    if (!property.value.includes('${')) rememberSecret(property.value);
  }

  isSecret(property: Property): boolean {
    return this.#secret.has(property) || looksSecret(property.key);
  }

  #resolution(onUse?: (property: Property) => void): PlaceholderResolution {
    const lookUp = (name: string): Property | undefined => {
      const property = this.findProperty(name);
      if (property && looksSecret(name)) this.markSecret(property);
      if (property) onUse?.(property);
      return property;
    };
    return new PlaceholderResolution(lookUp, (name) => this.#suggest(name));
  }

  #suggest(name: string): string {
    const keys = function* (sources: PropertySources): Generator<string> {
      let budget = 2000;
      for (const source of sources) {
        for (const { key } of source.properties) {
          if (budget-- === 0) return;
          yield key;
        }
      }
    };
    return didYouMean(name, keys(this.propertySources));
  }
}
