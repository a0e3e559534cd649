import { Repository } from '@vernal/core';
import { Kysely } from '@vernal/starter-datasource';
import type { Tables } from '../tables.js';
import type { User } from './user.js';

@Repository()
export class UserRepository {
  constructor(private readonly db: Kysely<Tables>) {}

  findBy(column: 'id' | 'email' | 'username', value: string): Promise<User | undefined> {
    return this.db.selectFrom('users').selectAll().where(column, '=', value).executeTakeFirst();
  }

  insert(user: User): Promise<User> {
    return this.db.insertInto('users').values(user).returningAll().executeTakeFirstOrThrow();
  }

  update(id: string, changes: Partial<User>): Promise<User> {
    return this.db.updateTable('users').set(changes).where('id', '=', id).returningAll().executeTakeFirstOrThrow();
  }
}
