import { ExtensionPoint } from '@vernal/core/spi';
import { essenceOf, EVENT_STREAM_TYPE } from '../http/media-type.js';
import type { WebResponse } from '../http/web-response.js';
import type { ServerProperties } from '../settings/server-properties.js';

/** A bean that turns compression on and chooses the responses, in place of `server.compression`. */
export abstract class CompressionPolicy extends ExtensionPoint {
  /** Not asked about ranges, event streams, and what is encoded already or says `no-transform`. */
  abstract shouldCompress(response: WebResponse): boolean;
}

export class TypeAndSizePolicy extends CompressionPolicy {
  constructor(private readonly settings: ServerProperties['compression']) {
    super();
  }

  shouldCompress({ headers, body }: WebResponse): boolean {
    const { mimeTypes, minResponseSize } = this.settings;
    const isWhole = typeof body === 'string' || body instanceof Uint8Array;
    const size = isWhole ? Buffer.byteLength(body) : Number(headers['content-length'] ?? Infinity);
    return size >= minResponseSize && mimeTypes.includes(essenceOf(String(headers['content-type'])));
  }
}

/** Whether a response is to be compressed. The server's own plugin then does it. */
export function isCompressible(response: WebResponse, policy: CompressionPolicy): boolean {
  const { status, headers, body } = response;
  if (body === undefined || status === 206 || headers['content-encoding']) return false;
  return (
    !String(headers['content-type']).startsWith(EVENT_STREAM_TYPE) &&
    !String(headers['cache-control']).includes('no-transform') &&
    policy.shouldCompress(response)
  );
}
