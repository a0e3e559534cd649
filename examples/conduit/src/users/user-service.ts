import { randomUUID } from 'node:crypto';
import { Service } from '@vernal/core';
import { DuplicateKeyError } from '@vernal/starter-datasource';
import { Invalid, Unauthenticated } from '../errors.js';
import { Passwords } from '../security/passwords.js';
import { UserRepository } from './user-repository.js';
import type { Credentials, Registration, User, UserChanges } from './user.js';

@Service()
export class UserService {
  constructor(
    private readonly users: UserRepository,
    private readonly passwords: Passwords,
  ) {}

  async register({ email, username, password }: Registration): Promise<User> {
    const passwordHash = await this.passwords.hash(password);
    const user = { id: randomUUID(), email, username, passwordHash, bio: null, image: null };
    return this.users.insert(user).catch((error: unknown) => this.#explain(error, user));
  }

  async logIn({ email, password }: Credentials): Promise<User> {
    const user = await this.users.findBy('email', email);
    const matches = await this.passwords.matches(password, user?.passwordHash);
    if (!user || !matches) throw new Unauthenticated('email or password', 'is invalid');
    return user;
  }

  async update(user: User, { password, ...rest }: UserChanges): Promise<User> {
    const changes = password ? { ...rest, passwordHash: await this.passwords.hash(password) } : rest;
    if (Object.keys(changes).length === 0) return user;
    return this.users.update(user.id, changes).catch((error: unknown) => this.#explain(error, { ...user, ...changes }));
  }

  // The unique indexes decide, since two requests at once would both pass a check beforehand.
  async #explain(error: unknown, { id, email }: User): Promise<never> {
    if (!(error instanceof DuplicateKeyError)) throw error;
    const holder = await this.users.findBy('email', email);
    throw new Invalid(holder && holder.id !== id ? 'email' : 'username', 'has already been taken');
  }
}
