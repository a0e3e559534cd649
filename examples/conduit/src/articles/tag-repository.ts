import { Repository } from '@vernal/core';
import { Cacheable, CacheEvict } from '@vernal/starter-cache';
import { Kysely } from '@vernal/starter-datasource';
import type { Tables } from '../tables.js';

@Repository()
export class TagRepository {
  constructor(private readonly db: Kysely<Tables>) {}

  /** Every visit to the front page asks for these, and they change only when an article does. */
  @Cacheable('tags')
  async popular(): Promise<string[]> {
    const rows = await this.db
      .selectFrom('articleTags')
      .select('tag')
      .groupBy('tag')
      .orderBy(({ fn }) => fn.countAll(), 'desc')
      .orderBy('tag')
      .limit(100)
      .execute();
    return rows.map(({ tag }) => tag);
  }

  /** The tags of some articles, by id, in alphabetical order. */
  async of(articleIds: readonly string[]): Promise<Map<string, string[]>> {
    const rows = await this.db
      .selectFrom('articleTags')
      .selectAll()
      .where('articleId', 'in', articleIds)
      .orderBy('tag')
      .execute();
    const tags = new Map(articleIds.map((id) => [id, [] as string[]]));
    for (const { articleId, tag } of rows) tags.get(articleId)?.push(tag);
    return tags;
  }

  /** Inside a transaction the eviction waits for the commit. */
  @CacheEvict('tags', { allEntries: true })
  async replace(articleId: string, tags: readonly string[]): Promise<void> {
    await this.db.deleteFrom('articleTags').where('articleId', '=', articleId).execute();
    const rows = [...new Set(tags)].map((tag) => ({ articleId, tag }));
    if (rows.length > 0) await this.db.insertInto('articleTags').values(rows).execute();
  }
}
