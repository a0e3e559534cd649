export type Task = () => Promise<void>;

/** Work that asks which beans there are. */
export interface Postponed {
  /** Whether it would go ahead now, for work that more beans could switch on. */
  readonly holds?: (() => Promise<boolean>) | undefined;
  /** Whether no further bean could switch it off, so that it need not wait for its turn. */
  readonly onlyNeedsBeans?: boolean;
  readonly run: Task;
}

/** The work that waits until a round's classes are all known, and the work that waits for their beans too. */
export class Round {
  readonly beanMethods: Task[] = [];
  readonly postponed: Postponed[] = [];

  /** Whatever needs a bean goes as soon as that is there. Whatever needs an absence goes only when nothing else can. */
  async finish(): Promise<void> {
    for (const task of this.beanMethods) await task();
    const { postponed } = this;
    while (postponed.length > 0) {
      const next =
        (await firstThatHolds(postponed.filter(({ onlyNeedsBeans }) => onlyNeedsBeans))) ??
        (await firstThatHolds(postponed.filter(({ onlyNeedsBeans }) => !onlyNeedsBeans))) ??
        postponed[0]!;
      postponed.splice(postponed.indexOf(next), 1);
      await next.run();
    }
  }
}

async function firstThatHolds(work: readonly Postponed[]): Promise<Postponed | undefined> {
  for (const each of work) if (!each.holds || (await each.holds())) return each;
  return undefined;
}
