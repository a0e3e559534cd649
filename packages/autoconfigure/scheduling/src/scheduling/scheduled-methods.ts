import {
  annotatedMembers,
  type ApplicationContext,
  ContextClosedEvent,
  type Environment,
  EventListener,
  type Fault,
  type Member,
  parametersOf,
  SmartLifecycle,
  VernalError,
} from '@vernal/core';
import {
  type BeanDefinition,
  type BeanRegistry,
  type Method,
  PlanCheck,
  type PlanCheckContext,
} from '@vernal/core/spi';
import { TaskLockStore } from '../locks/task-lock-store.js';
import { planOf, type ScheduleOptions } from './schedule.js';
import type { TaskBody } from './scheduled-task.js';
import { Scheduled } from './scheduled.js';
import { missingLockStore, sharedLock, type TaskScheduler } from './task-scheduler.js';

interface ScheduledMethod {
  readonly label: string;
  readonly definition: BeanDefinition;
  readonly member: Member;
}

/** Hands the `@Scheduled` methods of all beans to the scheduler. */
export class ScheduledMethods extends SmartLifecycle {
  // Before the scheduler, which readies the lock store for the tasks that it has by then.
  override readonly phase: number = 0;

  constructor(
    private readonly context: ApplicationContext,
    private readonly scheduler: TaskScheduler,
  ) {
    super();
  }

  // Only now is the actual class of each factory's bean known.
  start(): void {
    for (const method of scheduledMethodsIn(this.context.registry)) {
      const body = oneAtATime(this.#bodyOf(method));
      for (const written of method.member.annotations.all(Scheduled)) {
        const options = resolve(written, this.context.environment, lockNameOf(method));
        this.scheduler.schedule(method.label, options, body);
      }
    }
  }

  /** Tasks hear of a shutdown at once, and can wind down while requests drain. The scheduler waits for them later. */
  @EventListener(ContextClosedEvent)
  onClosed({ context }: ContextClosedEvent): void {
    if (context === this.context) for (const task of this.scheduler.tasks) task.cancel();
  }

  stop(): void {}

  #bodyOf({ definition, member: { name, isStatic, owner } }: ScheduledMethod): TaskBody {
    return async (signal) => {
      const target = isStatic ? owner : await this.context.getBeanAsync<object>(definition.name);
      return (Reflect.get(target, name) as Method).call(target, signal);
    };
  }

  @PlanCheck()
  static *check({ registry, environment }: PlanCheckContext): Iterable<Fault> {
    const locks = new Map<string, string>();
    for (const method of scheduledMethodsIn(registry)) {
      const { label, member } = method;
      const faults = [...parameterFaults(method)];
      for (const written of member.annotations.all(Scheduled)) {
        try {
          const lock = planOf(label, resolve(written, environment, lockNameOf(method)))?.lock?.name;
          if (lock === undefined) continue;
          if (registry.ownOfType(TaskLockStore).length === 0) faults.push(missingLockStore(label));
          const rival = locks.get(lock);
          if (rival) throw sharedLock(label, rival, lock);
          locks.set(lock, label);
        } catch (error) {
          if (!(error instanceof VernalError)) throw error;
          faults.push(...error.faults.map((fault) => naming(label, fault)));
        }
      }
      for (const fault of faults) yield { ...fault, place: fault.place ?? member.annotations.place?.toString() };
    }
  }
}

function scheduledMethodsIn({ definitions }: BeanRegistry): ScheduledMethod[] {
  return definitions.flatMap((definition) => {
    const type = definition.beanClass;
    if (!type) return [];
    return annotatedMembers(type, Scheduled).map((member) => ({
      label: `${type.name}.${String(member.name)}`,
      definition,
      member,
    }));
  });
}

function lockNameOf({ definition, member }: ScheduledMethod): string {
  return `${definition.name}.${String(member.name)}`;
}

/** Fills in the placeholders, and the name of a lock that has none. */
function resolve({ lock, ...timing }: ScheduleOptions, environment: Environment, lockName: string): ScheduleOptions {
  const filled = <T extends object>(options: T): T =>
    Object.fromEntries(
      Object.entries(options).map(([key, value]) => [
        key,
        typeof value === 'string' ? String(environment.evaluate(value)) : value,
      ]),
    ) as T;
  if (lock === undefined || lock === false) return filled(timing);
  const { name = lockName, lease } = filled(lock === true ? {} : typeof lock === 'string' ? { name: lock } : lock);
  return { ...filled(timing), lock: { name, lease } };
}

/** A placeholder's fault does not know which method it is about. */
function naming(label: string, fault: Fault): Fault {
  return fault.description.includes(label)
    ? fault
    : { ...fault, description: `The schedule of ${label} cannot be read. ${fault.description}` };
}

function* parameterFaults({ label, member }: ScheduledMethod): Iterable<Fault> {
  const isSignal = (type: unknown): boolean => type === undefined || type === Object || type === AbortSignal;
  const unserved = parametersOf(member.owner, member).find(({ index, type, hasDefault }) =>
    index === 0 ? !isSignal(type) : !hasDefault,
  );
  if (!unserved) return;
  yield {
    code: 'SCHEDULED_METHOD_INVALID',
    description: `${label} is @Scheduled, and nothing can be passed for its parameter '${unserved.name ?? unserved.index + 1}'.`,
    action: 'Give it no parameter, or only an AbortSignal.',
  };
}

/** Keeps a method that has several schedules from overlapping itself. */
function oneAtATime(body: TaskBody): TaskBody {
  let previous: Promise<unknown> = Promise.resolve();
  return (signal) => {
    const run = previous.then(() => body(signal));
    // The caller of that run gets its failure.
    previous = run.catch(() => {});
    return run;
  };
}
