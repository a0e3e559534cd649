import {
  DeleteMapping,
  GetMapping,
  PathVariable,
  PostMapping,
  RequestBody,
  ResponseStatus,
  RestController,
} from '@vernal/starter-web';
import * as z from 'zod';
import { filledText, Name } from '../api/text.js';
import { CurrentUser } from '../security/current-user.js';
import type { User } from '../users/user.js';
import { type Comment, CommentService } from './comment-service.js';

const NewComment = z.object({ comment: z.object({ body: filledText(10_000) }) });

@RestController('/api/articles/{slug}/comments')
export class CommentController {
  constructor(private readonly comments: CommentService) {}

  @GetMapping()
  async list(
    @PathVariable(Name) slug: string,
    @CurrentUser({ optional: true }) viewer?: User,
  ): Promise<{ comments: Comment[] }> {
    return { comments: await this.comments.list(slug, viewer) };
  }

  @PostMapping()
  async add(
    @CurrentUser() user: User,
    @PathVariable(Name) slug: string,
    @RequestBody(NewComment) { comment }: z.output<typeof NewComment>,
  ): Promise<{ comment: Comment }> {
    return { comment: await this.comments.add(slug, comment.body, user) };
  }

  @DeleteMapping('/{id}')
  @ResponseStatus(204)
  delete(
    @CurrentUser() user: User,
    @PathVariable(Name) slug: string,
    @PathVariable(z.int()) id: number,
  ): Promise<void> {
    return this.comments.delete(slug, id, user);
  }
}
