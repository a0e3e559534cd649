import { ConfigurationProperties, dataSize } from '@vernal/core';
import { LOG_LEVELS, springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { namesIn } from './redacted-paths.js';

const STRUCTURED_FORMATS = ['json', 'ecs', 'logstash', 'gelf'] as const;

export type StructuredFormat = (typeof STRUCTURED_FORMATS)[number];

const isFileSize = (bytes: number): boolean => bytes > 0;
const isCap = (bytes: number): boolean => bytes >= 0;
const isPath = (text: string): boolean => namesIn(text).every((name) => /^(\*|[^*[\]]+)$/.test(name));

const file = z.object({
  name: z.string().optional().describe('The log file, relative to the working directory. There is none by default.'),
  path: z.string().optional().describe('A folder in which to write vernal.log, if logging.file.name is not set.'),
  maxSize: dataSize()
    .refine(isFileSize, 'expected a size above 0')
    .optional()
    .describe('The size at which the file is archived and a new one begun: 10MB by default.'),
  maxHistory: z
    .int()
    .min(0)
    .optional()
    .describe('For how many days archives are kept: 7 by default, and for ever if 0.'),
  totalSizeCap: dataSize()
    .refine(isCap, 'expected a size of 0 or more')
    .optional()
    .describe('How large the archives may be together before the oldest are deleted. There is no cap by default.'),
});

const rollingpolicy = z.object({
  maxFileSize: file.shape.maxSize.describe("Spring Boot's name for logging.file.max-size."),
  maxHistory: file.shape.maxHistory.describe("Spring Boot's name for logging.file.max-history."),
  totalSizeCap: file.shape.totalSizeCap.describe("Spring Boot's name for logging.file.total-size-cap."),
});

const service = z.object({
  name: z.string().optional().describe("The service's name in ECS lines. It is boot.application.name by default."),
  version: z.string().optional().describe('Its version in ECS lines. It is boot.application.version by default.'),
  environment: z.string().optional().describe('Its environment in ECS lines, such as production.'),
  nodeName: z.string().optional().describe('The name of this instance in ECS lines.'),
});

const structured = z.object({
  format: z.object({
    console: z.enum(STRUCTURED_FORMATS).optional().describe("The console's JSON layout. Lines are text if not set."),
    file: z.enum(STRUCTURED_FORMATS).optional().describe("The file's JSON layout. Lines are text if not set."),
  }),
  json: springOnly(
    z.object({ add: z.record(z.string(), z.string()).describe('Members to add to every JSON line, by name.') }),
    ['context', 'customizer', 'exclude', 'include', 'rename', 'stacktrace'],
  ),
  ecs: z.object({ service }),
});

const schema = z.object({
  console: z.object({ enabled: z.boolean().default(true).describe('Whether lines go to standard output.') }),
  file: springOnly(file, ['clean-history-on-start']),
  logback: z.object({ rollingpolicy: springOnly(rollingpolicy, ['clean-history-on-start', 'file-name-pattern']) }),
  redact: z
    .array(
      z
        .string()
        .refine(isPath, 'expected a name such as email, or a path such as cards.*.number, in which * is a whole name'),
    )
    .default([])
    .describe('Further fields whose values are masked: names, or dotted paths in which * is any one name.'),
  structured: springOnly(structured, ['gelf']),
  threshold: z.object({
    console: z.enum(LOG_LEVELS).default('trace').describe('The lowest level that reaches the console.'),
    file: z.enum(LOG_LEVELS).default('trace').describe('The lowest level that reaches the file.'),
  }),
});

/** Where the log goes and what it looks like. Core reads `logging.level` and `logging.group`. */
export class LoggingProperties extends ConfigurationProperties(
  'logging',
  springOnly(schema, [
    'charset',
    'config',
    'exception-conversion-word',
    'include-application-group',
    'include-application-name',
    'log4j2',
    'pattern',
    'register-shutdown-hook',
  ]),
) {}
