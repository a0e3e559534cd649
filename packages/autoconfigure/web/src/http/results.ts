// What a handler may return beside plain values.

type HeaderValues = Readonly<Record<string, string | readonly string[]>>;

/** A body with a status and headers. The body is converted like any other result. */
export class ResponseEntity<T = unknown> {
  /** Without one, that of `@ResponseStatus`, or 200. */
  readonly status: number | undefined;
  readonly headers: HeaderValues;

  constructor(
    readonly body?: T,
    { status, headers = {} }: { readonly status?: number | undefined; readonly headers?: HeaderValues } = {},
  ) {
    this.status = status;
    this.headers = headers;
  }

  static ok<T>(body?: T): ResponseEntity<T> {
    return new ResponseEntity(body, { status: 200 });
  }

  static created<T>(location: string, body?: T): ResponseEntity<T> {
    return new ResponseEntity(body, { status: 201, headers: { location: escapeUrl(location) } });
  }

  static noContent(): ResponseEntity<never> {
    return new ResponseEntity<never>(undefined, { status: 204 });
  }

  static status<T>(status: number, body?: T): ResponseEntity<T> {
    return new ResponseEntity(body, { status });
  }

  /** A copy with one more header. */
  header(name: string, value: string | readonly string[]): ResponseEntity<T> {
    return new ResponseEntity(this.body, { status: this.status, headers: { ...this.headers, [name]: value } });
  }
}

/** Sends the client elsewhere. A location that starts with a slash is within the context path. */
export class Redirect {
  constructor(
    readonly location: string,
    readonly status: 301 | 302 | 303 | 307 | 308 = 302,
  ) {}
}

/** A view to render, with the values that it shows. */
export class ModelAndView {
  constructor(
    readonly view: string,
    readonly model: Readonly<Record<string, unknown>> = {},
    readonly status?: number,
  ) {}
}

/** An item of an event stream that has more than data. */
export class ServerSentEvent<T = unknown> {
  constructor(
    readonly data: T,
    readonly options: { readonly event?: string; readonly id?: string | number; readonly retry?: number } = {},
  ) {}
}

/** Escapes what a URL cannot hold, and leaves the escapes that it has. */
export function escapeUrl(url: string): string {
  return url.replace(/[^\x21-\x7e]+|["<>\\^`{|}]|%(?![\da-f]{2})/gi, (text) =>
    encodeURIComponent(Buffer.from(text).toString()),
  );
}
