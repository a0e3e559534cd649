import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { Readable } from 'node:stream';
import { type Peer, WebRequest } from '../http/web-request.js';

/** Node's request and response, of either version of HTTP. */
export interface NodeExchange {
  readonly incoming: IncomingMessage | Http2ServerRequest;
  readonly outgoing: ServerResponse | Http2ServerResponse;
}

export function peerOf({ socket, headers }: NodeExchange['incoming']): Peer {
  return {
    address: socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, ''),
    protocol: 'encrypted' in socket ? 'https' : 'http',
    host: String(headers[':authority'] ?? headers.host ?? 'localhost'),
  };
}

export function onEarlyClose(outgoing: NodeExchange['outgoing'], listener: () => void): void {
  const check = (): void => {
    if (!outgoing.writableEnded) listener();
  };
  if (('stream' in outgoing ? outgoing.stream : outgoing).destroyed) check();
  else outgoing.once('close', check);
}

/** Lets neither a streamed body nor its response outlive the other. */
export function tieBody(body: Readable, outgoing: NodeExchange['outgoing']): void {
  // Without the error, HTTP/2 would close the stream as if the body were complete.
  body.once('error', (error) => outgoing.destroy(error));
  onEarlyClose(outgoing, () => body.destroy());
}

/** A request that is read straight from Node's objects. */
export class NodeRequest extends WebRequest {
  constructor(
    private readonly incoming: NodeExchange['incoming'],
    private readonly outgoing: NodeExchange['outgoing'],
    readonly native: unknown,
    private readonly content: Readable | Buffer = incoming,
  ) {
    super(incoming.method!, incoming.url!);
  }

  get headers(): WebRequest['headers'] {
    return this.incoming.headers;
  }

  get httpVersion(): string {
    return this.incoming.httpVersion;
  }

  protected get peer(): Peer {
    return peerOf(this.incoming);
  }

  protected get arrived(): Buffer | undefined {
    return Buffer.isBuffer(this.content) ? this.content : undefined;
  }

  stream(): Readable {
    return Buffer.isBuffer(this.content) ? Readable.from(this.content, { objectMode: false }) : this.content;
  }

  protected onDisconnect(listener: () => void): void {
    onEarlyClose(this.outgoing, listener);
  }
}
