import { expect, test } from 'vitest';
import { databaseServers, ownDatabase } from './support/databases.js';
import { compile, launch, project } from './support/project.js';
import { ownRedisKeys, redisUrl } from './support/redis.js';

const TICK_MS = 300;

const main = `
  import { Application, BootApplication, Value } from '@vernal/core';
  import { Cacheable, CacheEvict } from '@vernal/starter-cache';
  import { SqlClient, Transactional } from '@vernal/starter-datasource';
  import { Scheduled } from '@vernal/starter-scheduling';
  import { GetMapping, PathVariable, PutMapping, RestController, Session, WebServer } from '@vernal/starter-web';

  @BootApplication()
  @RestController()
  class Shop {
    @Value('\${shop.instance}') instance!: string;
    holdsOn = false;

    constructor(private readonly sql: SqlClient) {}

    @PutMapping('/user/{name}')
    logIn(@PathVariable('name') name: string, session: Session) {
      session.set('user', name);
      return { name };
    }

    @GetMapping('/user')
    user(session: Session) {
      return { name: session.get('user') ?? null };
    }

    @GetMapping('/price')
    @Cacheable('price')
    async price() {
      const [{ cents }] = await this.sql\`select cents from prices\`;
      return { cents, loadedBy: this.instance };
    }

    @PutMapping('/price/{cents}')
    @Transactional()
    @CacheEvict('price', { allEntries: true })
    async reprice(@PathVariable('cents') cents: number) {
      await this.sql\`update prices set cents = \${cents}\`;
      return { cents };
    }

    @Scheduled({ fixedRate: ${TICK_MS}, lock: { lease: '2s' } })
    async tick() {
      await this.sql\`insert into ticks (instance) values (\${this.instance})\`;
      if (!this.holdsOn) return;
      console.log('holding the lock');
      await new Promise(() => {});
    }

    @PutMapping('/hold')
    hold() {
      return { holdsOn: (this.holdsOn = true) };
    }

    @GetMapping('/state')
    async state() {
      const ticks = await this.sql\`select instance, extract(epoch from at)::float8 * 1000 as at from ticks order by at\`;
      return { ticks, prices: await this.sql\`select cents from prices\` };
    }
  }

  console.log('url', (await Application.run(Shop)).getBean(WebServer).url);`;

const files = {
  'src/main.ts': main,
  // The pause keeps one instance migrating until the other has arrived. Applied twice, V1 would fail, and V2 add a row.
  'resources/db/migration/V1__tables.sql': `
    create table prices (cents integer);
    create table ticks (instance text, at timestamptz default clock_timestamp());
    select pg_sleep(1);`,
  'resources/db/migration/V2__price.sql': 'insert into prices values (100);',
  'resources/application.yml': `
    server: { address: 127.0.0.1, port: 0 }
    boot.session.store-type: redis
    boot.cache.redis.timeout: 10s`,
};

const starters = ['web', 'datasource', 'cache', 'scheduling'].map((name) => [
  `@vernal/starter-${name}`,
  `packages/starters/${name}`,
]);
const install = { ...Object.fromEntries(starters), pg: 'packages/autoconfigure/datasource/node_modules/pg' };
const patiently = { timeout: 30_000, interval: 200 };

test.skipIf(!redisUrl || !databaseServers.includes('postgres')).for(['database', 'redis'])(
  'two processes share migrations, sessions, a cache and a task that is locked through %s',
  { timeout: 120_000 },
  async (lockStore) => {
    const root = compile(project(files, { install }));
    const env = {
      DATABASE_URL: await ownDatabase('postgres'),
      REDIS_URL: redisUrl!,
      BOOT_APPLICATION_NAME: ownRedisKeys(),
      BOOT_TASK_SCHEDULING_LOCK_STORE: lockStore,
    };
    const start = async (name: string) => {
      const instance = launch(root, { env, args: [`--shop.instance=${name}`] });
      const [, url] = await instance.waitFor(/url (\S+)\n/);
      const send = (method: string, path: string, cookie = '') => fetch(url + path, { method, headers: { cookie } });
      const get = async (path: string, cookie?: string): Promise<any> => (await send('GET', path, cookie)).json();
      return { ...instance, name, get, put: (path: string) => send('PUT', path) };
    };
    const [a, b] = await Promise.all([start('a'), start('b')]);
    expect((await a.get('/state')).prices).toEqual([{ cents: 100 }]);

    const [cookie] = (await a.put('/user/ada')).headers.get('set-cookie')!.split(';');
    expect([await b.get('/user', cookie), await b.get('/user')]).toEqual([{ name: 'ada' }, { name: null }]);

    expect(await a.get('/price')).toEqual({ cents: 100, loadedBy: 'a' });
    expect(await b.get('/price')).toEqual({ cents: 100, loadedBy: 'a' });
    await b.put('/price/250');
    expect(await a.get('/price')).toEqual({ cents: 250, loadedBy: 'a' });

    // A busy machine delays and skips ticks, but can never add one: n runs need n distinct ticks.
    const ticks = async (): Promise<{ instance: string; at: number }[]> => (await b.get('/state')).ticks;
    const since = Date.now();
    const recent = async () => (await ticks()).filter(({ at }) => at >= since);
    await expect.poll(async () => (await recent()).length, patiently).toBeGreaterThanOrEqual(8);
    const runs = await recent();
    const ticksPassed = Math.floor(runs.at(-1)!.at / TICK_MS) - Math.floor(since / TICK_MS);
    // Each instance may have had one earlier tick still to deliver.
    expect(runs.length).toBeLessThanOrEqual(ticksPassed + 2);
    expect(a.seen.output + b.seen.output).not.toMatch(/ERROR/);

    // Whichever wins the next tick dies with the lock in its hands.
    await Promise.all([a.put('/hold'), b.put('/hold')]);
    const holder = await Promise.any([a, b].map((each) => each.waitFor(/holding the lock/).then(() => each)));
    const survivor = holder === a ? b : a;
    holder.child.kill('SIGKILL');
    await holder.exited;
    await survivor.waitFor(/holding the lock/);
    expect((await survivor.get('/state')).ticks.slice(-2)).toMatchObject([
      { instance: holder.name },
      { instance: survivor.name },
    ]);
    expect(await survivor.get('/user', cookie)).toEqual({ name: 'ada' });
  },
);
