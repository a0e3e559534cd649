import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { charsetOf } from './media-type.js';
import { ResponseStatusError } from './problem.js';
import { tooLarge } from './read-body.js';
import { decodeBody } from './text.js';

export interface UploadLimits {
  readonly enabled: boolean;
  readonly maxFileSize: number;
  readonly maxRequestSize: number;
  readonly maxParts: number;
}

interface Part {
  readonly name: string;
  readonly fileName: string | undefined;
  readonly type: string;
  readonly chunks: Buffer[];
}

// Kept beside a file and not in its type, which users compare with a text such as 'text/csv'.
const fileCharsets = new WeakMap<File, string>();

/** Splits a multipart body into fields and files. A file's name is without the folders that a client may send. */
export async function parseMultipart(
  bytes: Buffer,
  contentType: string,
  chooseCharset: (named: string | undefined) => string,
  { maxFileSize, maxParts }: UploadLimits,
): Promise<FormData> {
  const parts = await partsOf(bytes, contentType, maxParts);
  const charsets = await namedCharsetsOf(bytes, contentType);
  // Busboy passes over such a part without a word.
  if (charsets.length !== parts.length)
    throw new ResponseStatusError(400, 'A part of the multipart body has no valid Content-Disposition.');

  const form = new FormData();
  for (const [index, { name, fileName, type, chunks }] of parts.entries()) {
    const content = Buffer.concat(chunks);
    const charset = chooseCharset(charsets[index]);
    if (fileName === undefined) form.append(name, decodeBody(content, charset));
    else if (content.length > maxFileSize) throw tooLarge(`The file in '${name}'`, maxFileSize);
    // A browser sends a nameless, empty file for an input that was left alone.
    else if (fileName !== '' || content.length > 0) {
      const file = new File([content], fileName, { type });
      fileCharsets.set(file, charset);
      form.append(name, file);
    }
  }
  return form;
}

/** A field as it is, and a file decoded by its charset. */
export async function textOfPart(part: string | File): Promise<string> {
  if (typeof part === 'string') return part;
  return decodeBody(Buffer.from(await part.arrayBuffer()), fileCharsets.get(part) ?? 'UTF-8');
}

async function partsOf(bytes: Buffer, contentType: string, maxParts: number): Promise<Part[]> {
  const { Busboy } = await import('@fastify/busboy');
  const parts: Part[] = [];
  return new Promise((resolve, reject) => {
    const fail = (cause: unknown): void => reject(malformed(cause));
    try {
      new Busboy({ headers: { 'content-type': contentType }, limits: { parts: maxParts }, isPartAFile: () => true })
        .on('file', (name, content, fileName: string | undefined, _, type) => {
          const chunks: Buffer[] = [];
          parts.push({ name, fileName, type, chunks });
          content.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', fail);
        })
        .on('partsLimit', () => reject(new ResponseStatusError(413, `The upload has more than ${maxParts} parts.`)))
        .on('error', fail)
        .on('finish', () => resolve(parts))
        .end(bytes);
    } catch (cause) {
      fail(cause);
    }
  });
}

/** Busboy does not tell a part's charset, and itself garbles most. The splitter beneath it shows the headers. */
async function namedCharsetsOf(bytes: Buffer, contentType: string): Promise<(string | undefined)[]> {
  const { Dicer } = await import('@fastify/busboy');
  const [, quoted, plain] = /;\s*boundary=(?:"([^"]*)"|([^;\s]*))/i.exec(contentType) ?? [];
  const charsets: (string | undefined)[] = [];
  const note = (headers: Record<string, string[] | undefined>): void =>
    void charsets.push(charsetOf(headers['content-type']?.[0] ?? ''));
  try {
    const splitter = new Dicer({ boundary: quoted ?? plain });
    // The splitter has each error of a part too.
    splitter.on(
      'part',
      (part: Readable) =>
        void part
          .on('header', note)
          .on('error', () => {})
          .resume(),
    );
    const finished = once(splitter, 'finish');
    splitter.end(bytes);
    await finished;
  } catch (cause) {
    throw malformed(cause);
  }
  return charsets;
}

function malformed(cause: unknown): ResponseStatusError {
  return new ResponseStatusError(400, 'The multipart body is malformed.', { cause });
}
