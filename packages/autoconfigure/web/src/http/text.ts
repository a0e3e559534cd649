// From the bytes of a request to text, JSON and form fields. Whatever is malformed is a 400.
import secureJson from 'secure-json-parse';
import { ResponseStatusError } from './problem.js';

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

/** Decodes a body. A byte-order mark overrules the charset, and is dropped. */
export function decodeBody(bytes: Buffer, charset: string): string {
  const marked = markedCharsetOf(bytes);
  if (!marked && (charset === 'UTF-8' || charset === 'utf-8')) {
    // This is the quicker decoder. It puts U+FFFD for what is malformed, so only a text with that needs the strict one.
    const text = bytes.toString();
    if (!text.includes('\uFFFD')) return text;
  }
  const label = marked ?? charset.toLowerCase();
  // TextDecoder takes this label to mean Windows-1252.
  if (label === 'iso-8859-1' || label === 'latin1') return bytes.toString('latin1');
  const decoder = label === 'utf-8' ? UTF_8 : decoderOf(label === 'utf-16' ? byteOrderOf(bytes) : label);
  try {
    // Streaming keeps some Node releases from a shortcut that reads Windows-1252 as ISO-8859-1.
    return decoder === UTF_8 ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    throw new ResponseStatusError(400, `The body is not valid ${charset}. Name its charset in the Content-Type.`, {
      cause,
    });
  }
}

function markedCharsetOf(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : undefined;
}

// Unmarked UTF-16 is big-endian by the standard, and little-endian from Windows. An ASCII start tells which.
function byteOrderOf([first, second]: Buffer): string {
  return first !== 0 && second === 0 ? 'utf-16le' : 'utf-16be';
}

function decoderOf(label: string): typeof UTF_8 {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch (cause) {
    throw new ResponseStatusError(415, `The charset ${label} is not supported. Send UTF-8.`, { cause });
  }
}

/** Parses JSON, and refuses keys that would reach a prototype if the value were merged into another. */
export function parseJson(text: string): unknown {
  try {
    return secureJson.parse(text);
  } catch (cause) {
    throw new ResponseStatusError(400, `The body is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

export function parseForm(bytes: Buffer, charset: string): URLSearchParams {
  // UTF-16 is the one charset in which & and = are not single bytes.
  const isWide = /^utf-16/i.test(charset) && bytes.includes(0);
  const source = (isWide ? Buffer.from(decodeBody(bytes, charset)) : bytes).toString('latin1');
  if (/%(?![\da-f]{2})/i.test(source)) throw new ResponseStatusError(400, 'The form has a bad percent escape.');
  const decode = (part: string): string => {
    const unescaped = part
      .replaceAll('+', ' ')
      .replace(/%([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));
    return decodeBody(Buffer.from(unescaped, 'latin1'), isWide ? 'utf-8' : charset);
  };
  const fields = new URLSearchParams();
  for (const pair of source.split('&').filter(Boolean)) {
    const [name = '', ...value] = pair.split('=');
    fields.append(decode(name), decode(value.join('=')));
  }
  return fields;
}
