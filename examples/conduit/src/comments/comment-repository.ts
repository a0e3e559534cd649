import { Repository } from '@vernal/core';
import { type Selectable, SqlClient } from '@vernal/starter-datasource';
import type { Tables } from '../tables.js';

export type CommentRow = Selectable<Tables['comments']>;

/** Written with the SQL client, where the other repositories use Kysely. Both join the current transaction. */
@Repository()
export class CommentRepository {
  constructor(private readonly sql: SqlClient) {}

  findAll(articleId: string): Promise<CommentRow[]> {
    return this.sql<CommentRow>`select * from comments where article_id = ${articleId} order by id desc`;
  }

  find(articleId: string, id: number): Promise<CommentRow | undefined> {
    return this.sql.one<CommentRow>`select * from comments where article_id = ${articleId} and id = ${id}`;
  }

  async insert(articleId: string, authorId: string, body: string): Promise<CommentRow> {
    const [row] = await this.sql<CommentRow>`
      insert into comments (article_id, author_id, body, created_at)
      values (${articleId}, ${authorId}, ${body}, ${new Date()})
      returning *`;
    return row!;
  }

  async delete(id: number): Promise<void> {
    await this.sql`delete from comments where id = ${id}`;
  }
}
