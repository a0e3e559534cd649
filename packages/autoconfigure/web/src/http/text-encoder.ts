import { VernalError } from '@vernal/core';
import { charsetOf } from './media-type.js';

export function isUtf8Label(charset: string): boolean {
  return /^utf-?8$/i.test(charset);
}

/** The charset that a `Content-Type` names, unless that is UTF-8, in which strings are sent anyway. */
export function otherCharsetOf(contentType: string | undefined): string | undefined {
  const charset = contentType && charsetOf(contentType);
  return charset && !isUtf8Label(charset) ? charset : undefined;
}

/** Encodes the successive texts of one response. A character that the charset lacks becomes a question mark. */
export async function encoderOf(charset: string): Promise<(text: string) => Buffer> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(charset)) {
    throw new VernalError({
      code: 'WEB_CHARSET_UNSUPPORTED',
      description: `Responses cannot be written in the charset ${String(charset)}.`,
      action:
        'Name another, such as UTF-8, ISO-8859-1 or GBK, in server.servlet.encoding.charset or wherever this one is.',
    });
  }
  let count = 0;
  return (text) => iconv.encode(text, charset, count++ === 0 ? undefined : { addBOM: false });
}
