import type { LogRecord } from '@vernal/core/spi';

/** What JSON can hold. */
export type Data = string | number | boolean | null | readonly Data[] | DataObject;

export interface DataObject {
  readonly [name: string]: Data | undefined;
}

/** Something that was thrown, as data. */
export interface Failure {
  readonly type: string;
  readonly message: string;
  readonly stack: string;
  /** Its own properties, such as `code`. */
  readonly details: DataObject;
  readonly cause: Failure | undefined;
  /** The members of an `AggregateError`. */
  readonly errors: readonly Failure[];
}

/** A record once it is plain data with nothing secret in it. Formats see only this. */
export interface Entry extends Pick<LogRecord, 'time' | 'level' | 'logger' | 'message'> {
  readonly fields: DataObject;
  readonly failure: Failure | undefined;
}

/** Makes the text of an entry, with the newline that ends it. */
export type Format = (entry: Entry) => string;

/** The stack of a failure, then those of its members and its causes. */
export function traceOf({ stack, details, errors, cause }: Failure): string {
  return [
    Object.keys(details).length > 0 ? `${stack}\n    ${JSON.stringify(details)}` : stack,
    ...errors.map((each) => `Includes: ${traceOf(each)}`.replaceAll(/^/gm, '    ')),
    ...(cause ? [`Caused by: ${traceOf(cause)}`] : []),
  ].join('\n');
}

/** The JSON form of a failure, with the names that pino's tools know. */
export function dataOf({ type, message, stack, details, errors, cause }: Failure): DataObject {
  return {
    ...details,
    type: details.type ?? type,
    message,
    stack,
    errors: errors.length > 0 ? errors.map(dataOf) : details.errors,
    cause: cause && dataOf(cause),
  };
}
