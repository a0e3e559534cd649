import { ApplicationContext } from '@vernal/core';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { byContext } from './contexts.js';

export interface BeanDescription {
  readonly aliases: readonly string[];
  readonly scope: string;
  readonly type: string | undefined;
  /** What defines it, and where. */
  readonly resource: string;
  /** The package that brought it; `undefined` for a bean of the application's own. */
  readonly package: string | undefined;
  readonly dependencies: readonly string[];
}

/** The beans as they are planned, by name. It constructs none. */
export function describeBeans(context: ApplicationContext): Map<string, BeanDescription> {
  return new Map(
    context.registry.definitions.map(({ name, aliases, scope, beanClass, types, source, place, packageName }) => [
      name,
      {
        aliases,
        scope,
        type: (beanClass ?? types[0])?.name,
        resource: place ? `${source} (${String(place)})` : source,
        package: packageName ?? (source === 'Vernal' ? '@vernal/core' : undefined),
        dependencies: context.dependenciesOf(name),
      },
    ]),
  );
}

@Endpoint('beans')
export class BeansEndpoint {
  constructor(private readonly context: ApplicationContext) {}

  @ReadOperation()
  beans(): Promise<object> {
    return byContext(this.context, (context) => ({ beans: describeBeans(context) }));
  }
}
