import path from 'node:path';
import { type ApplicationContext, type Environment, type Fault, VernalError } from '@vernal/core';
import {
  type ApplicationContextInitializer,
  type BootstrapRegistry,
  describeOrigin,
  type FailureAnalysisReporter,
  type LogBackend,
  type LoggingSystem,
  supportsColor,
} from '@vernal/core/spi';
import { Appender } from './appender.js';
import { Backend } from './backend.js';
import type { Format } from './entry.js';
import type { Service } from './json-layouts.js';
import { LoggingProperties, type StructuredFormat } from './logging-properties.js';
import { Redactor } from './redactor.js';
import { RollingFile } from './rolling-file.js';
import { standardOutput } from './sink.js';
import { textFormat } from './text-format.js';

// The extensions of one run are given the same registry.
const logs = new WeakMap<BootstrapRegistry, { readonly properties: LoggingProperties; readonly backend: Backend }>();

/** Builds the log that `logging.*` describes. pino is loaded only for a JSON format. */
export class StandardLoggingSystem implements LoggingSystem {
  constructor(private readonly bootstrap: BootstrapRegistry) {}

  async initialize(environment: Environment, application: Pick<Service, 'name' | 'version'>): Promise<LogBackend> {
    const properties = new LoggingProperties(environment.bind(LoggingProperties.prefix, LoggingProperties.schema));
    const { console, redact, structured, threshold } = properties;
    const formatOf = async (name: StructuredFormat | undefined, hasColor: boolean): Promise<Format> => {
      if (!name) return textFormat(hasColor);
      const { jsonFormat } = await import('./json-format.js');
      const service = {
        ...structured.ecs.service,
        name: structured.ecs.service.name ?? application.name,
        version: structured.ecs.service.version ?? application.version,
      };
      return jsonFormat(name, service, structured.json.add);
    };

    const file = openFile(properties, environment);
    const backend = new Backend(
      new Redactor(redact),
      console.enabled
        ? new Appender(
            standardOutput,
            await formatOf(structured.format.console, supportsColor(environment)),
            threshold.console,
          )
        : undefined,
      file && new Appender(file, await formatOf(structured.format.file, false), threshold.file),
    );
    logs.set(this.bootstrap, { properties, backend });
    return backend;
  }
}

/** Makes a bean of the properties that the log was built from, which were bound before there was a container. */
export class LoggingPropertiesInitializer implements ApplicationContextInitializer {
  constructor(private readonly bootstrap: BootstrapRegistry) {}

  initialize({ registry }: ApplicationContext): void {
    const properties = logs.get(this.bootstrap)?.properties;
    if (!properties) return;
    const definition = registry.registerSingleton('loggingProperties', properties);
    definition.source = 'LoggingProperties';
    definition.packageName = '@vernal/autoconfigure-logging';
  }
}

/** Copies the report of a failed start to the log file. The console has it already, on standard error. */
export class LogFileFailureReporter implements FailureAnalysisReporter {
  constructor(private readonly bootstrap: BootstrapRegistry) {}

  report(faults: readonly Fault[]): void {
    logs.get(this.bootstrap)?.backend.recordFailedStart(faults);
  }
}

function openFile({ file, logback }: LoggingProperties, environment: Environment): RollingFile | undefined {
  const name = file.name || (file.path && path.join(file.path, 'vernal.log'));
  if (!name) return undefined;
  try {
    return new RollingFile(path.resolve(name), {
      maxSize: file.maxSize ?? logback.rollingpolicy.maxFileSize ?? 10 * 2 ** 20,
      maxHistory: file.maxHistory ?? logback.rollingpolicy.maxHistory ?? 7,
      totalSizeCap: file.totalSizeCap ?? logback.rollingpolicy.totalSizeCap ?? 0,
    });
  } catch (error) {
    const key = file.name ? 'logging.file.name' : 'logging.file.path';
    const origin = environment.findProperty(key)?.origin;
    throw new VernalError({
      code: 'LOG_FILE_UNWRITABLE',
      description: `The log file ${path.resolve(name)} cannot be opened: ${(error as Error).message}`,
      action: `Set ${key} to a ${file.name ? 'file' : 'folder'} that this process may write, or remove it to log to the console only.`,
      place: origin && describeOrigin(origin),
    });
  }
}
