import { didYouMean } from '../errors/nearest-name.js';
import { VernalError } from '../errors/vernal-error.js';
import type { MapPropertySource } from './property-source.js';

/** The names of the sources that an environment starts with, strongest first. Files come after `random`. */
export const SourceNames = {
  overrides: 'overrides',
  arguments: 'commandLineArgs',
  vcap: 'vcap',
  json: 'boot.application.json',
  variables: 'systemEnvironment',
  dotenv: 'dotenv',
  random: 'random',
  defaults: 'defaultProperties',
  conventions: 'conventionalVariables',
} as const;

const FALLBACKS: readonly string[] = [SourceNames.defaults, SourceNames.conventions];

/** The sources of an environment, strongest first. Adding one replaces any of the same name. */
export class PropertySources implements Iterable<MapPropertySource> {
  #sources: MapPropertySource[];

  constructor(sources: Iterable<MapPropertySource> = []) {
    this.#sources = [...sources];
  }

  [Symbol.iterator](): Iterator<MapPropertySource> {
    return this.#sources.values();
  }

  get(name: string): MapPropertySource | undefined {
    return this.#sources.find((source) => source.name === name);
  }

  addFirst(source: MapPropertySource): void {
    this.#insert(source, () => 0);
  }

  /** Adds a source below all others, apart from the default properties. */
  addLast(source: MapPropertySource): void {
    this.#insert(source, () => this.#sources.findLastIndex(({ name }) => !FALLBACKS.includes(name)) + 1);
  }

  addBefore(name: string, source: MapPropertySource): void {
    this.#insert(source, () => this.#indexOf(name));
  }

  addAfter(name: string, source: MapPropertySource): void {
    this.#insert(source, () => this.#indexOf(name) + 1);
  }

  remove(name: string): void {
    this.#sources = this.#sources.filter((source) => source.name !== name);
  }

  #insert(source: MapPropertySource, position: () => number): void {
    this.remove(source.name);
    this.#sources.splice(position(), 0, source);
  }

  #indexOf(name: string): number {
    const names = this.#sources.map((source) => source.name);
    if (names.includes(name)) return names.indexOf(name);
    throw new VernalError({
      code: 'PROPERTY_SOURCE_UNKNOWN',
      description: `There is no property source named '${name}'.`,
      action: `${didYouMean(name, names)}The sources are: ${names.join(', ')}.`,
    });
  }
}
