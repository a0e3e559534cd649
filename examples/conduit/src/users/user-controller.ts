import { GetMapping, PostMapping, PutMapping, RequestBody, ResponseStatus, RestController } from '@vernal/starter-web';
import * as z from 'zod';
import { CurrentUser } from '../security/current-user.js';
import { Tokens } from '../security/tokens.js';
import { UserService } from './user-service.js';
import { Credentials, Registration, type User, UserChanges } from './user.js';

interface UserReply {
  readonly user: Pick<User, 'email' | 'username' | 'bio' | 'image'> & { readonly token: string };
}

@RestController('/api')
export class UserController {
  constructor(
    private readonly users: UserService,
    private readonly tokens: Tokens,
  ) {}

  @PostMapping('/users')
  @ResponseStatus(201)
  async register(@RequestBody(z.object({ user: Registration })) body: { user: Registration }): Promise<UserReply> {
    return this.#reply(await this.users.register(body.user));
  }

  @PostMapping('/users/login')
  async logIn(@RequestBody(z.object({ user: Credentials })) body: { user: Credentials }): Promise<UserReply> {
    return this.#reply(await this.users.logIn(body.user));
  }

  @GetMapping('/user')
  current(@CurrentUser() user: User): Promise<UserReply> {
    return this.#reply(user);
  }

  @PutMapping('/user')
  async update(
    @CurrentUser() user: User,
    @RequestBody(z.object({ user: UserChanges })) body: { user: UserChanges },
  ): Promise<UserReply> {
    return this.#reply(await this.users.update(user, body.user));
  }

  async #reply({ id, email, username, bio, image }: User): Promise<UserReply> {
    return { user: { email, username, bio, image, token: await this.tokens.issue(id) } };
  }
}
