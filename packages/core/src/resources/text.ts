import { isUtf8 as isValidUtf8 } from 'node:buffer';
import { VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';

const log = getLogger('vernal.resources');

/**
 * Decodes a file as people save it: UTF-8 first, UTF-16 when a byte-order mark or its zero bytes give it away,
 * and otherwise Windows-1252. A stated `encoding` overrules the guess. The byte-order mark is dropped.
 */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): string {
  if (encoding !== undefined && decode(new Uint8Array(), encoding) === undefined) {
    throw new VernalError({
      code: 'FILE_ENCODING',
      description: `${name} is to be read as '${encoding}', which is no known encoding.`,
      action: 'Correct that name, to one such as utf-8, iso-8859-1 or gbk.',
      place: name,
    });
  }
  const chosen = encoding ?? utf16Flavour(bytes);
  const text = chosen === undefined ? (decode(bytes, 'utf-8') ?? legacyText(bytes, name)) : decode(bytes, chosen);
  if (text === undefined || text.includes('\0')) {
    throw undecodable(name, `is not ${chosen ?? 'UTF-8, UTF-16 or Windows-1252'} text`);
  }
  // Files that were joined together keep a mark at the start of each part.
  return text.replace(/^\uFEFF+/gm, '');
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // Streaming avoids a short cut in some versions of Node that reads Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

// Byte patterns that Western text never has: the commonest UTF-8 sequences, and runs of Cyrillic or East Asian letters.
const SURELY_UTF8 = /[\xc2-\xc5\xd0\xd1][\x80-\xbf]|\xe2\x80[\x80-\xbf]|(?:[\xe3-\xed][\x80-\xbf]{2}){2}/;
const OTHER_CODE_PAGE = /[\xa1-\xff]{4}|(?:[\x81-\x83][\x40-\xff]){2}/;

function legacyText(bytes: Uint8Array, name: string): string | undefined {
  const raw = Buffer.from(bytes).toString('latin1');
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(raw)?.[1];
  if (declared && !/^utf/i.test(declared)) return decode(bytes, declared);

  const lines = raw.split('\n');
  const foreign = lines.findIndex((line) => OTHER_CODE_PAGE.test(line) && !isUtf8(line));
  if (foreign >= 0) {
    log.warn(`${name}:${foreign + 1} is read as Windows-1252, and looks like another code page. Save the file as UTF-8.`);
  } else if (SURELY_UTF8.test(raw)) {
    // Under either encoding a part of it would come out garbled.
    throw undecodable(`${name}:${lines.findIndex((line) => !isUtf8(line)) + 1}`, 'is not UTF-8, although other text in the file is');
  }
  return decode(bytes, 'windows-1252');
}

function isUtf8(line: string): boolean {
  return isValidUtf8(Buffer.from(line, 'latin1'));
}

function utf16Flavour(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const zero = bytes.subarray(0, 64).indexOf(0);
  if (zero < 0) return undefined;
  return zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
}

function undecodable(place: string, problem: string): VernalError {
  return new VernalError({
    code: 'FILE_ENCODING',
    description: `${place} ${problem}.`,
    action: 'Save the file as UTF-8.',
    place,
  });
}

/** Turns an offset in `text` into a line and a column, both counted from 1. */
export function positionFinder(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0];
  for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  };
}
