import type { Series } from './statistics.js';

/** Every figure of every contender, over the rounds. */
export type Results<Name extends string, Figure extends string> = Record<Name, Record<Figure, Series>>;

/** Measures each contender once a round. Each round begins with the next contender, so that none has the best place. */
export async function alternate<Name extends string, Contender, Figure extends string>(
  rounds: number,
  contenders: Record<Name, Contender>,
  measure: (contender: Contender) => Promise<Record<Figure, number>>,
): Promise<Results<Name, Figure>> {
  const names = Object.keys(contenders) as Name[];
  const results = {} as Record<Name, Record<string, number[]>>;
  for (let round = 0; round < rounds; round++) {
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length]!;
      const figures: Record<string, number[]> = (results[name] ??= {});
      for (const [figure, value] of Object.entries<number>(await measure(contenders[name]))) {
        (figures[figure] ??= []).push(value);
      }
    }
  }
  return results as Results<Name, Figure>;
}
