import { Service } from '@vernal/core';
import { Transactional } from '@vernal/starter-datasource';
import { Invalid, NotFound } from '../errors.js';
import { UserRepository } from '../users/user-repository.js';
import type { User } from '../users/user.js';
import { ProfileRepository } from './profile-repository.js';
import type { Profile } from './profile.js';

@Service()
@Transactional()
export class ProfileService {
  constructor(
    private readonly users: UserRepository,
    private readonly profiles: ProfileRepository,
  ) {}

  @Transactional({ readOnly: true })
  async find(username: string, viewer: User | undefined): Promise<Profile> {
    return this.#profileOf(await this.#idOf(username), viewer);
  }

  async follow(username: string, follower: User): Promise<Profile> {
    const id = await this.#idOf(username);
    if (id === follower.id) throw new Invalid('profile', 'is your own');
    await this.profiles.follow(follower.id, id);
    return this.#profileOf(id, follower);
  }

  async unfollow(username: string, follower: User): Promise<Profile> {
    const id = await this.#idOf(username);
    await this.profiles.unfollow(follower.id, id);
    return this.#profileOf(id, follower);
  }

  async #idOf(username: string): Promise<string> {
    const user = await this.users.findBy('username', username);
    if (!user) throw new NotFound('profile');
    return user.id;
  }

  async #profileOf(id: string, viewer: User | undefined): Promise<Profile> {
    return (await this.profiles.findAll([id], viewer)).get(id)!;
  }
}
