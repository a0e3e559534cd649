export type Task = () => Promise<void>;

/** Work that asks which beans there are. */
export interface Postponed {
  /** For work that only more beans can switch on: whether it would go ahead now. */
  readonly isReady?: (() => Promise<boolean>) | undefined;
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
      const next = (await this.#firstReady()) ?? postponed.find(({ isReady }) => !isReady) ?? postponed[0]!;
      postponed.splice(postponed.indexOf(next), 1);
      await next.run();
    }
  }

  async #firstReady(): Promise<Postponed | undefined> {
    for (const each of this.postponed) if (await each.isReady?.()) return each;
    return undefined;
  }
}
