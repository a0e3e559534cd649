import { existsSync, realpathSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { type ResourceLoader, VernalError } from '@vernal/core';
import { maxAgeOf } from '../http/duration.js';
import { ResponseStatusError } from '../http/problem.js';
import { decodePart } from '../http/request-target.js';
import { escapeUrl } from '../http/results.js';
import type { WebRequest } from '../http/web-request.js';
import { WebResponse } from '../http/web-response.js';

// A filter's pattern must see a file under its one name. That rules out empty segments and hidden separators.
const REFUSED = /\/\/|%2F|[\\\0]|\/\.(?!well-known\/)/;

/** Serves the files below some folders, with validators and ranges. A bean replaces `boot.web.resources`. */
export class StaticFiles {
  readonly #folders: readonly string[];
  readonly #prefix: string;
  readonly #maxAge: number;

  /** `prefix` is the path below which they are served, and `maxAge` is seconds, or a text such as `1h`. */
  constructor(
    folders: readonly string[],
    { prefix = '', maxAge = 0 }: { readonly prefix?: string; readonly maxAge?: number | string } = {},
  ) {
    this.#prefix = prefix.replace(/^\/?/, '/').replace(/\/$/, '');
    this.#maxAge = maxAgeOf(maxAge, 'static files');
    this.#folders = folders.filter((folder) => existsSync(folder)).map((folder) => realpathSync(folder));
  }

  /** @internal */
  get isEmpty(): boolean {
    return this.#folders.length === 0;
  }

  /** The response for the file at the request's path, if there is one. */
  async serve(request: WebRequest): Promise<WebResponse | undefined> {
    const { method, contextPath, target } = request;
    if (!`${request.path}/`.startsWith(`${this.#prefix}/`) || REFUSED.test(request.path)) return undefined;
    const name = decodePart(request.path.slice(this.#prefix.length));
    const file = await this.find(name.endsWith('/') ? `${name}index.html` : name);
    if (!file) {
      if (name.endsWith('/') || !(await this.find(`${name}/index.html`))) return undefined;
      // The slash makes the page's relative links work.
      const location = `${escapeUrl(contextPath + request.path).replace(/[?#]/g, encodeURIComponent)}/`;
      return new WebResponse(302, { location: location + escapeUrl(/\?.*/s.exec(target)?.[0] ?? '') });
    }
    if (method === 'GET' || method === 'HEAD') return this.#send(file, request);
    const allow = 'GET, HEAD, OPTIONS';
    if (method === 'OPTIONS') return new WebResponse(200, { allow });
    throw new ResponseStatusError(405, `${method} is not supported here. Use ${allow}.`, { headers: { allow } });
  }

  /** The file of a name, unless that, or a link on the way, leads out of its folder. */
  async find(name: string): Promise<string | undefined> {
    for (const folder of this.#folders) {
      const file = await realpath(path.join(folder, name)).catch(() => undefined);
      if (file?.startsWith(folder + path.sep) && (await stat(file)).isFile()) return file;
    }
    return undefined;
  }

  async #send(file: string, request: WebRequest): Promise<WebResponse> {
    const { send } = await import('@fastify/send');
    // It reads only the method and the headers of a request.
    const incoming = { method: request.method, headers: request.headers } as unknown as Parameters<typeof send>[0];
    const options = { root: path.dirname(file), maxAge: this.#maxAge * 1000, dotfiles: 'allow' } as const;
    const { statusCode, headers, stream } = await send(incoming, encodeURIComponent(path.basename(file)), options);
    request.own(stream as Readable);
    const response = new WebResponse(statusCode, { 'x-content-type-options': 'nosniff' }, stream as Readable);
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (statusCode < 400) return response;
    response.discardBody();
    const range = response.header('content-range');
    throw new ResponseStatusError(statusCode, undefined, { headers: range ? { 'content-range': range } : {} });
  }
}

/** The folders of some locations. A `classpath:` one stands for a folder in each package that has resources. */
export function foldersOf(locations: readonly string[], resources: ResourceLoader): string[] {
  return locations.flatMap((location) => {
    const name = /^(?:classpath:|(?=[^:]*$))(.*)$/s.exec(location)?.[1];
    if (name !== undefined) return resources.classpath.map((folder) => path.join(folder, name));
    const { file } = resources.getResource(location);
    if (file) return file;
    throw new VernalError({
      code: 'WEB_STATIC_LOCATION_INVALID',
      description: `The static location '${location}' is not a folder on this machine.`,
      action: 'Use classpath: or file: in boot.web.resources.static-locations.',
    });
  });
}
