import path from 'node:path';
import { expect, test } from 'vitest';
import { databaseServers, ownDatabase } from '../../../test/support/databases.js';
import { folderWith, launch, type LaunchOptions, runToEnd, workspace } from '../../../test/support/project.js';

const application = path.resolve(import.meta.dirname, '..');

/** The folder that `vernal build` makes, with no node_modules above it. */
async function bundle() {
  const out = path.join(folderWith(), 'build');
  const args = ['build', '--no-compile', '--out', out];
  const { code, output } = await runToEnd(workspace, { main: 'packages/cli/dist/vernal.js', cwd: application, args });
  expect(code, output).toBe(0);
  return out;
}

/** Starts the compiled application from an empty folder. */
async function start({ args = [], env, main }: LaunchOptions = {}, root = application) {
  const app = launch(root, {
    cwd: folderWith(),
    args: ['--server.port=0', '--server.address=127.0.0.1', ...args],
    env,
    main,
  });
  const [origin] = await app.waitFor(/http:\/\/127\.0\.0\.1:\d+/);
  const as = (token?: string) => async (method: string, target: string, body?: object) => {
    const response = await fetch(`${origin}/api${target}`, {
      method,
      headers: {
        ...(token && { authorization: `Token ${token}` }),
        ...(body && { 'content-type': 'application/json' }),
      },
      ...(body && { body: JSON.stringify(body) }),
    });
    const text = await response.text();
    return { status: response.status, ...(text && JSON.parse(text)) };
  };
  const guest = as();
  const register = (username: string, email = `${username}@example.com`) =>
    guest('POST', '/users', { user: { username, email, password: 'correct horse' } });
  return { ...app, as, guest, register, join: async (name: string) => as((await register(name)).user.token) };
}

const draft = (title: string, ...tagList: string[]) => ({
  article: { title, description: 'About it', body: 'Text', tagList },
});

const cases = databaseServers
  .filter((each) => each !== 'mysql')
  .flatMap(
    (each) =>
      [
        [each, 'compiled'],
        [each, 'bundled'],
      ] as const,
  );

