const PART = /''|'((?:[^']|'')*)'?|\{(\d+)(?:\s*,\s*(\w+)(?:\s*,\s*((?:[^{}]|\{[^{}]*\})*))?)?\}/g;

/**
 * Fills in `{0}`, `{0,number}`, `{0,date}`, `{0,time}` and `{0,choice,…}`. As in Java, `''` is one apostrophe, and apostrophes quote
 * braces. Unlike in Java, a lone apostrophe that quotes no brace stays, so "it's {0}" reads as it was meant.
 */
export function formatMessage(pattern: string, args: readonly unknown[], locale: string): string {
  if (args.length === 0) return pattern;
  const escaped = pattern.replace(/''|'[{}][^']*'|'/g, (part) => (part === "'" ? "''" : part));
  return escaped.replace(PART, (part, quoted?: string, index?: string, kind?: string, style?: string) => {
    if (index === undefined) return quoted ?? "'";
    if (Number(index) >= args.length) return part;
    const value = args[Number(index)];
    return kind === 'choice'
      ? formatMessage(choose(Number(value), style ?? ''), args, locale)
      : formatArgument(value, locale, kind, style?.trim());
  });
}

// `0#none|1#one|1<many`: the last choice whose limit the value reaches (#) or exceeds (<), and otherwise the first.
function choose(value: number, style: string): string {
  const choices = style.split('|').map((choice) => /^\s*([^#<≤]*)([#<≤])(.*)$/s.exec(choice) ?? []);
  const reached = choices.findLast(([, text = '', sign]) => {
    const limit = Number(text.replace('∞', 'Infinity'));
    return sign === '<' ? value > limit : value >= limit;
  });
  return (reached ?? choices[0])?.[3] ?? style;
}

function formatArgument(value: unknown, locale: string, kind: string | undefined, style: string | undefined): string {
  if (typeof value === 'number' || typeof value === 'bigint') {
    // A pattern such as `#` or `#,##0.00` says whether to group, and how many decimals to show.
    const decimals = /^[#0,]+(?:\.(0*)(#*))?$/.exec(style ?? '');
    const [, required = '', optional = ''] = decimals ?? [];
    const options: Intl.NumberFormatOptions = decimals
      ? {
          useGrouping: style?.includes(','),
          minimumFractionDigits: required.length,
          maximumFractionDigits: required.length + optional.length,
        }
      : style === 'percent'
        ? { style }
        : style === 'integer'
          ? { maximumFractionDigits: 0 }
          : {};
    return new Intl.NumberFormat(locale, options).format(value);
  }
  if (!(value instanceof Date)) return String(value);
  const length = (['short', 'medium', 'long', 'full'] as const).find((each) => each === style) ?? 'medium';
  const options =
    kind === 'date'
      ? { dateStyle: length }
      : kind === 'time'
        ? { timeStyle: length }
        : ({ dateStyle: 'short', timeStyle: 'short' } as const);
  return new Intl.DateTimeFormat(locale, options).format(value);
}
