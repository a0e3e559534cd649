export { applicationTest } from './application-test.js';
export { type BeanOverride, mockBean, replaceBean, spyBean } from './bean-overrides.js';
export { ContextRunner } from './context-runner.js';
export type { HttpClient } from './http-client.js';
export type { Slice } from './slices.js';
export { startApplication } from './start-application.js';
export type { TestApplication } from './test-application.js';
export type { TestOptions } from './test-options.js';
