import { runInNewContext } from 'node:vm';
import { Environment, VernalError } from '@vernal/core';
import { describeOrigin, looksSecret, MASK, type Property } from '@vernal/core/spi';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { Disclosure } from '../endpoint/disclosure.js';
import { EndpointRequestError, EndpointResponse, type OperationRequest } from '../endpoint/operation.js';
import { EnvEndpointProperties } from './value-properties.js';

const PATTERN_TIMEOUT = 500;

/** `/actuator/env`: each source's properties, strongest first, with where they were written. */
@Endpoint('env')
export class EnvEndpoint {
  constructor(
    private readonly environment: Environment,
    private readonly properties: EnvEndpointProperties,
    private readonly disclosure: Disclosure,
  ) {}

  @ReadOperation()
  async all(request: OperationRequest): Promise<object> {
    const { activeProfiles, defaultProfiles } = this.environment;
    const showsValues = await this.disclosure.allows(this.properties.showValues, request);
    const sources = [...this.environment.propertySources];
    const keys = sources.flatMap(({ properties }) => [...properties].map(({ key }) => key));
    const wanted = new Set(matching(keys, request.query.get('pattern')));
    const propertySources = sources.map(({ name, properties }) => ({
      name,
      properties: new Map(
        [...properties]
          .filter(({ key }) => wanted.has(key))
          .map((each) => [each.key, this.#describe(each, showsValues)]),
      ),
    }));
    return { activeProfiles, defaultProfiles, propertySources };
  }

  @ReadOperation('/{toMatch}')
  async one(request: OperationRequest<'toMatch'>): Promise<EndpointResponse> {
    const { toMatch: name } = request.selectors;
    const { activeProfiles, defaultProfiles } = this.environment;
    const showsValues = !looksSecret(name) && (await this.disclosure.allows(this.properties.showValues, request));
    const propertySources = [...this.environment.propertySources].map((source) => {
      const property = source.get(name);
      return { name: source.name, property: property && this.#describe(property, showsValues) };
    });
    const winner = propertySources.find(({ property }) => property);
    const property = winner && { source: winner.name, value: winner.property?.value };
    return new EndpointResponse(
      { property, activeProfiles, defaultProfiles, propertySources },
      { status: winner ? 200 : 404 },
    );
  }

  #describe(property: Property, showsValue: boolean): { value: string; origin: string } {
    const value = showsValue ? this.environment.displayValue(property, this.#resolve(property)) : MASK;
    return { value, origin: describeOrigin(property.origin) };
  }

  #resolve(property: Property): string {
    try {
      return this.environment.resolveValue(property);
    } catch (error) {
      // A variable meant for a shell may hold a ${…} that is no placeholder.
      if (error instanceof VernalError) return property.value;
      throw error;
    }
  }
}

// The pattern is the caller's, and one that backtracks for ever must not stop the event loop. Only vm can time it out.
function matching(keys: readonly string[], pattern: string | null): readonly string[] {
  if (!pattern) return keys;
  try {
    const expression = new RegExp(pattern);
    const filter = (): string[] => keys.filter((key) => expression.test(key));
    return runInNewContext('filter()', { filter }, { timeout: PATTERN_TIMEOUT }) as string[];
  } catch (error) {
    throw new EndpointRequestError(
      400,
      error instanceof SyntaxError ? error.message : 'The pattern takes too long to match.',
    );
  }
}
