// An entry of its own, so that Eta is loaded with the first view and not at start.
import { existsSync, readFileSync } from 'node:fs';
import { decodeText } from '@vernal/core/spi';
import { Eta } from 'eta';
import { EtaProperties } from './settings/web-properties.js';
import type { TemplateAvailabilityProvider, TemplateContext } from './view/template-provider.js';

/** Renders `resources/templates/NAME.eta`. `<%= … %>` escapes. */
export class EtaTemplateAvailabilityProvider implements TemplateAvailabilityProvider {
  readonly #eta: Eta;
  readonly #fileOf: (view: string) => string;
  readonly #found: Map<string, string> | undefined;

  constructor({ environment, resources }: TemplateContext) {
    const { prefix, suffix, cache } = environment.bind(EtaProperties.prefix, EtaProperties.schema);
    this.#found = cache ? new Map() : undefined;
    // Layouts and includes are named like views, so they too may come from any package's resources.
    this.#fileOf = (view) => this.#found?.get(view) ?? resources.getResource(prefix + view + suffix).file ?? '';
    this.#eta = new Eta({ cache, autoTrim: false });
    this.#eta.resolvePath = this.#fileOf;
    this.#eta.readFile = (file) => decodeText(readFileSync(file), file);
  }

  isTemplateAvailable(view: string): boolean {
    if (this.#found?.has(view)) return true;
    const file = this.#fileOf(view);
    if (!existsSync(file)) return false;
    this.#found?.set(view, file);
    return true;
  }

  render(view: string, model: Readonly<Record<string, unknown>>): string {
    return this.#eta.render(view, model);
  }
}
