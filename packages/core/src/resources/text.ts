import { VernalError } from '../errors/vernal-error.js';

/**
 * Decodes a file as people save it: UTF-8 first, UTF-16 when a byte-order mark or its zero bytes give it away,
 * and otherwise Windows-1252. A stated `encoding` overrules the guess. The byte-order mark is dropped.
 */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): string {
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

// A file that is partly UTF-8 would come out garbled under either encoding, so it is refused.
function legacyText(bytes: Uint8Array, name: string): string | undefined {
  const lines = Buffer.from(bytes).toString('latin1').split('\n');
  const accented = lines.map((line, index) => ({ line, number: index + 1 })).filter(({ line }) => /[\x80-\xff]/.test(line));
  const isUtf8 = ({ line }: { line: string }): boolean => decode(Buffer.from(line, 'latin1'), 'utf-8') !== undefined;
  const [modern, legacy] = [accented.find(isUtf8), accented.find((each) => !isUtf8(each))];
  if (modern && legacy) {
    throw undecodable(`${name}:${legacy.number}`, `is not UTF-8, although line ${modern.number} of the file is`);
  }
  return decode(bytes, 'windows-1252');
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
