import type { Environment, ResourceLoader } from '@vernal/core';

/** What a provider's constructor is given. */
export interface TemplateContext {
  readonly environment: Environment;
  readonly resources: ResourceLoader;
}

/** A template engine. It is a key of `boot.factories`; the first, by `@Order`, that has a view renders it. */
export interface TemplateAvailabilityProvider {
  isTemplateAvailable(view: string): boolean | Promise<boolean>;
  /** Gives HTML. */
  render(view: string, model: Readonly<Record<string, unknown>>): string | Promise<string>;
}
