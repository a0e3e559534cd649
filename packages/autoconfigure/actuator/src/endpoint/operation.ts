import { ExtensionPoint } from '@vernal/core/spi';

/** What an operation is called with. `Selector` names the variables of its path. */
export interface OperationRequest<Selector extends string = never, Body = unknown> {
  readonly selectors: Readonly<Record<Selector, string>>;
  readonly query: URLSearchParams;
  /** The JSON of a write operation, as its schema gave it. */
  readonly body: Body;
  header(name: string): string | undefined;
}

/** An operation's result with a status or headers of its own. A string is sent as it is, and anything else as JSON. */
export class EndpointResponse {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    readonly body: unknown,
    { status = 200, headers = {} }: { readonly status?: number; readonly headers?: Record<string, string> } = {},
  ) {
    this.status = status;
    this.headers = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
  }
}

/** Thrown by an operation to refuse a request. The caller sees `detail`. */
export class EndpointRequestError extends Error {
  override readonly name = 'EndpointRequestError';

  constructor(
    readonly status: number,
    readonly detail?: string,
  ) {
    super(detail);
  }
}

/** Says who sees what is set to `when-authorized`. Without such a bean nobody does. */
export abstract class EndpointAuthorizer extends ExtensionPoint {
  abstract isAuthorized(request: OperationRequest): boolean | Promise<boolean>;
}
