import { Readable } from 'node:stream';
import type { ReadableStream as WebStream } from 'node:stream/web';
import { WebRequest } from '@vernal/autoconfigure-web';
import { type NodeExchange, onEarlyClose, type Peer, peerOf } from '@vernal/autoconfigure-web/spi';
import type { Context } from 'hono';

/** Node's objects, if the request came by a connection. */
export function exchangeOf({ env }: Context): NodeExchange | undefined {
  return env as NodeExchange | undefined;
}

/** A request that is read through Hono, and so shows what middleware has done to it. */
export class HonoRequest extends WebRequest {
  protected readonly arrived = undefined;
  #headers: WebRequest['headers'] | undefined;

  constructor(readonly native: Context) {
    const { method, url } = native.req;
    super(method, url.slice(url.indexOf('/', 'https://'.length)));
  }

  get headers(): WebRequest['headers'] {
    return (this.#headers ??= this.native.req.header());
  }

  get httpVersion(): string | undefined {
    return exchangeOf(this.native)?.incoming.httpVersion;
  }

  protected get peer(): Peer {
    const exchange = exchangeOf(this.native);
    if (exchange) return peerOf(exchange.incoming);
    const { protocol, host } = new URL(this.native.req.url);
    return { address: undefined, protocol: protocol === 'https:' ? 'https' : 'http', host };
  }

  stream(): Readable {
    const { req } = this.native;
    if (!req.raw.bodyUsed) return req.raw.body ? Readable.fromWeb(req.raw.body as WebStream) : Readable.from([]);
    // Hono keeps a body that middleware has read.
    const kept = async function* (): AsyncIterable<Buffer> {
      yield Buffer.from(await req.arrayBuffer());
    };
    return Readable.from(kept(), { objectMode: false });
  }

  protected onDisconnect(listener: () => void): void {
    const exchange = exchangeOf(this.native);
    if (exchange) return onEarlyClose(exchange.outgoing, listener);
    const { signal } = this.native.req.raw;
    if (signal.aborted) listener();
    else signal.addEventListener('abort', listener, { once: true });
  }
}
