import { ApplicationContext } from '@vernal/core';
import type { Mapping } from '@vernal/autoconfigure-web';
import { RequestMappings } from '@vernal/autoconfigure-web/spi';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { inContext } from '../introspection/contexts.js';

/** `/actuator/mappings`, under the keys by which Spring Boot's tools find them. */
@Endpoint('mappings')
export class MappingsEndpoint {
  constructor(
    private readonly context: ApplicationContext,
    private readonly mappings: RequestMappings,
  ) {}

  @ReadOperation()
  all(): object {
    const dispatcherServlet = this.mappings.all().map(describeMapping);
    return inContext(this.context, { mappings: { dispatcherServlets: { dispatcherServlet } } });
  }
}

function describeMapping({ path, methods, consumes, produces, name }: Mapping): object {
  const mediaTypes = (types: readonly string[]): object[] => types.map((mediaType) => ({ mediaType, negated: false }));
  const [className, method] = name.split('.');
  return {
    predicate: `{${methods.join(' || ')} [${path}]}`,
    handler: name,
    details: {
      handlerMethod: { className, name: method },
      requestMappingConditions: {
        patterns: [path],
        methods,
        consumes: mediaTypes(consumes),
        produces: mediaTypes(produces),
        headers: [],
        params: [],
      },
    },
  };
}
