import { annotatedMembers } from '../annotations/annotations.js';
import { callMethod, classOf, type MemberName } from '../annotations/class.js';
import { methodSignature } from '../annotations/signature.js';
import { getLogger } from '../logging/logger.js';
import { PreDestroy } from './bean-annotations.js';
import type { BeanDefinition } from './bean-definition.js';

const log = getLogger('vernal.beans');

/** A bean that has been initialised, and so has to be destroyed. */
export interface CreatedBean {
  readonly definition: BeanDefinition;
  /** As it was before any post-processor replaced it. */
  readonly instance: unknown;
  readonly startedAt: number;
  readonly duration: number;
}

/** The beans of one lifetime: a context's singletons, or those of one request or session. */
export class BeanStore {
  /** @internal */
  readonly instances = new Map<BeanDefinition, unknown>();
  /** @internal In the order in which they became ready, so each comes after what it needs. */
  readonly created: CreatedBean[] = [];

  /** Destroys the beans in reverse order. An error is logged, and the rest are still destroyed. */
  async destroy(): Promise<void> {
    for (const bean of this.created.splice(0).reverse()) await destroyBean(bean);
    this.instances.clear();
  }
}

/** A lifetime of your own, registered with `registerScope`. Whoever ends a lifetime calls its store's `destroy`. */
export interface BeanScope {
  /** The store of the lifetime in which the caller runs; `undefined` outside of any. */
  current(): BeanStore | undefined;
}

export async function destroyBean(bean: CreatedBean): Promise<void> {
  for (const method of destroyMethodsOf(bean)) {
    try {
      await callToEnd(bean.instance, method);
    } catch (error) {
      log.error(
        `${String(method)}() of the bean '${bean.definition.name}' failed. The other beans are still destroyed.`,
        error,
      );
    }
  }
}

// Older libraries have `close(callback)`, and only the parameter's name tells that from `close(force)`.
function callToEnd(instance: unknown, name: MemberName): unknown {
  const method = Reflect.get(Object(instance) as object, name) as Function;
  const takesCallback =
    method.length === 1 && /^(cb|callback|done)$/.test(methodSignature(method)[0]?.firstToken ?? '');
  if (!takesCallback) return callMethod(instance, name);
  return new Promise((resolve, reject) => {
    const result = callMethod(instance, name, [(error: unknown) => (error ? reject(error) : resolve(undefined))]);
    if (result instanceof Promise) resolve(result);
  });
}

export function destroyMethodsOf({ definition, instance }: CreatedBean): MemberName[] {
  const type = classOf(instance);
  // A subclass cleans up before its parent does.
  const annotated = type
    ? annotatedMembers(type, PreDestroy)
        .map(({ name }) => name)
        .reverse()
    : [];
  const { destroyMethod, recipe } = definition;
  if (destroyMethod !== undefined) return [...new Set([...annotated, ...(destroyMethod ? [destroyMethod] : [])])];
  // What a `close` with parameters does without them is a guess, so the disposer comes first.
  const takesCallback = (instance as { close?: Function } | null)?.close?.length;
  const closing = recipe.kind === 'factory' ? [...(takesCallback ? [Symbol.asyncDispose] : []), 'close'] : [];
  const usual = [...closing, Symbol.asyncDispose, Symbol.dispose];
  const inferred = usual.find((name) => typeof Reflect.get(Object(instance) as object, name) === 'function');
  return [...new Set([...annotated, ...(inferred ? [inferred] : [])])];
}
