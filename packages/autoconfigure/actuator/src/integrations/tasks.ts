import { Component, InjectAll, Lazy } from '@vernal/core';
import { maskSecrets } from '@vernal/core/spi';
import { type ScheduledTask, TaskExecutor, type TaskRun, TaskScheduler } from '@vernal/autoconfigure-scheduling';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { MeterRegistry } from '../metrics/meter-registry.js';
import { ConditionalOnMetrics } from '../metrics/metrics-auto-configuration.js';
import { typeOfError } from './error-type.js';

const EXECUTOR_METERS = [
  ['gauge', 'executor.active.threads', 'active', 'The tasks that are running.'],
  ['gauge', 'executor.pool.max.threads', 'maxSize', 'The most tasks that run at once.'],
  ['gauge', 'executor.queued.tasks', 'queued', 'The tasks that wait for their turn.'],
  ['counter', 'executor.completed.tasks', 'completed', 'The tasks that have completed.'],
  ['counter', 'executor.failed.tasks', 'failed', 'The tasks that have failed.'],
  ['counter', 'executor.rejected.tasks', 'rejected', 'The tasks that were turned away.'],
] as const;

/** Scheduled runs and executors, under the names that Spring Boot gives them. */
@Component()
@Lazy(false)
@ConditionalOnMetrics()
export class TaskMetrics {
  constructor(
    meters: MeterRegistry,
    @InjectAll(TaskScheduler) schedulers: readonly TaskScheduler[],
    @InjectAll(TaskExecutor, { as: 'map' }) executors: ReadonlyMap<string, TaskExecutor>,
  ) {
    const timer = meters.timer('tasks.scheduled.execution', {
      help: 'How long the runs of scheduled tasks took.',
      labelNames: ['code_namespace', 'code_function', 'outcome', 'exception'],
    });
    const record = ({ name, duration, outcome, error }: TaskRun): void => {
      const [, owner = '', method = name] = /^([^\s.]+)\.([^\s.]+)$/.exec(name) ?? [];
      timer.record(duration, {
        code_namespace: owner,
        code_function: method,
        outcome: outcome.toUpperCase(),
        exception: typeOfError(error),
      });
    };
    for (const scheduler of schedulers) scheduler.onRun(record);

    for (const [kind, meter, statistic, help] of EXECUTOR_METERS) {
      meters[kind](meter, {
        help,
        labelNames: ['name'],
        read: () => [...executors].map(([name, { statistics }]) => [{ name }, statistics[statistic]] as const),
      });
    }
  }
}

/** `/actuator/scheduledtasks`. */
@Endpoint('scheduledtasks')
export class ScheduledTasksEndpoint {
  constructor(@InjectAll(TaskScheduler) private readonly schedulers: readonly TaskScheduler[]) {}

  @ReadOperation()
  all(): object {
    const tasks = this.schedulers.flatMap((scheduler) => scheduler.tasks);
    const ofKind = (kind: ScheduledTask['schedule']['kind']): object[] =>
      tasks.filter(({ schedule }) => schedule.kind === kind).map(describeTask);
    return {
      cron: ofKind('cron'),
      fixedDelay: ofKind('fixedDelay'),
      fixedRate: ofKind('fixedRate'),
      custom: ofKind('once'),
    };
  }
}

function describeTask({ name, schedule: { kind, ...timing }, nextRun, lastRun }: ScheduledTask): object {
  return {
    runnable: { target: name },
    ...timing,
    trigger: kind === 'once' ? kind : undefined,
    nextExecution: nextRun && { time: nextRun },
    lastExecution: lastRun && describeRun(lastRun),
  };
}

function describeRun({ startedAt, outcome, error }: TaskRun): object {
  const message = maskSecrets(error instanceof Error ? error.message : String(error));
  return {
    time: startedAt,
    status: outcome.toUpperCase(),
    exception: outcome === 'error' ? { type: typeOfError(error), message } : undefined,
  };
}
