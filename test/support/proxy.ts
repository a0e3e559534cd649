// Outages, made without touching a server that other tests share.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

const DEFAULT_PORTS: Record<string, number> = {
  'postgres:': 5432,
  'postgresql:': 5432,
  'mysql:': 3306,
  'redis:': 6379,
};

/** A TCP proxy on 127.0.0.1 in front of the server of a URL. It closes when the test ends. */
export async function tcpProxy(serverUrl: string) {
  const target = new URL(serverUrl);
  const sockets = new Set<Socket>();
  let held: (() => void)[] | undefined;

  const forward = (from: Socket, to: Socket) => {
    const pass = (step: () => void) => (held ? held.push(step) : step());
    sockets.add(from.setNoDelay());
    from.on('data', (data) => pass(() => to.write(data)));
    from.on('error', () => from.destroy());
    from.on('close', () => {
      sockets.delete(from);
      pass(() => to.end());
    });
  };
  const server = createServer((client) => {
    const upstream = connect(Number(target.port) || DEFAULT_PORTS[target.protocol], target.hostname);
    forward(client, upstream);
    forward(upstream, client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const url = new URL(target);
  url.host = `127.0.0.1:${port}`;

  const proxy = {
    /** The server's URL, through the proxy. */
    url: url.href,
    /** Drops the open connections. New ones are still accepted. */
    cut() {
      for (const socket of sockets) socket.destroy();
    },
    /** As if the server had gone: drops the open connections, and refuses new ones. */
    async stop() {
      const closed = server.listening && once(server.close(), 'close');
      proxy.cut();
      await closed;
    },
    async start() {
      await once(server.listen(port, '127.0.0.1'), 'listening');
    },
    /** As if the network had gone quiet: connections are accepted, and nothing gets through. */
    hang() {
      held ??= [];
    },
    resume() {
      const steps = held ?? [];
      held = undefined;
      for (const step of steps) step();
    },
  };
  onTestFinished(proxy.stop);
  return proxy;
}
