import { Cacheable, CacheEvict } from '@vernal/starter-cache';
import { SqlClient, Transactional } from '@vernal/starter-datasource';
import { GetMapping, PathVariable, PostMapping, RestController, Session } from '@vernal/starter-web';

/** Each reply depends on state that another instance may have written: a row, a cache entry and a session. */
@RestController('/notes/{author}')
export class Notes {
  constructor(private readonly sql: SqlClient) {}

  @PostMapping()
  @Transactional()
  @CacheEvict('counts', { key: (author: string) => author })
  async add(@PathVariable('author') author: string, session: Session): Promise<{ count: number }> {
    const count = (session.get<number>('count') ?? 0) + 1;
    await this.sql.update`insert into notes values (${author}, ${count})`;
    // So that a shutdown finds transactions in flight.
    await this.sql`select pg_sleep(0.03)`;
    session.set('count', count);
    return { count };
  }

  @GetMapping()
  @Cacheable('counts')
  async count(@PathVariable('author') author: string): Promise<{ count: number }> {
    const [row] = await this.sql<{ count: number }>`select count(*) as count from notes where author = ${author}`;
    return { count: row?.count ?? 0 };
  }
}
