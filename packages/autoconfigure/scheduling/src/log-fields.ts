import { currentLogFields, withLogFields } from '@vernal/autoconfigure-logging';
import { AutoConfiguration, Bean } from '@vernal/core';
import { TaskDecorator } from './execution/task-decorator.js';

/** Carries the caller's log fields, such as a request id, into a background task. */
class LogFieldsDecorator extends TaskDecorator {
  decorate(task: () => unknown): () => unknown {
    const fields = currentLogFields();
    return fields ? () => withLogFields(fields, task) : task;
  }
}

@AutoConfiguration()
export class TaskLogFieldsAutoConfiguration {
  @Bean()
  logFieldsTaskDecorator(): TaskDecorator {
    return new LogFieldsDecorator();
  }
}
