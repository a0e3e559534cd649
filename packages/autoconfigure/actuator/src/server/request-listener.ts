// Serves endpoint routes with node:http alone, so that an application needs no web starter for its probes.
import type { IncomingMessage, RequestListener } from 'node:http';
import { getLogger } from '@vernal/core';
import { type EndpointRoute, problem, type Reply } from '../endpoint/exchange.js';
import { EndpointRequestError } from '../endpoint/operation.js';

const log = getLogger('vernal.actuator');

const MAX_BODY_SIZE = 1024 * 1024;

export function requestListener(routes: readonly EndpointRoute[], basePath: string): RequestListener {
  // A literal segment is tried before a selector in the same place.
  const templates = routes
    .map((route) => ({ route, rank: route.path.replaceAll('{', '\uFFFF'), parts: (basePath + route.path).split('/') }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));

  async function answer(request: IncomingMessage): Promise<Reply> {
    const [, path = '', search] = /^([^?]*)(.*)$/s.exec(request.url ?? '')!;
    const segments = decodeSegments(path);
    if (!segments) return problem(400, 'The path has a malformed percent escape.');
    const matches = templates.flatMap(({ route, parts }) => {
      const selectors = selectorsOf(parts, segments);
      return selectors ? [{ route, selectors }] : [];
    });
    if (matches.length === 0) return problem(404);
    const match = matches.find(({ route }) => route.method === (request.method === 'HEAD' ? 'GET' : request.method));
    if (!match) {
      const refusal = problem(405);
      const allow = [...new Set(matches.map(({ route }) => route.method))].join(', ').replace('GET', 'GET, HEAD');
      return { ...refusal, headers: { ...refusal.headers, allow } };
    }
    return match.route.handle({
      baseUrl: `${'encrypted' in request.socket ? 'https' : 'http'}://${request.headers.host ?? 'localhost'}${basePath}`,
      selectors: match.selectors,
      query: new URLSearchParams(search),
      header: (name) => request.headers[name]?.toString(),
      text: () => readText(request),
    });
  }

  return (request, response) => {
    answer(request)
      .then(({ status, headers, body }) => response.writeHead(status, headers).end(body))
      .catch((error: unknown) => {
        log.error("An endpoint's reply could not be sent.", error);
        response.destroy();
      });
  };
}

function decodeSegments(path: string): string[] | undefined {
  try {
    return path.split('/').map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

function selectorsOf(parts: readonly string[], segments: readonly string[]): Record<string, string> | undefined {
  const isSelector = (part: string): boolean => part.startsWith('{');
  const fits =
    parts.length === segments.length &&
    parts.every((part, index) => (isSelector(part) ? segments[index] !== '' : part === segments[index]));
  if (!fits) return undefined;
  return Object.fromEntries(
    parts.flatMap((part, index) => (isSelector(part) ? [[part.slice(1, -1), segments[index]!]] : [])),
  );
}

async function readText(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // The excess is read and dropped: a client that is cut off while it writes never sees the refusal.
    for await (const chunk of request as AsyncIterable<Buffer>)
      if ((size += chunk.length) <= MAX_BODY_SIZE) chunks.push(chunk);
  } catch {
    throw new EndpointRequestError(400, 'The body ended early.');
  }
  if (size > MAX_BODY_SIZE) throw new EndpointRequestError(413, `The body is over ${MAX_BODY_SIZE} bytes.`);
  return Buffer.concat(chunks).toString();
}
