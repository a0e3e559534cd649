import { ExtensionPoint } from '@vernal/core/spi';
import type { WebRequest } from './web-request.js';

/** A bean that names the charset of a request's body, ahead of its `Content-Type` and `server.servlet.encoding`. */
export abstract class CharsetResolver extends ExtensionPoint {
  /** `undefined` leaves it to those. */
  abstract resolveCharset(request: WebRequest): string | undefined;
}
