import { Repository } from '@vernal/core';
import { type Expression, type ExpressionBuilder, Kysely, type SqlBool } from '@vernal/starter-datasource';
import type { Tables } from '../tables.js';
import type { Search } from './article.js';

export type ArticleRow = Tables['articles'];

export interface Criteria extends Search {
  /** The id of a user, whose followed authors alone count. */
  readonly followedBy?: string;
}

@Repository()
export class ArticleRepository {
  constructor(private readonly db: Kysely<Tables>) {}

  findBySlug(slug: string): Promise<ArticleRow | undefined> {
    return this.db.selectFrom('articles').selectAll().where('slug', '=', slug).executeTakeFirst();
  }

  /** One page, newest first. */
  async search(criteria: Criteria): Promise<{ rows: Omit<ArticleRow, 'body'>[]; total: number }> {
    const matching = this.db.selectFrom('articles').where((article) => article.and(conditionsOf(article, criteria)));
    const { total } = await matching.select(({ fn }) => fn.countAll<number>().as('total')).executeTakeFirstOrThrow();
    const rows = await matching
      .select(['id', 'slug', 'authorId', 'title', 'description', 'createdAt', 'updatedAt'])
      .orderBy('createdAt', 'desc')
      .orderBy('id')
      .limit(criteria.limit)
      .offset(criteria.offset)
      .execute();
    return { rows, total };
  }

  async insert(article: ArticleRow): Promise<void> {
    await this.db.insertInto('articles').values(article).execute();
  }

  update(id: string, changes: Partial<ArticleRow>): Promise<ArticleRow | undefined> {
    return this.db.updateTable('articles').set(changes).where('id', '=', id).returningAll().executeTakeFirst();
  }

  async delete(id: string): Promise<void> {
    await this.db.deleteFrom('articles').where('id', '=', id).execute();
  }
}

function conditionsOf(
  article: ExpressionBuilder<Tables, 'articles'>,
  { tag, author, favorited, followedBy }: Criteria,
): Expression<SqlBool>[] {
  const from = article.selectFrom.bind(article);
  const userIds = from('users').select('users.id');
  return [
    tag && article('id', 'in', from('articleTags').select('articleId').where('tag', '=', tag)),
    author && article('authorId', 'in', userIds.where('username', '=', author)),
    favorited &&
      article(
        'id',
        'in',
        from('favorites')
          .select('articleId')
          .where('userId', 'in', userIds.where('username', '=', favorited)),
      ),
    followedBy && article('authorId', 'in', from('follows').select('followedId').where('followerId', '=', followedBy)),
  ].filter((condition) => typeof condition === 'object');
}
