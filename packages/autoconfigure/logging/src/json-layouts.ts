import { hostname } from 'node:os';
import { type Data, type DataObject, dataOf, type Entry, traceOf } from './entry.js';
import type { StructuredFormat } from './logging-properties.js';

/** Who is logging, for the layouts that say so. */
export interface Service {
  readonly name: string;
  readonly version: string;
  readonly environment?: string | undefined;
  readonly nodeName?: string | undefined;
}

/** The members of a JSON line. */
export interface Layout {
  /** Those that open a line and depend on its level alone. pino serializes them once. */
  opening(level: string): DataObject;
  /** The rest of the layout's own. One that is `undefined` is left out, and its name stays reserved. */
  members(entry: Entry, service: Service): DataObject;
  /** The user's fields, if the layout has rules for them. */
  fields?(fields: DataObject): DataObject;
}

const { pid } = process;
const host = hostname();
const instant = (time: number): string => new Date(time).toISOString();

const LOGBACK_LEVELS = { trace: 5000, debug: 10_000, info: 20_000, warn: 30_000, error: 40_000, fatal: 50_000 };
const SYSLOG_LEVELS = { trace: 7, debug: 7, info: 6, warn: 4, error: 3, fatal: 2 };

/** `json` is pino's own layout. The others have the members that Spring Boot writes, less the thread. */
export const LAYOUTS: Record<StructuredFormat, Layout> = {
  json: {
    opening: (level) => ({ level }),
    members: ({ time, logger, message, failure }) => ({
      time: instant(time),
      pid,
      hostname: host,
      logger,
      msg: message,
      err: failure && dataOf(failure),
    }),
  },
  ecs: {
    opening: () => ({ ecs: { version: '8.11' } }),
    members: ({ time, level, logger, message, failure }, { nodeName, ...service }) => ({
      '@timestamp': instant(time),
      log: { level: level.toUpperCase(), logger },
      process: { pid },
      service: { ...service, node: nodeName === undefined ? undefined : { name: nodeName } },
      message,
      error: failure && { type: failure.type, message: failure.message, stack_trace: traceOf(failure) },
    }),
    fields: nested,
  },
  logstash: {
    opening: (level) => ({ '@version': '1', level: level.toUpperCase() }),
    members: ({ time, level, logger, message, failure }) => ({
      level_value: LOGBACK_LEVELS[level],
      '@timestamp': instant(time),
      logger_name: logger,
      message,
      stack_trace: failure && traceOf(failure),
    }),
  },
  gelf: {
    opening: (level) => ({ version: '1.1', _level_name: level.toUpperCase() }),
    members: ({ time, level, logger, message, failure }, service) => ({
      host: service.name,
      timestamp: time / 1000,
      level: SYSLOG_LEVELS[level],
      // Graylog drops a message whose short text is empty.
      short_message: message.trim() === '' ? '(blank)' : message,
      full_message: failure && `${message}\n\n${traceOf(failure)}`,
      _log_logger: logger,
      _process_pid: pid,
      _service_version: service.version,
      _error_type: failure?.type,
      _error_message: failure?.message,
      _error_stack_trace: failure && traceOf(failure),
      // GELF forbids a field of this name.
      _id: undefined,
    }),
    fields: (fields) =>
      Object.fromEntries(
        Object.entries(fields).map(([name, value]) => [`_${name.replaceAll(/[^\w.-]/g, '_')}`, textOrNumber(value)]),
      ),
  },
};

/** `http.method` as `method` inside `http`, which is how Elasticsearch reads it. A name whose place is taken stays whole. */
function nested(fields: DataObject): DataObject {
  const groups = new Map<string, [string, Data | undefined][]>();
  const members = Object.entries(fields).filter(([name, value]) => {
    const [, head, rest] = /^([^.]+)\.(.{1,200})$/s.exec(name) ?? [];
    if (head === undefined || rest === undefined || Object.hasOwn(fields, head)) return true;
    groups.set(head, [...(groups.get(head) ?? []), [rest, value]]);
    return false;
  });
  for (const [head, inner] of groups) members.push([head, nested(Object.fromEntries(inner))]);
  return Object.fromEntries(members);
}

function textOrNumber(value: Data | undefined): string | number | undefined {
  return typeof value === 'object' || typeof value === 'boolean' ? JSON.stringify(value) : value;
}
