export { TaskDecorator } from './execution/task-decorator.js';
export { type LockClaim, TaskLockStore } from './locks/task-lock-store.js';
