import type { Generated } from '@vernal/starter-datasource';

/** What the migrations create. `boot.datasource.camel-case` maps these names to the snake_case ones there. */
export interface Tables {
  users: {
    id: string;
    email: string;
    username: string;
    passwordHash: string;
    bio: string | null;
    image: string | null;
  };
  follows: { followerId: string; followedId: string };
  articles: {
    id: string;
    slug: string;
    authorId: string;
    title: string;
    description: string;
    body: string;
    createdAt: Date;
    updatedAt: Date;
  };
  articleTags: { articleId: string; tag: string };
  favorites: { articleId: string; userId: string };
  comments: { id: Generated<number>; articleId: string; authorId: string; body: string; createdAt: Date };
}
