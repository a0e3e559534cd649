export { ContextRunner } from './context-runner.js';
