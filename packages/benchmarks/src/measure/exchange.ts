import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { connect, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';

/** A request, and the reply that every contender must give. */
export interface Exchange {
  readonly method: 'GET' | 'POST';
  readonly path: string;
  /** JSON text. */
  readonly body?: string;
  readonly status: number;
  /** JSON text, compared to the byte. A refusal has none, since each framework words its own. */
  readonly reply?: string;
}

export function headersOf({ body }: Exchange): Record<string, string> {
  return body === undefined ? {} : { 'content-type': 'application/json' };
}

export async function expectReply(
  port: number,
  exchange: Exchange,
  socket: Socket = connect(port, '127.0.0.1'),
): Promise<void> {
  const { method, path, body, status, reply } = exchange;
  const signal = AbortSignal.timeout(30_000);
  const options = { method, path, headers: headersOf(exchange), signal, createConnection: () => socket };
  const [response] = (await once(request(options).end(body), 'response')) as [IncomingMessage];
  const received = await text(response);
  const type = response.headers['content-type'];
  const hasRightBody = reply === undefined || (received === reply && type?.startsWith('application/json'));
  if (response.statusCode === status && hasRightBody) return;
  throw new Error(
    `${method} ${path} should give ${status} ${reply ?? ''}, and gave ${response.statusCode} ${received} as ${type}.`,
  );
}
