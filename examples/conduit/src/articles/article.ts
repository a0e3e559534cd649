import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { filledText, Name } from '../api/text.js';
import type { Profile } from '../profiles/profile.js';

export interface Article {
  readonly slug: string;
  readonly title: string;
  readonly description: string;
  readonly body: string;
  readonly tagList: readonly string[];
  readonly createdAt: Date;
  readonly updatedAt: Date;
  readonly favorited: boolean;
  readonly favoritesCount: number;
  readonly author: Profile;
}

export interface ArticlePage {
  readonly articles: readonly Omit<Article, 'body'>[];
  /** Of all pages. */
  readonly articlesCount: number;
}

export const Draft = z.object({
  title: filledText(300),
  description: filledText(2000),
  body: filledText(200_000),
  tagList: z.array(Name).max(20).optional(),
});
export type Draft = z.output<typeof Draft>;

export const ArticleChanges = Draft.partial();
export type ArticleChanges = z.output<typeof ArticleChanges>;

export const Paging = z.object({
  limit: z
    .int()
    .min(1)
    .default(20)
    .transform((limit) => Math.min(limit, 100)),
  offset: z.int().min(0).default(0),
});
export type Paging = z.output<typeof Paging>;

export const Search = Paging.extend({ tag: Name.optional(), author: Name.optional(), favorited: Name.optional() });
export type Search = z.output<typeof Search>;

/** The random end lets titles repeat, and keeps an article called "Feed" off `/articles/feed`. */
export function slugFor(title: string): string {
  const plain = title.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain.slice(0, 100).match(/[a-z\d]+/g) ?? [];
  return [...words, randomBytes(5).toString('hex')].join('-');
}
