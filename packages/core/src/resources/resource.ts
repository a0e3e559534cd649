import { displayPath } from '../errors/place.js';
import { maskSecrets } from '../errors/secrets.js';
import { VernalError } from '../errors/vernal-error.js';
import { kindOfPath, readBytes } from './files.js';
import { decodeText } from './text.js';

/** Something that can be read, wherever it is. It need not exist. */
export abstract class ReadableResource {
  /** Its path, if it is a file. */
  readonly file: string | undefined;

  /** @param location How messages name it. */
  constructor(
    readonly location: string,
    file?: string,
  ) {
    this.file = file;
  }

  abstract exists(): Promise<boolean>;

  abstract bytes(): Promise<Uint8Array>;

  /** The content as UTF-8, UTF-16 or Windows-1252, whichever it is, unless `encoding` says. */
  async text(encoding?: string): Promise<string> {
    return decodeText(await this.bytes(), this.location, encoding);
  }
}

export class FileResource extends ReadableResource {
  declare readonly file: string;

  constructor(file: string) {
    super(displayPath(file), file);
  }

  async exists(): Promise<boolean> {
    return kindOfPath(this.file) !== undefined;
  }

  async bytes(): Promise<Uint8Array> {
    if (!(await this.exists())) throw resourceNotFound(this.location, 'does not exist');
    return readBytes(this.file);
  }
}

const HTTP_TIMEOUT = 30_000;

export class HttpResource extends ReadableResource {
  readonly #url: URL;

  constructor(url: string) {
    super(maskSecrets(url));
    this.#url = new URL(url);
  }

  async exists(): Promise<boolean> {
    // Not HEAD, which many servers refuse.
    const response = await this.#get();
    await response.body?.cancel();
    return response.ok;
  }

  async bytes(): Promise<Uint8Array> {
    const response = await this.#get();
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    await response.body?.cancel();
    throw resourceNotFound(this.location, `was answered with status ${response.status}`);
  }

  async #get(): Promise<Response> {
    // fetch refuses a URL with credentials, so they travel as a header.
    const url = new URL(this.#url);
    const credentials = decodeURIComponent(`${url.username}:${url.password}`);
    const headers: Record<string, string> = url.username ? { authorization: `Basic ${Buffer.from(credentials).toString('base64')}` } : {};
    url.username = url.password = '';
    try {
      return await fetch(url, { headers, signal: AbortSignal.timeout(HTTP_TIMEOUT) });
    } catch (cause) {
      throw new VernalError({
        code: 'RESOURCE_UNREACHABLE',
        description: `${this.location} could not be fetched.`,
        action: 'Check the address, and that the server is up.',
        cause,
      });
    }
  }
}

function resourceNotFound(location: string, problem: string): VernalError {
  return new VernalError({
    code: 'RESOURCE_NOT_FOUND',
    description: `The resource ${location} ${problem}.`,
    action: 'Correct the location, or ask exists() before reading it.',
  });
}
