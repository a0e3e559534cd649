import { isIP } from 'node:net';
import { VernalError } from '@vernal/core';
import { ExtensionPoint } from '@vernal/core/spi';
import type { WebRequest } from '../http/web-request.js';

const HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;
const PREFIX = /^(\/[\w.~-]+)+$/;

interface Hop {
  readonly for?: string | undefined;
  readonly proto?: string | undefined;
  readonly host?: string | undefined;
  readonly port?: string | undefined;
}

/** What a proxy says of a request. Whatever is left out stays as the connection has it. */
export interface Forwarded {
  readonly address?: string | undefined;
  readonly protocol?: 'http' | 'https' | undefined;
  /** With the port, unless that is the protocol's own. */
  readonly host?: string | undefined;
  /** What the proxy took off the front of the path. */
  readonly prefix?: string | undefined;
}

/** A bean that reads a proxy's headers, in place of `server.forward-headers-strategy`. It decides whom to believe. */
export abstract class ForwardedResolver extends ExtensionPoint {
  abstract resolveForwarded(request: WebRequest): Forwarded | undefined;
}

type Forwarding = ForwardedResolver['resolveForwarded'];

export function applyForwarded(request: WebRequest, forwarded: Forwarded | undefined): void {
  if (!forwarded) return;
  const own = originOf(request);
  const { address = request.remoteAddress, protocol = own.protocol, host = own.host, prefix } = forwarded;
  request.forwarded = { address, protocol, host };
  if (prefix && PREFIX.test(prefix)) request.contextPath = prefix + request.contextPath;
}

function originOf({ origin }: WebRequest): { protocol: 'http' | 'https'; host: string } {
  return { protocol: origin.startsWith('https:') ? 'https' : 'http', host: origin.slice(origin.indexOf('//') + 2) };
}

/** Believes what trusted proxies say of the client, from the nearest outwards, and nothing that lies beyond them. */
export async function standardForwarding(trustedProxies: readonly string[]): Promise<Forwarding> {
  const isTrusted = await compileTrust(trustedProxies);
  return (request) => {
    if (!isTrusted(request.remoteAddress)) return undefined;
    const hops = hopsOf(request);
    const hop = hops.findLast((each) => !isTrusted(each.for)) ?? hops[0] ?? {};
    const own = originOf(request);
    const protocol = /^(http|ws)s?$/i.test(hop.proto ?? '') ? hop.proto! : own.protocol;
    const isSecure = /s$/i.test(protocol);
    const host = hop.host && HOST.test(hop.host) ? hop.host : own.host;
    const port = /^\d{1,5}$/.test(hop.port ?? '') && hop.port;
    return {
      address: hop.for && isIP(hop.for) ? hop.for : undefined,
      protocol: isSecure ? 'https' : 'http',
      host: (port ? `${host.replace(/:\d+$/, '')}:${port}` : host).replace(isSecure ? /:443$/ : /:80$/, ''),
      prefix: listOf(request, 'x-forwarded-prefix').at(-1)?.replace(/\/$/, ''),
    };
  };
}

async function compileTrust(ranges: readonly string[]): Promise<(address: string | undefined) => boolean> {
  const { compile } = await import('@fastify/proxy-addr');
  try {
    const trust = compile([...ranges]);
    return (address) => address !== undefined && trust(address, 0);
  } catch (error) {
    throw new VernalError({
      code: 'WEB_TRUSTED_PROXY_INVALID',
      description: `server.trusted-proxies has an ${(error as Error).message}.`,
      action: 'List addresses, CIDR ranges, loopback, linklocal or uniquelocal.',
    });
  }
}

// X-Forwarded-For wins: most proxies write it, and pass on a client's own Forwarded untouched.
function hopsOf(request: WebRequest): Hop[] {
  const addresses = listOf(request, 'x-forwarded-for');
  const standard = addresses.length === 0 ? listOf(request, 'forwarded') : [];
  const ports = listOf(request, 'x-forwarded-port');
  if (standard.length > 0) {
    return standard.map((element, index, { length }) => {
      const field = (name: string): string | undefined =>
        new RegExp(`(?:^|;)\\s*${name}="?([^";]*)`, 'i').exec(element)?.[1];
      return {
        for: withoutPort(field('for')),
        proto: field('proto'),
        host: field('host'),
        port: ports.at(index - length) ?? ports[0],
      };
    });
  }
  const protocols = listOf(request, 'x-forwarded-proto');
  const hosts = listOf(request, 'x-forwarded-host');
  // Each proxy appends to a list or replaces it, so the lists line up at their ends.
  return (addresses.length > 0 ? addresses : [undefined]).map((address, index, { length }) => ({
    for: withoutPort(address),
    proto: protocols.at(index - length) ?? protocols[0],
    host: hosts.at(index - length) ?? hosts[0],
    port: ports.at(index - length) ?? ports[0],
  }));
}

function withoutPort(address: string | undefined): string | undefined {
  return address?.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
}

function listOf(request: WebRequest, header: string): string[] {
  return (
    request
      .header(header)
      ?.split(',')
      .map((item) => item.trim()) ?? []
  );
}
