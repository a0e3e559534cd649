import { type Fault, VernalError } from '@vernal/core';

/** A call that failed. Its `code` says how. It is a 500 for the application's own client, whatever `status` is. */
export class RestClientError extends VernalError {
  /** The status of the reply, if there was one. */
  readonly status: number | undefined;
  /** The text of the reply, if there was one. */
  readonly body: string | undefined;

  constructor(fault: Fault, reply?: { readonly status: number; readonly body: string }) {
    super(fault);
    this.status = reply?.status;
    this.body = reply?.body;
  }
}
