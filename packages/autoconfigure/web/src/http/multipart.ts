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

/** Splits a multipart body into fields and files. A file's name is without the folders that a client may send. */
export async function parseMultipart(
  bytes: Buffer,
  contentType: string,
  charset: string,
  { maxFileSize, maxParts }: UploadLimits,
): Promise<FormData> {
  const { Busboy } = await import('@fastify/busboy');
  const parts: { name: string; fileName: string | undefined; type: string; chunks: Buffer[] }[] = [];
  await new Promise<void>((resolve, reject) => {
    const malformed = (cause: unknown): void =>
      reject(new ResponseStatusError(400, 'The multipart body is malformed.', { cause }));
    try {
      new Busboy({ headers: { 'content-type': contentType }, limits: { parts: maxParts }, isPartAFile: () => true })
        .on('file', (name, content, fileName: string | undefined, _, type) => {
          const chunks: Buffer[] = [];
          parts.push({ name, fileName, type, chunks });
          content.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', malformed);
        })
        .on('partsLimit', () => reject(new ResponseStatusError(413, `The upload has more than ${maxParts} parts.`)))
        .on('error', malformed)
        .on('finish', resolve)
        .end(bytes);
    } catch (cause) {
      malformed(cause);
    }
  });

  const form = new FormData();
  for (const { name, fileName, type, chunks } of parts) {
    const content = Buffer.concat(chunks);
    if (fileName === undefined) form.append(name, decodeBody(content, charsetOf(contentType) ?? charset));
    else if (content.length > maxFileSize) throw tooLarge(`The file in '${name}'`, maxFileSize);
    // A browser sends a nameless, empty file for an input that was left alone.
    else if (fileName !== '' || content.length > 0) form.append(name, new File([content], fileName, { type }));
  }
  return form;
}
