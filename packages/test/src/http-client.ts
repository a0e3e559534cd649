import { VernalError } from '@vernal/core';

/** Sends requests to the application under test. A path is within its context path, and redirects are not followed. */
export class HttpClient {
  /** @internal */
  constructor(
    private readonly baseUrl: string,
    private readonly send: (request: Request) => Promise<Response>,
  ) {}

  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    if (path.startsWith('/')) return this.send(new Request(this.baseUrl + path, { redirect: 'manual', ...init }));
    throw new VernalError({
      code: 'TEST_PATH_INVALID',
      description: `'${path}' is no path of the application.`,
      action: "Begin it with a slash, as in '/items/1'.",
    });
  }

  get(path: string, init?: RequestInit): Promise<Response> {
    return this.fetch(path, init);
  }

  delete(path: string, init?: RequestInit): Promise<Response> {
    return this.fetch(path, { ...init, method: 'DELETE' });
  }

  /** Text, bytes and forms are sent as they are, and any other body as JSON. */
  post(path: string, body?: unknown, init?: RequestInit): Promise<Response> {
    return this.fetch(path, withBody('POST', body, init));
  }

  put(path: string, body?: unknown, init?: RequestInit): Promise<Response> {
    return this.fetch(path, withBody('PUT', body, init));
  }

  patch(path: string, body?: unknown, init?: RequestInit): Promise<Response> {
    return this.fetch(path, withBody('PATCH', body, init));
  }
}

function withBody(method: string, body: unknown, init: RequestInit = {}): RequestInit {
  const isReady = [FormData, URLSearchParams, Blob, ArrayBuffer, Uint8Array].some((type) => body instanceof type);
  if (body === undefined || typeof body === 'string' || isReady)
    return { ...init, method, body: body as RequestInit['body'] };
  const headers = new Headers(init.headers);
  if (!headers.has('content-type')) headers.set('content-type', 'application/json');
  return { ...init, method, headers, body: JSON.stringify(body) };
}
