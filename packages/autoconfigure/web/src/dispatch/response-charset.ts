import type { CharsetResolver } from '../http/charset-resolver.js';
import { after, recovering } from '../http/handler.js';
import { charsetOf } from '../http/media-type.js';
import { encoderOf, isUtf8Label } from '../http/text-encoder.js';
import type { Recover, Stage } from './stage.js';

/** Sends texts in the charset that the resolver names, or else the forced one. JSON and event streams stay UTF-8. */
export async function responseCharsetStage(
  resolver: CharsetResolver | undefined,
  forced: string | undefined,
  recover: Recover,
): Promise<Stage | undefined> {
  // Asking for the encoder now makes a charset that has none a fault of the start.
  if (forced && !isUtf8Label(forced)) await encoderOf(forced);
  else if (!resolver?.resolveResponseCharset) return undefined;
  return (next) =>
    recovering(
      (request) =>
        after(next(request), (response) => {
          const { body } = response;
          const type = response.header('content-type') ?? '';
          if (typeof body !== 'string' || !type.startsWith('text/') || !isUtf8Label(charsetOf(type) ?? ''))
            return response;
          const charset = resolver?.resolveResponseCharset?.(request, response) ?? forced;
          if (!charset || isUtf8Label(charset)) return response;
          return encoderOf(charset).then((encode) => {
            response.body = encode(body);
            return response.setHeader('content-type', type.replace(/utf-?8/i, charset));
          });
        }),
      recover,
    );
}
