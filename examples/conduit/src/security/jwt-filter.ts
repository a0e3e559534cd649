import { Component } from '@vernal/core';
import { WebFilter, type WebRequest, type WebResponse } from '@vernal/starter-web';
import { Unauthenticated } from '../errors.js';
import { UserRepository } from '../users/user-repository.js';
import { CurrentUser } from './current-user.js';
import { Tokens } from './tokens.js';

/** Finds the user of `Authorization: Token …`. Whether a handler needs one is for its `@CurrentUser` to say. */
@Component()
export class JwtFilter extends WebFilter {
  override readonly paths = ['/api/**'];
  // A client with a stale token must be able to log in again.
  override readonly excludePaths = ['/api/users/**'];

  constructor(
    private readonly tokens: Tokens,
    private readonly users: UserRepository,
  ) {
    super();
  }

  async filter(request: WebRequest, next: () => Promise<WebResponse>): Promise<WebResponse> {
    const header = request.header('authorization');
    if (header) {
      const id = await this.tokens.verify(header.replace(/^(Token|Bearer) +/i, ''));
      const user = id && (await this.users.findBy('id', id));
      if (!user) throw new Unauthenticated('token', 'is invalid or has expired');
      request.attributes.set(CurrentUser, user);
    }
    return next();
  }
}
