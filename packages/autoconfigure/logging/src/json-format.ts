import { pino } from 'pino';
import type { Data, DataObject, Format } from './entry.js';
import { LAYOUTS, type Service } from './json-layouts.js';
import type { StructuredFormat } from './logging-properties.js';

// JSON allows these in a string, but some readers end a line at them and some terminals obey them.
const UNSAFE_IN_JSON = /[\x7f-\x9f\u2028\u2029]/g;

/** One JSON object a line, made by pino. `added` is in every line. */
export function jsonFormat(name: StructuredFormat, service: Service, added: DataObject): Format {
  const layout = LAYOUTS[name];
  const opening = layout.opening('info');
  let line = '';
  const logger = pino(
    {
      // Levels are the facade's business, and a record brings its own time, since it may have been held.
      level: 'trace',
      timestamp: false,
      base: null,
      // Members arrive wrapped, since pino takes an object with a method, headers and a socket for an HTTP request.
      formatters: { level: (level) => layout.opening(level), log: ({ members }) => members as DataObject },
      serializers: { err: (data: Data) => data },
    },
    { write: (text) => (line = text) },
  );

  return (entry) => {
    const members: Record<string, Data | undefined> = { ...layout.members(entry, service) };
    const fields = { ...added, ...entry.fields };
    for (const [wanted, value] of Object.entries(layout.fields?.(fields) ?? fields)) {
      // A field never replaces a member of the layout, or a user's text could set a line's level or time.
      let free = wanted;
      while (free in members || free in opening) free = `_${free}`;
      members[free] = value;
    }
    logger[entry.level]({ members });
    return line.replace(UNSAFE_IN_JSON, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  };
}
