import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';

/** A client that writes a note and reads its count back, over and over, and checks every reply. */
export class Author {
  requests = 0;
  /** The numbers of the notes whose write was answered with success. */
  readonly acknowledged: number[] = [];
  readonly failures: string[] = [];
  #cookie = '';

  constructor(
    readonly name: string,
    private readonly url: string,
  ) {}

  /** Goes on until the signal, or until its first failure, after which it no longer knows what to expect. */
  async run(pause: number, signal: AbortSignal): Promise<void> {
    try {
      await sleep(Math.random() * pause);
      while (!signal.aborted) {
        const count = this.acknowledged.length + 1;
        await this.#send('POST', count, pause);
        this.acknowledged.push(count);
        // The first read fills the cache, and the second finds the entry.
        await this.#send('GET', count, pause);
        await this.#send('GET', count, pause);
      }
    } catch (error) {
      this.failures.push(
        `${this.name}: ${String(error)} ${error instanceof Error && error.cause ? inspect(error.cause) : ''}`,
      );
    }
  }

  async #send(method: string, expected: number, pause: number): Promise<void> {
    const paced = sleep(pause);
    this.requests++;
    const reply = await fetch(`${this.url}/notes/${this.name}`, {
      method,
      headers: { cookie: this.#cookie },
      signal: AbortSignal.timeout(10_000),
    });
    const body = await reply.text();
    if (!reply.ok || body !== JSON.stringify({ count: expected }))
      throw new Error(`${method} expected the count ${expected}, and got ${reply.status} ${body}`);
    this.#cookie = reply.headers.get('set-cookie')?.split(';')[0] ?? this.#cookie;
    await paced;
  }
}
