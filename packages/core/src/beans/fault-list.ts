import type { Fault } from '../errors/vernal-error.js';
import { VernalError } from '../errors/vernal-error.js';
import type { InjectionPoint } from './dependency.js';

const MOST_ASKERS_SHOWN = 10;

/** The faults of one start. One cause is listed once, with everything that it affects. */
export class FaultList {
  readonly #entries = new Map<string, { readonly fault: Fault; readonly askers: InjectionPoint[] }>();

  readonly add = (fault: Fault, asker?: InjectionPoint): void => {
    const cause = [fault.code, fault.description, fault.place].join('\n');
    const entry = this.#entries.get(cause) ?? { fault, askers: [] };
    if (asker) entry.askers.push(asker);
    this.#entries.set(cause, entry);
  };

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  throwIfAny(): void {
    if (this.#entries.size > 0)
      throw new VernalError([...this.#entries.values()].map(({ fault, askers }) => withAskers(fault, askers)));
  }
}

function withAskers(fault: Fault, askers: readonly InjectionPoint[]): Fault {
  const place = fault.place ?? askers[0]?.place?.toString();
  const unnamed = askers.filter(({ label }) => !fault.description.includes(label()));
  const lines = unnamed
    .slice(0, MOST_ASKERS_SHOWN)
    .map((asker) => `\n  ${asker.label()}${asker.place ? ` (${String(asker.place)})` : ''}`);
  if (unnamed.length > lines.length) lines.push(`\n  and ${unnamed.length - lines.length} more`);
  return {
    ...fault,
    place,
    description: fault.description + (lines.length > 0 ? `\nAsked for by:${[...new Set(lines)].join('')}` : ''),
  };
}
