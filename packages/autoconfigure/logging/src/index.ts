export { currentLogFields, type LogFields, withLogFields } from './log-fields.js';
export { LoggingProperties } from './logging-properties.js';
