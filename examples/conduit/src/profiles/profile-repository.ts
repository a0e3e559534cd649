import { Repository } from '@vernal/core';
import { Kysely } from '@vernal/starter-datasource';
import type { Tables } from '../tables.js';
import type { User } from '../users/user.js';
import type { Profile } from './profile.js';

@Repository()
export class ProfileRepository {
  constructor(private readonly db: Kysely<Tables>) {}

  /** The profiles of some users, by id, in one query. */
  async findAll(ids: readonly string[], viewer: User | undefined): Promise<Map<string, Profile>> {
    if (ids.length === 0) return new Map();
    const rows = await this.db
      .selectFrom('users')
      .leftJoin('follows', (join) => join.onRef('followedId', '=', 'id').on('followerId', '=', viewer?.id ?? null))
      .select(['id', 'username', 'bio', 'image', 'followerId'])
      .where('id', 'in', [...new Set(ids)])
      .execute();
    return new Map(rows.map(({ id, followerId, ...user }) => [id, { ...user, following: followerId !== null }]));
  }

  async follow(followerId: string, followedId: string): Promise<void> {
    await this.db
      .insertInto('follows')
      .values({ followerId, followedId })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  async unfollow(followerId: string, followedId: string): Promise<void> {
    await this.db
      .deleteFrom('follows')
      .where('followerId', '=', followerId)
      .where('followedId', '=', followedId)
      .execute();
  }
}
