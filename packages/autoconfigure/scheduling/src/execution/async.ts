import {
  type AdvisedMethod,
  annotatedMembers,
  type ApplicationContext,
  attribute,
  defineAnnotation,
  type Fault,
  HIGHEST_PRECEDENCE,
  Order,
  Pointcut,
} from '@vernal/core';
import {
  Advises,
  declaredTypeOf,
  didYouMean,
  type Method,
  MethodAdvisor,
  PlanCheck,
  type PlanCheckContext,
} from '@vernal/core/spi';
import { TaskExecutor } from './task-executor.js';

/**
 * Runs the method on a `TaskExecutor`, outside the caller's transaction; `executor` is that bean's name. A call returns a
 * promise at once. If nobody awaits it, a failure is logged.
 */
export const Async = defineAnnotation({
  name: 'Async',
  targets: ['method'],
  needsBean: true,
  attributes: { executor: attribute.optional<string>() },
  value: 'executor',
});

// It is outermost, so that the method's own transaction and other advice begin inside the task.
@Order(HIGHEST_PRECEDENCE)
@Advises(Pointcut.annotation(Async))
export class AsyncAdvisor extends MethodAdvisor {
  constructor(private readonly context: ApplicationContext) {
    super();
  }

  advise({ type, definition, name, annotations }: AdvisedMethod, proceed: Method): Method {
    const wanted = annotations.get(Async)?.executor;
    const label = `${type?.name ?? definition.name}.${name}`;
    let executor: TaskExecutor | undefined;
    return (...args) => {
      // Looked up late, so that what an executor depends on is created after the advisors and gets all of its advice.
      executor ??= wanted ? this.context.getBean(wanted, TaskExecutor) : this.context.getBean(TaskExecutor);
      return executor.submit(() => proceed(...args), label);
    };
  }

  @PlanCheck()
  static *check({ registry }: PlanCheckContext): Iterable<Fault> {
    const executors = registry.ownOfType(TaskExecutor);
    const names = executors.flatMap(({ name, aliases }) => [name, ...aliases]);
    const hasDefault = executors.length === 1 || executors.filter(({ primary }) => primary).length === 1;
    for (const type of new Set(registry.definitions.flatMap(({ beanClass }) => beanClass ?? []))) {
      for (const member of annotatedMembers(type, Async)) {
        const label = `${type.name}.${String(member.name)}`;
        const place = member.annotations.place?.toString();
        const { executor } = member.attributes;
        const result = declaredTypeOf(member).type;
        if (member.isStatic || (result && result !== Promise && result !== Object)) {
          yield {
            code: 'ASYNC_METHOD_INVALID',
            description: `@Async is on ${label}, which ${member.isStatic ? 'is static' : `is declared to return ${result?.name}`}.`,
            action: 'Make it an instance method that returns a promise or nothing.',
            place,
          };
        }
        if (executor ? names.includes(executor) : hasDefault) continue;
        yield {
          code: 'ASYNC_EXECUTOR_UNKNOWN',
          description: executor
            ? `@Async on ${label} names the executor '${executor}', and no TaskExecutor bean has that name.`
            : `@Async on ${label} does not say which executor it runs on.`,
          action: `${executor ? didYouMean(executor, names) : 'Mark one executor @Primary(), or name one. '}The executors are: ${names.join(', ')}.`,
          place,
        };
      }
    }
  }
}
