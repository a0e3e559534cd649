import { median, ratios, type Series } from './measure/statistics.js';

export type Target = { readonly atLeast: number } | { readonly atMost: number };

/** A figure of Vernal, and usually another to divide it by. */
export interface Row {
  readonly work: string;
  readonly unit: string;
  readonly vernal: Series;
  readonly against?: readonly [name: string, series: Series];
  readonly target?: Target | undefined;
}

export interface Findings {
  readonly rows: readonly Row[];
  readonly notes?: readonly string[];
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

/** A Markdown table and its notes, as docs/performance.md has them. */
export function formatFindings({ rows, notes = [] }: Findings): string {
  const head = [
    ['Work', 'Vernal', 'Against', 'Ratio (range)', 'Target'],
    ['---', '--:', '---', '---', '---'],
  ];
  const table = [...head, ...rows.map(cellsOf)].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  return [...(rows.length > 0 ? [table] : []), ...notes].join('\n\n');
}

function cellsOf({ work, unit, vernal, against, target }: Row): string[] {
  const figure = (series: Series): string => `${formatNumber(median(series))} ${unit}`.trim();
  if (!against) return [work, figure(vernal), '', '', ''];
  const each = ratios(vernal, against[1]);
  const [ratio, least, most] = [median(each), Math.min(...each), Math.max(...each)];
  const digits = ratio < 0.2 ? 3 : 2;
  const spread = `**${ratio.toFixed(digits)}** (${least.toFixed(digits)} to ${most.toFixed(digits)})`;
  return [work, figure(vernal), `${against[0]}, ${figure(against[1])}`, spread, target ? verdict(ratio, target) : ''];
}

function verdict(ratio: number, target: Target): string {
  const [bound, isMet] =
    'atLeast' in target
      ? [`≥ ${target.atLeast}`, ratio >= target.atLeast]
      : [`≤ ${target.atMost}`, ratio <= target.atMost];
  return `${bound}: ${isMet ? 'met' : '**missed**'}`;
}
