import { convertValue } from '../binding/convert-value.js';
import { schemaOfType } from '../binding/scalars.js';
import { shapeOf } from '../binding/schema-shape.js';
import type { Environment } from '../config/environment.js';
import type { Property } from '../environment/property-source.js';
import { Place } from '../errors/place.js';
import { VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';
import { type BeanAccess, inOrder, QueryProvider, referenceTo } from './bean-access.js';
import { type BeanDefinition, PROTOTYPE } from './bean-definition.js';
import type { BeanRegistry } from './bean-registry.js';
import type { Dependency, InjectionPoint } from './dependency.js';
import { typeMetadataMissing } from './metadata-faults.js';

const log = getLogger('vernal.beans');

/** A dependency, resolved: the beans that it takes, and how they become the value to inject. */
export interface Supply {
  /** Created first. */
  readonly needs: readonly BeanDefinition[];
  /** Reached later, through a reference or a look-up. */
  readonly references?: readonly BeanDefinition[];
  /** @param next Gives the instance of each of `needs` in turn. */
  get(next: () => unknown): unknown;
}

export function constant(value: unknown): Supply {
  return { needs: [], get: () => value };
}

function combine(parts: readonly Supply[], join: (values: unknown[]) => unknown): Supply {
  return {
    needs: parts.flatMap(({ needs }) => needs),
    references: parts.flatMap(({ references = [] }) => references),
    get: (next) => join(parts.map((part) => part.get(next))),
  };
}

/** Resolves dependencies against the definitions and the environment, constructing nothing. */
export class Suppliers {
  constructor(
    private readonly registry: BeanRegistry,
    private readonly environment: Environment,
    private readonly beans: BeanAccess,
  ) {}

  resolve(point: InjectionPoint, asker: BeanDefinition, dependency: Dependency = point.dependency): Supply {
    const { selector } = this.beans;
    switch (dependency.kind) {
      case 'bean': {
        const match = dependency.optional ? selector.find(dependency, asker) : selector.require(dependency, asker);
        return match ? this.#bean(match, dependency.lazy) : constant(undefined);
      }
      case 'all': {
        if (dependency.type) this.registry.surveyedTypes.add(dependency.type);
        const matches = selector.all(dependency, asker);
        return combine(
          matches.map((match) => this.#bean(match)),
          (values) => {
            let index = 0;
            const beans = inOrder(matches, () => values[index++]);
            return dependency.as === 'map' ? beans : [...beans.values()];
          },
        );
      }
      case 'provider':
        return { ...constant(new QueryProvider(this.beans, dependency)), references: selector.all(dependency, asker) };
      case 'lookup': {
        const provider = new QueryProvider(this.beans, dependency);
        const get =
          () =>
          (...args: unknown[]): unknown =>
            provider[dependency.isAsync ? 'getAsync' : 'get'](...args);
        return { needs: [], references: [selector.require(dependency)], get };
      }
      case 'value':
        return this.#value(dependency, point);
      case 'properties':
        return constant(this.environment.bind(dependency.prefix, dependency.schema));
      case 'constant':
        return constant(dependency.value);
      case 'combined':
        return combine(
          dependency.parts.map((part) => this.resolve(point, asker, part)),
          dependency.combine,
        );
      case 'unreadable':
        throw new VernalError(dependency.fault);
    }
  }

  #bean(definition: BeanDefinition, isLazy = false): Supply {
    if (!isLazy && !definition.scopedProxy) return { needs: [definition], get: (next) => next() };
    // A lazy reference keeps its prototype, while a scoped one asks each time.
    const keeps = definition.scope === PROTOTYPE && !definition.scopedProxy;
    const get = (): object => {
      let kept: unknown;
      return referenceTo(definition, () =>
        keeps ? (kept ??= this.beans.get(definition)) : this.beans.get(definition),
      );
    };
    return { needs: [], references: [definition], get };
  }

  #value({ text, declared, schema: stated }: Extract<Dependency, { kind: 'value' }>, point: InjectionPoint): Supply {
    const { environment } = this;
    const schema = stated ?? schemaOfType(declared?.type);
    const isTypeScript = (): boolean => point.place instanceof Place && /\.[cm]?tsx?:\d+$/.test(String(point.place));
    if (!schema && declared?.hasMetadata === false && isTypeScript()) throw new VernalError(typeMetadataMissing());

    const used: Property[] = [];
    const isSecret = stated !== undefined && shapeOf(stated).meta.secret === true;
    const template = environment.parseTemplate(text, (property) => {
      used.push(property);
      if (isSecret) environment.markSecret(property);
    });
    const finish = (value: unknown): unknown => {
      if (!stated && !template.hasExpression) warnOfUnknownType(value, declared?.type, point);
      if (!schema || (value === null && !stated)) return value;
      const written = (): Property => ({
        key: text,
        value: text,
        origin: { kind: 'other', description: String(point.place ?? point.label()) },
      });
      return convertValue(environment, value, schema, (/^\$\{[^{}]*\}$/.test(text) ? used[0] : undefined) ?? written());
    };

    const names = template.beanNames;
    if (names.length === 0) return constant(finish(template.evaluate()));
    const parts = names.map((name) => this.#bean(this.beans.selector.require({ name })));
    return combine(parts, (beans) => finish(template.evaluate((name) => beans[names.indexOf(name)])));
  }
}

// Text is right for `string | undefined`, and wrong for `number | undefined`; the compiler records both as Object.
function warnOfUnknownType(value: unknown, declared: unknown, point: InjectionPoint): void {
  if ((declared !== Object && declared !== Array) || !/^\s*(true|false|-?[\d.]+)\s*(,|$)/.test(String(value))) return;
  log.warn(
    `The @Value of ${point.label()} is injected as text, since its type is not recorded. To convert it, or to confirm that it is text, add { schema }.`,
  );
}
