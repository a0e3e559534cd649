import { Repository } from '@vernal/core';
import { Kysely } from '@vernal/starter-datasource';
import type { Tables } from '../tables.js';
import type { User } from '../users/user.js';
import type { Article } from './article.js';

export type Favorites = Pick<Article, 'favorited' | 'favoritesCount'>;

@Repository()
export class FavoriteRepository {
  constructor(private readonly db: Kysely<Tables>) {}

  /** By article id. One that is nobody's favorite is left out. */
  async of(articleIds: readonly string[], viewer: User | undefined): Promise<Map<string, Favorites>> {
    const rows = await this.db
      .selectFrom('favorites')
      .select(({ fn }) => [
        'articleId',
        fn.countAll<number>().as('everyone'),
        fn
          .countAll<number>()
          .filterWhere('userId', '=', viewer?.id ?? null)
          .as('own'),
      ])
      .where('articleId', 'in', articleIds)
      .groupBy('articleId')
      .execute();
    return new Map(
      rows.map(({ articleId, everyone, own }) => [articleId, { favorited: own > 0, favoritesCount: everyone }]),
    );
  }

  async add(articleId: string, userId: string): Promise<void> {
    await this.db
      .insertInto('favorites')
      .values({ articleId, userId })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  async remove(articleId: string, userId: string): Promise<void> {
    await this.db.deleteFrom('favorites').where('articleId', '=', articleId).where('userId', '=', userId).execute();
  }
}
