// What package.json lists under boot.factories. An application imports none of it.
export { LogFileFailureReporter, LoggingPropertiesInitializer, StandardLoggingSystem } from './logging-system.js';
