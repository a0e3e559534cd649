import { looksSecret } from '@vernal/core/spi';

/** The step from a list to any of its items. */
export const ITEM = Symbol('item');

/** The way from a record to one of its values. */
export type Path = readonly (string | typeof ITEM)[];

const ALWAYS_REDACTED = ['cookie', 'set-cookie'];

/** The names in `card.number`, or in pino's spellings `cards[*].number` and `headers["x-pin"]`. */
export function namesIn(pattern: string): string[] {
  return pattern
    .toLowerCase()
    .replaceAll(/\[(\*|\d+)\]/g, '.*')
    .replaceAll(/\[(["'])(.+?)\1\]/g, '.$2')
    .replace(/^\./, '')
    .split('.');
}

/** Says which fields are masked. Each pattern matches at any depth and in any case. */
export function redactedPaths(patterns: readonly string[]): (path: Path) => boolean {
  const wanted = [...ALWAYS_REDACTED, ...patterns].map(namesIn);
  return (path) => {
    const last = path.at(-1);
    if (typeof last === 'string' && looksSecret(last)) return true;
    // A field called `card.number` is as much that path as a `number` inside a `card`.
    const steps = path.flatMap<Path[number]>((step) => (step === ITEM ? step : step.toLowerCase().split('.')));
    return wanted.some((names) => endsWith(steps, steps.length - 1, names, names.length - 1));
  };
}

// A pattern may spell a list's item as `*`, or leave it out.
function endsWith(steps: Path, step: number, names: readonly string[], name: number): boolean {
  if (name < 0 || step < 0) return name < 0;
  const fits = names[name] === '*' || names[name] === steps[step];
  return (
    (fits && endsWith(steps, step - 1, names, name - 1)) ||
    (steps[step] === ITEM && endsWith(steps, step - 1, names, name))
  );
}
