import { Component, Inject } from '@vernal/core';
import * as z from 'zod';
import { EndpointAuthorizer, type OperationRequest } from './operation.js';

export const show = z.enum(['never', 'when-authorized', 'always']);

export type Show = z.output<typeof show>;

/** Decides a `show-details` or `show-values` setting for one request. */
@Component()
export class Disclosure {
  readonly #authorizer: EndpointAuthorizer | undefined;

  constructor(@Inject(EndpointAuthorizer, { optional: true }) authorizer?: EndpointAuthorizer) {
    this.#authorizer = authorizer;
  }

  async allows(setting: Show, request: OperationRequest): Promise<boolean> {
    if (setting !== 'when-authorized') return setting === 'always';
    return (await this.#authorizer?.isAuthorized(request)) === true;
  }
}
