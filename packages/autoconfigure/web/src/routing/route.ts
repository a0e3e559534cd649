import { ExtensionPoint } from '@vernal/core/spi';
import type { Mapping } from '../http/mapping.js';
import type { WebRequest } from '../http/web-request.js';

/** A handler that is known only at run time. Its result is converted like that of a `@RestController`. */
export interface Route {
  readonly methods: readonly string[];
  readonly path: string;
  readonly consumes?: readonly string[] | undefined;
  readonly produces?: readonly string[] | undefined;
  /** How messages and the list of mappings name it. */
  readonly name?: string | undefined;
  handle(request: WebRequest): unknown;
}

/** A bean that contributes routes. It is asked once, when the server starts. */
export abstract class RouteSource extends ExtensionPoint {
  abstract routes(): Iterable<Route> | Promise<Iterable<Route>>;
}

/** The mappings of the application's server. The list is complete once the server has started. */
export class RequestMappings {
  #mappings: readonly Mapping[] = [];

  all(): readonly Mapping[] {
    return this.#mappings;
  }

  /** @internal */
  record(mappings: readonly Mapping[]): void {
    this.#mappings = mappings;
  }
}
