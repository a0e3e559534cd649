import { STATUS_CODES } from 'node:http';

/** The body of an error response, as RFC 9457 defines it. */
export interface ProblemDetail {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail?: string | undefined;
  readonly instance?: string | undefined;
  readonly [extension: string]: unknown;
}

export function isProblem(value: unknown): value is ProblemDetail {
  const { type, title, status } = Object(value) as Partial<ProblemDetail>;
  return typeof type === 'string' && typeof title === 'string' && typeof status === 'number' && status >= 400;
}

export interface ResponseStatusOptions extends ErrorOptions {
  /** A URI that names the kind of problem. */
  readonly type?: string;
  readonly title?: string;
  /** Further members of the problem details. */
  readonly properties?: Readonly<Record<string, unknown>>;
  readonly headers?: Readonly<Record<string, string>>;
}

/** An error that is answered with its status. The client sees `detail`, and never the cause. */
export class ResponseStatusError extends Error {
  readonly headers: Readonly<Record<string, string>>;
  readonly #options: ResponseStatusOptions;

  constructor(
    readonly status: number,
    readonly detail?: string,
    options: ResponseStatusOptions = {},
  ) {
    super(detail ?? titleOf(status), options);
    this.name = new.target.name;
    this.headers = options.headers ?? {};
    this.#options = options;
  }

  toProblem(instance?: string): ProblemDetail {
    const { type = 'about:blank', title = titleOf(this.status), properties } = this.#options;
    return { type, title, status: this.status, detail: this.detail, instance, ...properties };
  }
}

/** One thing that is wrong with a request. */
export interface FieldError {
  readonly in: 'path' | 'query' | 'header' | 'cookie' | 'part' | 'body';
  /** Such as `page` or `lines[0].price`. It is empty for the body as a whole. */
  readonly field: string;
  readonly message: string;
}

/** A 400 that lists every bad field. */
export class ValidationError extends ResponseStatusError {
  constructor(readonly errors: readonly FieldError[]) {
    super(400, summaryOf(errors), { properties: { errors } });
  }
}

const MOST_SUMMARISED = 5;

function summaryOf(errors: readonly FieldError[]): string {
  const named = errors.slice(0, MOST_SUMMARISED).map((error) => `${error.field || error.in}: ${error.message}`);
  const more = errors.length - named.length;
  return `The request is invalid. ${named.join('; ')}${more > 0 ? `; and ${more} more` : ''}`;
}

export function titleOf(status: number): string {
  return STATUS_CODES[status] ?? `Status ${status}`;
}

export function unsupportedType(given: string | undefined, supported: readonly string[]): ResponseStatusError {
  const problem = given ? `The Content-Type ${given} is not supported` : 'The request has no Content-Type';
  return new ResponseStatusError(415, `${problem}. Send ${supported.join(' or ')}.`, {
    headers: { accept: supported.join(', ') },
  });
}

export function notAcceptable(offers: readonly string[]): ResponseStatusError {
  return new ResponseStatusError(406, `The Accept header allows none of: ${offers.join(', ')}.`);
}
