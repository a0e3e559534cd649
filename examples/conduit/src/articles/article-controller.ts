import {
  DeleteMapping,
  GetMapping,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestBody,
  RequestParam,
  ResponseStatus,
  RestController,
} from '@vernal/starter-web';
import * as z from 'zod';
import { Name } from '../api/text.js';
import { CurrentUser } from '../security/current-user.js';
import type { User } from '../users/user.js';
import { ArticleService } from './article-service.js';
import { type Article, ArticleChanges, type ArticlePage, Draft, Paging, Search } from './article.js';

interface ArticleReply {
  readonly article: Article;
}

@RestController('/api')
export class ArticleController {
  constructor(private readonly articles: ArticleService) {}

  @GetMapping('/articles')
  search(@RequestParam(Search) search: Search, @CurrentUser({ optional: true }) viewer?: User): Promise<ArticlePage> {
    return this.articles.search(search, viewer);
  }

  @GetMapping('/articles/feed')
  feed(@CurrentUser() user: User, @RequestParam(Paging) paging: Paging): Promise<ArticlePage> {
    return this.articles.search({ ...paging, followedBy: user.id }, user);
  }

  @GetMapping('/articles/{slug}')
  async find(@PathVariable(Name) slug: string, @CurrentUser({ optional: true }) viewer?: User): Promise<ArticleReply> {
    return { article: await this.articles.find(slug, viewer) };
  }

  @PostMapping('/articles')
  @ResponseStatus(201)
  async create(
    @CurrentUser() user: User,
    @RequestBody(z.object({ article: Draft })) body: { article: Draft },
  ): Promise<ArticleReply> {
    return { article: await this.articles.create(body.article, user) };
  }

  @PutMapping('/articles/{slug}')
  async update(
    @CurrentUser() user: User,
    @PathVariable(Name) slug: string,
    @RequestBody(z.object({ article: ArticleChanges })) body: { article: ArticleChanges },
  ): Promise<ArticleReply> {
    return { article: await this.articles.update(slug, body.article, user) };
  }

  @DeleteMapping('/articles/{slug}')
  @ResponseStatus(204)
  delete(@CurrentUser() user: User, @PathVariable(Name) slug: string): Promise<void> {
    return this.articles.delete(slug, user);
  }

  @PostMapping('/articles/{slug}/favorite')
  async favorite(@CurrentUser() user: User, @PathVariable(Name) slug: string): Promise<ArticleReply> {
    return { article: await this.articles.favorite(slug, user) };
  }

  @DeleteMapping('/articles/{slug}/favorite')
  async unfavorite(@CurrentUser() user: User, @PathVariable(Name) slug: string): Promise<ArticleReply> {
    return { article: await this.articles.unfavorite(slug, user) };
  }

  @GetMapping('/tags')
  async tags(): Promise<{ tags: string[] }> {
    return { tags: await this.articles.popularTags() };
  }
}
