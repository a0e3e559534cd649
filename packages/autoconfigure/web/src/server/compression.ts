import { essenceOf } from '../http/media-type.js';
import type { WebResponse } from '../http/web-response.js';
import type { ServerProperties } from '../settings/server-properties.js';

/** Whether `server.compression` wants a response compressed. The server's own plugin then does it. */
export function isCompressible(
  { status, headers, body }: WebResponse,
  { mimeTypes, minResponseSize }: ServerProperties['compression'],
): boolean {
  if (body === undefined || status === 206 || headers['content-encoding']) return false;
  const isWhole = typeof body === 'string' || body instanceof Uint8Array;
  return (
    (isWhole ? Buffer.byteLength(body) : Number(headers['content-length'] ?? Infinity)) >= minResponseSize &&
    mimeTypes.includes(essenceOf(String(headers['content-type']))) &&
    !String(headers['cache-control']).includes('no-transform')
  );
}
