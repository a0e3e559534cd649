import { ExtensionPoint } from '@vernal/core/spi';
import type { WebRequest } from './web-request.js';
import type { WebResponse } from './web-response.js';

/** A bean that names charsets, ahead of `server.servlet.encoding`. With `undefined` it leaves the choice as it is. */
export abstract class CharsetResolver extends ExtensionPoint {
  /** That of a request's body, ahead of its `Content-Type` too. */
  resolveRequestCharset?(request: WebRequest): string | undefined;
  /** That of a text or a view which would be sent in UTF-8. */
  resolveResponseCharset?(request: WebRequest, response: WebResponse): string | undefined;
}