test.each(cases)('the API on %s, %s', async (dialect, form) => {
  const options =
    dialect === 'postgres'
      ? { args: ['--boot.profiles.active=postgres'], env: { DATABASE_URL: await ownDatabase(dialect) } }
      : {};
  const { guest, as, register, join, seen } =
    form === 'bundled' ? await start({ ...options, main: 'main.js' }, await bundle()) : await start(options);
  const [writer, reader] = await Promise.all([join('writer'), join('reader')]);
  expect(seen.output).toContain(dialect === 'postgres' ? 'PostgreSQL at' : 'SQLite in memory');

  // Accounts
  expect(await register('other', 'WRITER@example.com')).toEqual({
    status: 422,
    errors: { email: ['has already been taken'] },
  });
  expect(await reader('PUT', '/user', { user: { username: 'writer' } })).toEqual({
    status: 422,
    errors: { username: ['has already been taken'] },
  });
  expect(await register(' ', 'nonsense')).toEqual({
    status: 422,
    errors: { email: ['is invalid'], username: ["can't be blank"] },
  });
  expect(await reader('PUT', '/user', { user: { bio: '\ud83d', image: '\0' } })).toEqual({
    status: 422,
    errors: { bio: ['has half of a character'], image: ['has a NUL character'] },
  });
  expect(await reader('PUT', '/user', { user: { bio: 'Reads', password: 'another horse' } })).toEqual({
    status: 200,
    user: { email: 'reader@example.com', username: 'reader', bio: 'Reads', image: null, token: expect.any(String) },
  });
  const logIn = (password: string) =>
    as('stale')('POST', '/users/login', { user: { email: 'reader@example.com', password } });
  expect([(await logIn('correct horse')).status, (await logIn('another horse')).status]).toEqual([401, 200]);
  expect(await guest('POST', '/articles', {})).toEqual({ status: 401, errors: { token: ['is missing'] } });
  expect(await as('forged')('GET', '/user')).toEqual({ status: 401, errors: { token: ['is invalid or has expired'] } });

  // Articles, and the cache of tags
  expect((await guest('GET', '/tags')).tags).toEqual([]);
  const { article } = await writer('POST', '/articles', draft("Café'; --", 'tea', 'cake', 'tea'));
  expect(article).toMatchObject({
    slug: expect.stringMatching(/^cafe-/),
    title: "Café'; --",
    tagList: ['cake', 'tea'],
    favorited: false,
  });
  await reader('POST', '/articles', draft('Second', 'tea'));
  expect((await guest('GET', '/tags')).tags).toEqual(['tea', 'cake']);
  const at = `/articles/${article.slug}`;
  expect(await guest('GET', at)).toEqual({ status: 200, article });
  expect((await reader('PUT', at, draft('Mine now'))).status).toBe(403);
  expect((await guest('GET', '/articles/%00')).status).toBeLessThan(500);

  // Favorites and followers
  await Promise.all([
    reader('POST', `${at}/favorite`),
    reader('POST', `${at}/favorite`),
    reader('POST', '/profiles/writer/follow'),
  ]);
  expect((await reader('GET', at)).article).toMatchObject({
    favorited: true,
    favoritesCount: 1,
    author: { following: true },
  });
  expect((await guest('GET', at)).article).toMatchObject({
    favorited: false,
    favoritesCount: 1,
    author: { following: false },
  });
  const found = async (query: string) => {
    const { articles, articlesCount } = await reader('GET', `/articles${query}`);
    return [articlesCount, ...articles.map((each: any) => each.author.username)];
  };
  expect(await found('')).toEqual([2, 'reader', 'writer']);
  expect(await found('?limit=1&offset=1')).toEqual([2, 'writer']);
  for (const query of ['/feed', '?tag=cake', '?author=writer', '?favorited=reader&tag=tea'])
    expect(await found(query)).toEqual([1, 'writer']);
  expect((await reader('DELETE', '/profiles/writer/follow')).profile.following).toBe(false);
  expect((await reader('DELETE', `${at}/favorite`)).article.favoritesCount).toBe(0);
  expect(await found('/feed')).toEqual([0]);

  // Comments
  const { comment } = await reader('POST', `${at}/comments`, { comment: { body: 'Thanks' } });
  expect((await guest('GET', `${at}/comments`)).comments).toEqual([comment]);
  expect((await writer('DELETE', `${at}/comments/${comment.id}`)).status).toBe(403);
  expect((await reader('DELETE', `${at}/comments/${comment.id}`)).status).toBe(204);
  expect((await reader('DELETE', `${at}/comments/${comment.id}`)).status).toBe(404);

  // Editing and deleting
  const { slug } = (await writer('PUT', at, { article: { title: 'Renamed', tagList: ['scones'] } })).article;
  expect(await guest('GET', at)).toEqual({ status: 404, errors: { article: ['was not found'] } });
  expect((await guest('GET', '/tags')).tags).toEqual(['scones', 'tea']);
  expect((await writer('DELETE', `/articles/${slug}`)).status).toBe(204);
  expect((await guest('GET', '/tags')).tags).toEqual(['tea']);
  expect(seen.output).not.toMatch(/WARN|ERROR/);
});

test('with a file and a secret, accounts and tokens outlast a restart', async () => {
  const env = { DATABASE_URL: await ownDatabase('sqlite'), CONDUIT_JWT_SECRET: crypto.randomUUID() };
  const first = await start({ env });
  const { token } = (await first.register('writer')).user;
  first.child.kill();
  await first.exited;
  const second = await start({ env, args: ['--conduit.jwt.time-to-live=0'] });
  const { user } = await second.as(token)('GET', '/user');
  expect(user.username).toBe('writer');
  expect((await second.as(user.token)('GET', '/user')).status).toBe(401);
});
