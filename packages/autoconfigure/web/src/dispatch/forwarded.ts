import { isIP } from 'node:net';
import { VernalError } from '@vernal/core';
import type { WebRequest } from '../http/web-request.js';
import type { Stage } from './stage.js';

const HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;
const PREFIX = /^(\/[\w.~-]+)+$/;

interface Hop {
  readonly for?: string | undefined;
  readonly proto?: string | undefined;
  readonly host?: string | undefined;
}

/** Believes what trusted proxies say of the client, from the nearest outwards, and nothing that lies beyond them. */
export async function forwardedStage(trustedProxies: readonly string[]): Promise<Stage> {
  const isTrusted = await compileTrust(trustedProxies);
  return (next) => (request) => {
    const { remoteAddress } = request;
    if (!isTrusted(remoteAddress)) return next(request);
    const hops = hopsOf(request);
    const hop = hops.findLast((each) => !isTrusted(each.for)) ?? hops[0] ?? {};
    const [, ownProtocol, ownHost = ''] = /^(\w+):\/\/(.*)$/s.exec(request.origin)!;
    const protocol = /^(http|ws)s?$/i.test(hop.proto ?? '') ? hop.proto! : ownProtocol!;
    const isSecure = /s$/i.test(protocol);
    const host = hop.host && HOST.test(hop.host) ? hop.host : ownHost;
    const port = listOf(request, 'x-forwarded-port').findLast((each) => /^\d{1,5}$/.test(each));
    request.forwarded = {
      address: hop.for && isIP(hop.for) ? hop.for : remoteAddress,
      protocol: isSecure ? 'https' : 'http',
      host: (port ? `${host.replace(/:\d+$/, '')}:${port}` : host).replace(isSecure ? /:443$/ : /:80$/, ''),
    };
    const prefix = listOf(request, 'x-forwarded-prefix').at(-1)?.replace(/\/$/, '');
    if (prefix && PREFIX.test(prefix)) request.contextPath = prefix + request.contextPath;
    return next(request);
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
  if (standard.length > 0) {
    return standard.map((element) => {
      const field = (name: string): string | undefined =>
        new RegExp(`(?:^|;)\\s*${name}="?([^";]*)`, 'i').exec(element)?.[1];
      return { for: withoutPort(field('for')), proto: field('proto'), host: field('host') };
    });
  }
  const protocols = listOf(request, 'x-forwarded-proto');
  const hosts = listOf(request, 'x-forwarded-host');
  // Each proxy appends to a list or replaces it, so the lists line up at their ends.
  return (addresses.length > 0 ? addresses : [undefined]).map((address, index, { length }) => ({
    for: withoutPort(address),
    proto: protocols.at(index - length) ?? protocols[0],
    host: hosts.at(index - length) ?? hosts[0],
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
