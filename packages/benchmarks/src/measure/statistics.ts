/** One value for each round. */
export type Series = readonly number[];

export function median(series: Series): number {
  const sorted = series.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

/** Round by round, so that a slow minute of the machine weighs on both sides. */
export function ratios(subject: Series, reference: Series): Series {
  return subject.map((value, round) => value / reference[round]!);
}
