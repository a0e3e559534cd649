import type { Environment } from '../config/environment.js';
import { VernalError } from '../errors/vernal-error.js';
import { type BeanAccess, inOrder, QueryProvider, referenceTo } from './bean-access.js';
import { type BeanDefinition, PROTOTYPE } from './bean-definition.js';
import type { BeanRegistry } from './bean-registry.js';
import type { Dependency, InjectionPoint } from './dependency.js';
import { joinLinks, type Links } from './links.js';
import { type ResolvedValue, resolveValue } from './value-resolution.js';

/** A dependency, resolved: the beans that it takes, and how they become the value to inject. */
export interface Supply extends Partial<Links> {
  readonly needs: readonly BeanDefinition[];
  /** @param next Gives the instance of each of `needs` in turn. */
  get(next: () => unknown): unknown;
}

export function constant(value: unknown): Supply {
  return { needs: [], get: () => value };
}

function takeNext(next: () => unknown): unknown {
  return next();
}

function combine(parts: readonly Supply[], join: (values: unknown[]) => unknown): Supply {
  return {
    ...joinLinks(parts),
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
        if (dependency.optional && dependency.type) this.registry.surveyedTypes.add(dependency.type);
        const match = dependency.optional ? selector.find(dependency, asker) : selector.require(dependency, asker);
        return match ? this.#bean(match, dependency.lazy, dependency.isFunction) : constant(undefined);
      }
      case 'all': {
        if (dependency.type) this.registry.surveyedTypes.add(dependency.type);
        const matches = selector.all(dependency, asker);
        return combine(
          matches.map((match) => this.#bean(match, dependency.lazy)),
          (values) => {
            let index = 0;
            const beans = inOrder(matches, () => values[index++], dependency.lazy);
            if (dependency.as === 'map') return beans;
            return dependency.as === 'set' ? new Set(beans.values()) : [...beans.values()];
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
        return this.#value(resolveValue(dependency, point, this.environment));
      case 'properties':
        return constant(this.environment.bind(dependency.prefix, dependency.schema));
      case 'constant':
        return constant(dependency.value);
      case 'planned':
        return constant(dependency.compute());
      case 'combined':
        return combine(
          dependency.parts.map((part) => this.resolve(point, asker, part)),
          dependency.combine,
        );
      case 'unreadable':
        throw new VernalError(dependency.fault);
    }
  }

  #bean(definition: BeanDefinition, isLazy = false, isFunction = false): Supply {
    if (!isLazy && !definition.scopedProxy) return { needs: [definition], get: takeNext };
    // A lazy reference keeps its prototype, while a scoped one asks each time.
    const keeps = definition.scope === PROTOTYPE && !definition.scopedProxy;
    const get = (): object => {
      let kept: unknown;
      return referenceTo(
        definition,
        () => (keeps ? (kept ??= this.beans.get(definition)) : this.beans.get(definition)),
        isFunction,
      );
    };
    return { needs: [], references: [definition], keeps: keeps ? [definition] : [], get };
  }

  #value({ beanNames, compute }: ResolvedValue): Supply {
    if (beanNames.length === 0) return constant(compute());
    const parts = beanNames.map((name) => this.#bean(this.beans.selector.require({ name })));
    return combine(parts, (beans) => compute((name) => beans[beanNames.indexOf(name)]));
  }
}
