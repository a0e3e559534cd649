import { once } from 'node:events';
import { Readable } from 'node:stream';
import type { ReadableStream as WebStream } from 'node:stream/web';
import { BodyStream } from '../http/body-stream.js';
import { after, type MaybePromise } from '../http/handler.js';
import { jsonOf } from '../http/json.js';
import { BYTES_TYPE, essenceOf, EVENT_STREAM_TYPE, NDJSON_TYPE, negotiate, withUtf8 } from '../http/media-type.js';
import { notAcceptable } from '../http/problem.js';
import { ServerSentEvent } from '../http/results.js';
import { encoderOf, otherCharsetOf } from '../http/text-encoder.js';
import type { WebRequest } from '../http/web-request.js';
import { HOP_BY_HOP, WebResponse } from '../http/web-response.js';

const ITEM_TYPES = [EVENT_STREAM_TYPE, NDJSON_TYPE];

const asItIs = (chunk: unknown): string | Uint8Array => chunk as string | Uint8Array;

interface StreamOptions {
  readonly status: number;
  readonly type: string | undefined;
  readonly conform: (item: unknown) => unknown;
}

/** `Readable.from` gives object mode even to text and bytes. Where no media type decides, the first item does. */
export async function readableResponse(
  source: Readable,
  request: WebRequest,
  options: StreamOptions,
): Promise<WebResponse> {
  const { status, type } = options;
  const isDecided = type !== undefined || ITEM_TYPES.some((each) => request.accept?.includes(each));
  try {
    const hasItems = source.readableObjectMode && (isDecided || !(await startsWithBytes(source, request.signal)));
    return await (hasItems ? itemsResponse(source, request, options) : bytesResponse(source, request, status, type));
  } catch (error) {
    source.destroy();
    throw error;
  }
}

async function startsWithBytes(source: Readable, signal: AbortSignal): Promise<boolean> {
  if (source.readable && source.readableLength === 0) await once(source, 'readable', { signal });
  const first: unknown = source.read();
  if (first === null) return true;
  source.unshift(first);
  return typeof first === 'string' || first instanceof Uint8Array;
}

async function bytesResponse(
  source: Readable,
  request: WebRequest,
  status: number,
  type = BYTES_TYPE,
): Promise<WebResponse> {
  const body = await BodyStream.open(source, asItIs, { isLive: essenceOf(type) === EVENT_STREAM_TYPE, request });
  return new WebResponse(status, { 'content-type': type }, body);
}

/** An async iterable as server-sent events or NDJSON; for any other media type, its items are the body's chunks. */
export async function itemsResponse(
  source: AsyncIterable<unknown>,
  request: WebRequest,
  options: StreamOptions,
): Promise<WebResponse> {
  const { status, type = negotiate(request.accept, ITEM_TYPES), conform } = options;
  if (!type) {
    await source[Symbol.asyncIterator]().return?.();
    throw notAcceptable(ITEM_TYPES);
  }
  const essence = essenceOf(type);
  const charset = otherCharsetOf(type);
  const encode = charset ? await encoderOf(charset) : asItIs;
  const format = (item: unknown): MaybePromise<string | Uint8Array> => {
    if (item instanceof Uint8Array) return item;
    const event = item instanceof ServerSentEvent ? item : new ServerSentEvent(item);
    return after(conform(event.data), (data) => {
      if (essence === EVENT_STREAM_TYPE) return eventText(data, event.options);
      return encode(typeof data === 'string' && essence !== NDJSON_TYPE ? data : `${jsonOf(data ?? null)}\n`);
    });
  };
  const body = await BodyStream.open(source, format, { isLive: true, request });
  return new WebResponse(status, { 'content-type': withUtf8(type), 'cache-control': 'no-cache, no-transform' }, body);
}

function eventText(data: unknown, options: ServerSentEvent['options']): string {
  const fields = Object.entries(options).filter(([, value]) => value !== undefined);
  const broken = fields.find(([, value]) => /[\r\n\0]/.test(String(value)));
  if (broken) throw new TypeError(`The ${broken[0]} of a server-sent event cannot hold a line break.`);
  const lines = (typeof data === 'string' ? data : (jsonOf(data) ?? '')).split(/\r\n|[\r\n]/);
  return `${[...fields, ...lines.map((line) => ['data', line])].map(([name, value]) => `${name}: ${value}\n`).join('')}\n`;
}

/** A web `Response`, which may be one that `fetch` gave. */
export async function fetchedResponse(fetched: Response, request: WebRequest): Promise<WebResponse> {
  const { status, headers, body, type } = fetched;
  const response = body
    ? await bytesResponse(
        Readable.fromWeb(body as WebStream),
        request,
        status,
        headers.get('content-type') ?? undefined,
      )
    : new WebResponse(status);
  // fetch has decoded the body, and left the headers that describe the encoded one.
  const isDecoded = type !== 'default' && headers.has('content-encoding');
  const dropped = [...HOP_BY_HOP, 'content-type', ...(isDecoded ? ['content-encoding', 'content-length'] : [])];
  for (const [name, value] of headers) if (!dropped.includes(name)) response.appendHeader(name, value);
  return response;
}
