import { once } from 'node:events';
import { Agent, createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const PROBE_INTERVAL_MS = 100;

/** Sends requests in turn to the instances whose readiness probe last passed. It never retries: that would hide a failure. */
export class ReadinessProxy {
  readonly ready = new Set<number>();
  /** How many requests each port has been sent. */
  readonly sent = new Map<number, number>();
  readonly #agent = new Agent({ keepAlive: true });
  // It closes no idle connection: a client that reused one at that moment would count the proxy's fault as a failure.
  readonly #server = createServer({ keepAliveTimeout: 0 }, (incoming, outgoing) => this.#forward(incoming, outgoing));
  #turn = 0;

  /** Resolves to the proxy's URL. */
  async start(ports: readonly number[]): Promise<string> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    for (const port of ports) void this.#watch(port);
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  stop(): void {
    this.#server.close().closeAllConnections();
    this.#agent.destroy();
  }

  async #watch(port: number): Promise<void> {
    while (this.#server.listening) {
      if (await isReady(port)) this.ready.add(port);
      else this.ready.delete(port);
      await sleep(PROBE_INTERVAL_MS);
    }
  }

  #forward(incoming: IncomingMessage, outgoing: ServerResponse): void {
    const port = [...this.ready][this.#turn++ % this.ready.size];
    if (port === undefined) return void outgoing.writeHead(503).end('no instance is ready');
    this.sent.set(port, (this.sent.get(port) ?? 0) + 1);
    const { method, url: path, headers } = incoming;
    const fail = ({ message }: Error): void => {
      if (!outgoing.headersSent) outgoing.writeHead(502).end(message);
    };
    const upstream = request({ host: '127.0.0.1', port, method, path, headers, agent: this.#agent }, (reply) => {
      buffer(reply).then((body) => outgoing.writeHead(reply.statusCode ?? 502, reply.headers).end(body), fail);
    }).on('error', fail);
    incoming.pipe(upstream);
  }
}

async function isReady(port: number): Promise<boolean> {
  try {
    const reply = await fetch(`http://127.0.0.1:${port}/actuator/health/readiness`, {
      signal: AbortSignal.timeout(2000),
    });
    await reply.arrayBuffer();
    return reply.ok;
  } catch {
    return false;
  }
}
