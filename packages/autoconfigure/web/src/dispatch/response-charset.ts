import { VernalError } from '@vernal/core';
import { after } from '../http/handler.js';
import { charsetOf } from '../http/media-type.js';
import type { Stage } from './stage.js';

/** Sends text responses in another charset than UTF-8. JSON and event streams are UTF-8 by definition, and stay so. */
export async function responseCharsetStage(charset: string): Promise<Stage> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(charset)) {
    throw new VernalError({
      code: 'WEB_CHARSET_UNSUPPORTED',
      description: `Responses cannot be written in the charset ${String(charset)}.`,
      action: 'Choose another server.servlet.encoding.charset, or turn force-response off.',
    });
  }
  return (next) => (request) =>
    after(next(request), (response) => {
      const type = response.header('content-type') ?? '';
      if (typeof response.body !== 'string' || !type.startsWith('text/') || charsetOf(type) !== 'utf-8')
        return response;
      response.body = iconv.encode(response.body, charset);
      return response.setHeader('content-type', type.replace('utf-8', charset));
    });
}
