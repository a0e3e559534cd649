import { ExtensionPoint } from '@vernal/core/spi';

/** A bean that carries something of the caller's, such as a tenant or a trace, into background tasks. */
export abstract class TaskDecorator extends ExtensionPoint {
  /** Is called in the caller's context. What it returns runs later, in an empty one, and gives the task's result. */
  abstract decorate(task: () => unknown): () => unknown;
}
