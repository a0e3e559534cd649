import type { Annotations } from '../annotations/annotations.js';
import { resourceText } from '../config/formats/formats.js';
import { VernalError } from '../errors/vernal-error.js';
import type { ReadableResource } from '../resources/resource.js';
import { PropertySource } from './configuration-annotations.js';
import type { DefinitionContext } from './definition-context.js';

/** Adds the files of `@PropertySource` annotations: below every other file, and each above those added before it. */
export class PropertyFiles {
  readonly #added: string[] = [];

  constructor(private readonly context: DefinitionContext) {}

  async add(annotations: Annotations): Promise<void> {
    for (const { value, ignoreResourceNotFound, encoding } of annotations.all(PropertySource)) {
      for (const location of value) {
        const resources = await existingResources(location, this.context);
        if (resources.length === 0 && !ignoreResourceNotFound) {
          const { faults } = resourceMissing(
            location,
            annotations.place?.toString(),
            ', or add ignoreResourceNotFound: true',
          );
          for (const fault of faults) this.context.registry.refuse(fault);
        }
        for (const resource of resources) await this.#load(resource, encoding);
      }
    }
  }

  async #load(resource: ReadableResource, encoding: string | undefined): Promise<void> {
    const { formats, environment } = this.context;
    const extension = formats.extensionOf(resource.location) ?? 'properties';
    for (const source of await formats.read(await resourceText(resource, encoding), extension)) {
      const strongest = this.#added.at(-1);
      if (environment.propertySources.get(source.name)) continue;
      if (strongest === undefined) environment.propertySources.addLast(source);
      else environment.propertySources.addBefore(strongest, source);
      this.#added.push(source.name);
    }
  }
}

/** The resources that a location with placeholders and wildcards stands for. */
export async function existingResources(
  location: string,
  { resources, environment }: DefinitionContext,
): Promise<ReadableResource[]> {
  const found: ReadableResource[] = [];
  for (const resource of resources.getResources(environment.resolvePlaceholders(location))) {
    if (await resource.exists()) found.push(resource);
  }
  return found;
}

export function resourceMissing(location: string, place: string | undefined, otherRemedy = ''): VernalError {
  return new VernalError({
    code: 'RESOURCE_NOT_FOUND',
    description: `The resource '${location}' does not exist.`,
    action: `Put it in the resources folder, or correct the location${otherRemedy}.`,
    place,
  });
}
