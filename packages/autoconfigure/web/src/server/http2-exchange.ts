import type { OutgoingHttpHeaders } from 'node:http';
import type { Http2ServerRequest } from 'node:http2';
import { ResponseStatusError } from '../http/problem.js';
import { HOP_BY_HOP } from '../http/web-response.js';

/** Lets code that was written for HTTP/1.1 answer an HTTP/2 request. */
export function adaptHttp2(request: Http2ServerRequest): void {
  // Node would end the body of a cancelled request as if all of it had come.
  request.once('aborted', () => request.destroy());
  const { stream } = request;
  const respond = stream.respond.bind(stream);
  stream.respond = (headers, options) => respond(sendable(headers as OutgoingHttpHeaders), options);
}

/** Fails the body of a request that has not all come after `timeout` ms. Node has that only for HTTP/1.1. */
export function limitHttp2Request(request: Http2ServerRequest, timeout: number): void {
  const { stream } = request;
  if (timeout === 0 || stream.endAfterHeaders) return;
  const timer = setTimeout(() => {
    if (stream.state.remoteClose) return;
    // Whoever reads the body answers. A reply from here would collide with the one that the server then sends.
    request.on('error', () => {}).destroy(new ResponseStatusError(408));
    const close = (): void => void setImmediate(() => stream.close());
    if (stream.writableFinished) close();
    else stream.once('finish', close);
  }, timeout);
  stream.once('close', () => clearTimeout(timer));
}

// Node throws on a header of the connection, and on a list for some others, at a point where neither server can recover.
function sendable(headers: OutgoingHttpHeaders): OutgoingHttpHeaders {
  const kept = { ...headers };
  for (const [name, value] of Object.entries(headers)) {
    if (HOP_BY_HOP.includes(name)) delete kept[name];
    else if (Array.isArray(value) && name !== 'set-cookie') kept[name] = value.join(', ');
  }
  return kept;
}
