import { inspect } from 'node:util';
import { maskSecrets } from '../errors/secrets.js';
import type { Fault } from '../errors/vernal-error.js';
import { containText } from '../logging/console-backend.js';

/** The text of a failed start. */
export function formatFailure(faults: readonly Fault[], heading = 'APPLICATION FAILED TO START'): string {
  const indent = (text: string): string => `    ${containText(text)}`;
  const entries = faults.map(({ code, description, place, action, cause }, index) =>
    [
      `${faults.length > 1 ? `${index + 1}. ` : ''}${code}${place ? ` at ${containText(place)}` : ''}`,
      indent(description),
      ...(cause === undefined ? [] : [indent(`Cause: ${maskSecrets(inspect(cause))}`)]),
      indent(`Action: ${action}`),
    ].join('\n\n'),
  );
  const title = `${heading}${faults.length > 1 ? `: ${faults.length} faults` : ''}`;
  return `\n${[title, ...entries].join('\n\n')}\n`;
}
