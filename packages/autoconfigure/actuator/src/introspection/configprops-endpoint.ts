import { ApplicationContext, type Environment } from '@vernal/core';
import { describeOrigin, isPropertiesClass, kebabCase, MASK, maskValues } from '@vernal/core/spi';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { Disclosure } from '../endpoint/disclosure.js';
import type { OperationRequest } from '../endpoint/operation.js';
import { byContext } from './contexts.js';
import { ConfigPropsEndpointProperties } from './value-properties.js';

/** `/actuator/configprops`: each properties class as it was bound, with the inputs that went into it. */
@Endpoint('configprops')
export class ConfigPropsEndpoint {
  constructor(
    private readonly context: ApplicationContext,
    private readonly properties: ConfigPropsEndpointProperties,
    private readonly disclosure: Disclosure,
  ) {}

  @ReadOperation()
  all(request: OperationRequest): Promise<object> {
    return this.#describe('', request);
  }

  @ReadOperation('/{prefix}')
  async under(request: OperationRequest<'prefix'>): Promise<object | undefined> {
    const { prefix } = request.selectors;
    return classesUnder(prefix, this.context).length > 0 ? this.#describe(prefix, request) : undefined;
  }

  async #describe(wanted: string, request: OperationRequest): Promise<object> {
    const showsValues = await this.disclosure.allows(this.properties.showValues, request);
    return byContext(this.context, async (context) => {
      const beans = new Map<string, object>();
      for (const { name, type } of classesUnder(wanted, context)) {
        const { prefix, schema } = type;
        const values = maskValues({ ...(await context.getBeanAsync<object>(name)) }, schema);
        beans.set(name, {
          prefix,
          properties: showsValues ? values : mapLeaves(values, prefix, () => MASK),
          inputs: mapLeaves(values, prefix, (key) => inputOf(key, context.environment, showsValues)),
        });
      }
      return { beans };
    });
  }
}

function classesUnder(prefix: string, { registry }: ApplicationContext) {
  return registry.definitions.flatMap(({ name, beanClass: type }) =>
    isPropertiesClass(type) && type.prefix.startsWith(prefix) ? [{ name, type }] : [],
  );
}

function mapLeaves(value: unknown, key: string, leaf: (key: string) => unknown): unknown {
  if (value === undefined) return undefined;
  if (Array.isArray(value)) return value.map((item, index) => mapLeaves(item, `${key}[${index}]`, leaf));
  if (value === null || Object.getPrototypeOf(value) !== Object.prototype) return leaf(key);
  return Object.fromEntries(
    Object.entries(value).map(([name, child]) => [
      name,
      mapLeaves(child, `${key && `${key}.`}${kebabCase(name)}`, leaf),
    ]),
  );
}

function inputOf(key: string, environment: Environment, showsValue: boolean): object {
  // A list may have been given as one text with commas.
  const input = environment.explain(key) ?? environment.explain(key.replace(/\[\d+\]$/, ''));
  return input ? { value: showsValue ? input.value : MASK, origin: describeOrigin(input.origin) } : {};
}
