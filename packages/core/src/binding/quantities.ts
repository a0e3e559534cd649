const MILLISECONDS = { ns: 1e-6, us: 1e-3, ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };
const BYTES = { B: 1, KB: 2 ** 10, MB: 2 ** 20, GB: 2 ** 30, TB: 2 ** 40 };

export type DurationUnit = keyof typeof MILLISECONDS;
export type DataSizeUnit = keyof typeof BYTES;

const NUMBER = String.raw`(?:\d+(?:\.\d+)?|\.\d+)`;
const TERM = new RegExp(String.raw`(${NUMBER})\s*(ns|us|ms|s|m|h|d|w)\s*`, 'g');
const BARE = new RegExp(`^${NUMBER}$`);
const ISO = /^p(?!$)(?:([-+]?\d+)d)?(?:t(?!$)(?:([-+]?\d+)h)?(?:([-+]?\d+)m)?(?:([-+]?\d+(?:[.,]\d*)?)s)?)?$/;
const SIZE = new RegExp(String.raw`^([-+]?${NUMBER})\s*(?:([KMGT])(?:I?B|I)?|(B))?$`);
const LONGEST = 100;

/** A duration in milliseconds, or `undefined` if the text is none. */
export function parseDuration(text: string, unit: DurationUnit = 'ms'): number | undefined {
  if (text.length > LONGEST) return undefined;
  const [, sign, body = ''] = /^([-+]?)(.*)$/s.exec(text.trim().toLowerCase()) ?? [];
  const terms = termsOf(body, unit);
  if (!terms) return undefined;
  const total = terms.reduce(
    (sum, [amount = '0', each]) => sum + Number(amount.replace(',', '.')) * MILLISECONDS[each],
    0,
  );
  // Rounding drops binary noise: 1.1s is 1100, not 1100.0000000000002.
  return Number(total.toPrecision(15)) * (sign === '-' ? -1 : 1) + 0;
}

function termsOf(body: string, unit: DurationUnit): (readonly [string | undefined, DurationUnit])[] | undefined {
  if (BARE.test(body)) return [[body, unit]];
  const iso = ISO.exec(body);
  if (iso) return (['d', 'h', 'm', 's'] as const).map((each, index) => [iso[index + 1], each]);
  if (body === '' || body.replace(TERM, '') !== '') return undefined;
  return [...body.matchAll(TERM)].map(([, amount, each]) => [amount, each as DurationUnit]);
}

/** A size in whole bytes, or `undefined` if the text is none. */
export function parseDataSize(text: string, unit: DataSizeUnit = 'B'): number | undefined {
  const [, amount, multiple, single] = SIZE.exec(text.trim().toUpperCase()) ?? [];
  if (amount === undefined) return undefined;
  const bytes = Math.round(Number(amount) * BYTES[(multiple ? `${multiple}B` : (single ?? unit)) as DataSizeUnit]);
  return Number.isSafeInteger(bytes) ? bytes + 0 : undefined;
}
