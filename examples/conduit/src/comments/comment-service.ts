import { Service } from '@vernal/core';
import { Transactional } from '@vernal/starter-datasource';
import { ArticleRepository } from '../articles/article-repository.js';
import { NotFound, NotYours } from '../errors.js';
import { ProfileRepository } from '../profiles/profile-repository.js';
import type { Profile } from '../profiles/profile.js';
import type { User } from '../users/user.js';
import { CommentRepository, type CommentRow } from './comment-repository.js';

export interface Comment {
  readonly id: number;
  readonly body: string;
  readonly createdAt: Date;
  readonly updatedAt: Date;
  readonly author: Profile;
}

@Service()
@Transactional()
export class CommentService {
  constructor(
    private readonly comments: CommentRepository,
    private readonly articles: ArticleRepository,
    private readonly profiles: ProfileRepository,
  ) {}

  @Transactional({ readOnly: true })
  async list(slug: string, viewer: User | undefined): Promise<Comment[]> {
    return this.#complete(await this.comments.findAll(await this.#articleId(slug)), viewer);
  }

  async add(slug: string, body: string, author: User): Promise<Comment> {
    const row = await this.comments.insert(await this.#articleId(slug), author.id, body);
    const [comment] = await this.#complete([row], author);
    return comment!;
  }

  async delete(slug: string, id: number, user: User): Promise<void> {
    const row = await this.comments.find(await this.#articleId(slug), id);
    if (!row) throw new NotFound('comment');
    if (row.authorId !== user.id) throw new NotYours('comment');
    await this.comments.delete(id);
  }

  async #articleId(slug: string): Promise<string> {
    const article = await this.articles.findBySlug(slug);
    if (!article) throw new NotFound('article');
    return article.id;
  }

  async #complete(rows: CommentRow[], viewer: User | undefined): Promise<Comment[]> {
    const authorIds = rows.map(({ authorId }) => authorId);
    const authors = await this.profiles.findAll(authorIds, viewer);
    // The API has no way to edit a comment.
    return rows.map(({ id, body, createdAt, authorId }) => ({
      id,
      body,
      createdAt,
      updatedAt: createdAt,
      author: authors.get(authorId)!,
    }));
  }
}
