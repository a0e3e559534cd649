const waiting: (() => void)[] = [];

function giveUpInnermost(): void {
  waiting.at(-1)?.();
  // One more turn brings Node back here, for whatever else is waiting.
  setImmediate(() => {});
}

/** Awaits work, and rejects if the event loop runs dry first. Node would end the process without closing a bean. */
export async function unlessIdle<T>(work: T, failure: () => Error): Promise<Awaited<T>> {
  let giveUp = (): void => {};
  const idle = new Promise<never>((_, reject) => (giveUp = () => reject(failure())));
  if (waiting.push(giveUp) === 1) process.on('beforeExit', giveUpInnermost);
  try {
    return await Promise.race([work, idle]);
  } finally {
    waiting.splice(waiting.indexOf(giveUp), 1);
    if (waiting.length === 0) process.off('beforeExit', giveUpInnermost);
  }
}
