import { annotatedMembers, membersOf } from '../annotations/annotations.js';
import { attribute } from '../annotations/attribute.js';
import { callMethod, type Class } from '../annotations/class.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import { Component, componentAttributes } from '../beans/bean-annotations.js';
import { type Method, returnsPromise } from '../beans/instance-methods.js';
import { VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';
import type { AdvisedMethod, Pointcut } from './pointcut.js';

const log = getLogger('vernal.aop');

/** One call of an advised method. */
export interface JoinPoint {
  readonly method: AdvisedMethod;
  readonly args: readonly unknown[];
}

export interface ProceedingJoinPoint extends JoinPoint {
  /** Goes on to the method, with other arguments if they are given. */
  proceed(args?: readonly unknown[]): unknown;
}

/** A component that holds advice. A lower `@Order` is further out. */
export const Aspect = defineAnnotation({
  name: 'Aspect',
  targets: ['class'],
  attributes: componentAttributes,
  value: 'name',
  meta: [Component()],
});

const advice = {
  targets: ['method'],
  needsBean: true,
  attributes: { pointcut: attribute.required<Pointcut>() },
  value: 'pointcut',
} as const;

/** `(call: ProceedingJoinPoint) => result`. It runs instead of the method. */
export const Around = defineAnnotation({ name: 'Around', ...advice });
/** `(call: JoinPoint)`. Throwing stops the call. */
export const Before = defineAnnotation({ name: 'Before', ...advice });
/** `(call: JoinPoint)`, however the method ended. */
export const After = defineAnnotation({ name: 'After', ...advice });
/** `(call: JoinPoint, result)`. */
export const AfterReturning = defineAnnotation({ name: 'AfterReturning', ...advice });
/** `(call: JoinPoint, error)`. The error is still thrown. */
export const AfterThrowing = defineAnnotation({ name: 'AfterThrowing', ...advice });

/** Something that wraps the methods of a pointcut, given the bean that it belongs to. */
export interface Advice {
  readonly pointcut: Pointcut;
  wrap(owner: unknown, method: AdvisedMethod, proceed: Method): Method;
}

type Run = (advise: Method, call: JoinPoint, proceed: Method, label: string) => unknown;

// From the outside in, as in Spring. Advice is awaited only where the method is async, so a synchronous one stays so.
const KINDS: readonly (readonly [typeof Around, Run])[] = [
  [Around, (advise, call, proceed) => advise({ ...call, proceed: (args = call.args) => proceed(...args) })],
  [
    Before,
    (advise, call, proceed) => {
      const done = advise(call);
      return call.method.isAsync && done instanceof Promise
        ? done.then(() => proceed(...call.args))
        : proceed(...call.args);
    },
  ],
  [
    After,
    (advise, call, proceed, label) =>
      observe(
        label,
        () => proceed(...call.args),
        () => advise(call),
        () => advise(call),
      ),
  ],
  [
    AfterReturning,
    (advise, call, proceed, label) =>
      observe(
        label,
        () => proceed(...call.args),
        (result) => advise(call, result),
        undefined,
      ),
  ],
  [
    AfterThrowing,
    (advise, call, proceed, label) =>
      observe(
        label,
        () => proceed(...call.args),
        undefined,
        (error) => advise(call, error),
      ),
  ],
];

export function adviceOf(aspect: Class): Advice[] {
  if (membersOf(aspect).length === 0) return [];
  return KINDS.flatMap(([annotation, runAdvice]) =>
    annotatedMembers(aspect, annotation).map(({ name, attributes }): Advice => ({
      pointcut: attributes.pointcut,
      wrap: (owner, method, proceed) => {
        const label = `${aspect.name}.${String(name)}`;
        if (annotation === Before && !method.isAsync && returnsPromise(Reflect.get(owner as object, name), undefined))
          throw cannotWait(label, method);

        const advise: Method = (...given) => callMethod(owner, name, given);
        const call: Method = (...args) => runAdvice(advise, { method, args }, proceed, label);
        // An async method rejects and never throws, whatever its advice does.
        return method.isAsync ? async (...args) => call(...args) : call;
      },
    })),
  );
}

// Nothing waits for the advice of a synchronous method, so its rejection would end the process.
function leave(advice: unknown, label: string): void {
  if (advice instanceof Promise)
    advice.catch((error: unknown) => log.error(`The advice ${label} failed after its method had ended.`, error));
}

function cannotWait(advice: string, { type, name }: AdvisedMethod): VernalError {
  return new VernalError({
    code: 'ADVICE_INVALID',
    description: `The advice ${advice} is async, and ${type?.name ?? 'the method'}.${name} is not, so the method would run without waiting for it.`,
    action: 'Make the method async, or narrow the pointcut with .and(new Pointcut((method) => method.isAsync)).',
  });
}

function observe(
  label: string,
  call: () => unknown,
  onResult: Method | undefined,
  onError: Method | undefined,
): unknown {
  let result: unknown;
  try {
    result = call();
  } catch (error) {
    leave(onError?.(error), label);
    throw error;
  }
  if (!(result instanceof Promise)) {
    leave(onResult?.(result), label);
    return result;
  }
  return result.then(
    async (value: unknown) => {
      await onResult?.(value);
      return value;
    },
    async (error: unknown) => {
      await onError?.(error);
      throw error;
    },
  );
}
