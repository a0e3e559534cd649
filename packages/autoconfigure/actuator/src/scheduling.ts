import { AutoConfiguration, Import } from '@vernal/core';
import { ScheduledTasksEndpoint, TaskMetrics } from './integrations/tasks.js';

/** The scheduled tasks, and the metrics of their runs and of the executors. */
@AutoConfiguration({ after: 'MetricsAutoConfiguration' })
@Import(ScheduledTasksEndpoint, TaskMetrics)
export class SchedulingActuatorAutoConfiguration {}
