import { randomUUID } from 'node:crypto';
import { Service } from '@vernal/core';
import { Transactional } from '@vernal/starter-datasource';
import { NotFound, NotYours } from '../errors.js';
import { ProfileRepository } from '../profiles/profile-repository.js';
import type { User } from '../users/user.js';
import { ArticleRepository, type ArticleRow, type Criteria } from './article-repository.js';
import { type Article, type ArticleChanges, type ArticlePage, type Draft, slugFor } from './article.js';
import { FavoriteRepository } from './favorite-repository.js';
import { TagRepository } from './tag-repository.js';

@Service()
@Transactional()
export class ArticleService {
  constructor(
    private readonly articles: ArticleRepository,
    private readonly tags: TagRepository,
    private readonly favorites: FavoriteRepository,
    private readonly profiles: ProfileRepository,
  ) {}

  // The count and the page come from one snapshot, so they agree.
  @Transactional({ readOnly: true, isolation: 'REPEATABLE_READ' })
  async search(criteria: Criteria, viewer: User | undefined): Promise<ArticlePage> {
    const { rows, total } = await this.articles.search(criteria);
    return { articles: await this.#summarize(rows, viewer), articlesCount: total };
  }

  @Transactional({ readOnly: true })
  async find(slug: string, viewer: User | undefined): Promise<Article> {
    return this.#complete(await this.#existing(slug), viewer);
  }

  popularTags(): Promise<string[]> {
    return this.tags.popular();
  }

  async create({ tagList = [], ...content }: Draft, author: User): Promise<Article> {
    const now = new Date();
    const row = {
      ...content,
      id: randomUUID(),
      slug: slugFor(content.title),
      authorId: author.id,
      createdAt: now,
      updatedAt: now,
    };
    await this.articles.insert(row);
    await this.tags.replace(row.id, tagList);
    return this.#complete(row, author);
  }

  async update(slug: string, { tagList, ...content }: ArticleChanges, author: User): Promise<Article> {
    const { id, title: oldTitle } = await this.#owned(slug, author);
    const { title = oldTitle } = content;
    const row = await this.articles.update(id, {
      ...content,
      slug: title === oldTitle ? slug : slugFor(title),
      updatedAt: new Date(),
    });
    if (!row) throw new NotFound('article');
    if (tagList) await this.tags.replace(id, tagList);
    return this.#complete(row, author);
  }

  async delete(slug: string, author: User): Promise<void> {
    const { id } = await this.#owned(slug, author);
    await this.articles.delete(id);
    // The rows have gone with the article, but the cache has yet to hear of it.
    await this.tags.replace(id, []);
  }

  async favorite(slug: string, user: User): Promise<Article> {
    const row = await this.#existing(slug);
    await this.favorites.add(row.id, user.id);
    return this.#complete(row, user);
  }

  async unfavorite(slug: string, user: User): Promise<Article> {
    const row = await this.#existing(slug);
    await this.favorites.remove(row.id, user.id);
    return this.#complete(row, user);
  }

  async #existing(slug: string): Promise<ArticleRow> {
    const row = await this.articles.findBySlug(slug);
    if (!row) throw new NotFound('article');
    return row;
  }

  async #owned(slug: string, user: User): Promise<ArticleRow> {
    const row = await this.#existing(slug);
    if (row.authorId !== user.id) throw new NotYours('article');
    return row;
  }

  async #complete({ body, ...row }: ArticleRow, viewer: User | undefined): Promise<Article> {
    const [summary] = await this.#summarize([row], viewer);
    return { ...summary!, body };
  }

  /** Three queries, however many articles there are. */
  async #summarize(rows: Omit<ArticleRow, 'body'>[], viewer: User | undefined): Promise<ArticlePage['articles']> {
    if (rows.length === 0) return [];
    const ids = rows.map(({ id }) => id);
    const authorIds = rows.map(({ authorId }) => authorId);
    const [tags, favorites, authors] = await Promise.all([
      this.tags.of(ids),
      this.favorites.of(ids, viewer),
      this.profiles.findAll(authorIds, viewer),
    ]);
    return rows.map(({ id, authorId, ...article }) => ({
      ...article,
      tagList: tags.get(id) ?? [],
      ...(favorites.get(id) ?? { favorited: false, favoritesCount: 0 }),
      author: authors.get(authorId)!,
    }));
  }
}
