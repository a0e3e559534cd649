import { ConfigurationProperties, Repository, Service } from '@vernal/core';
import { Cacheable } from '@vernal/starter-cache';
import { SqlClient, Transactional } from '@vernal/starter-datasource';
import * as z from 'zod';

export class ShopProperties extends ConfigurationProperties(
  'shop',
  z.object({ name: z.string(), currency: z.string() }),
) {}

@Repository()
export class ItemRepository {
  constructor(private readonly sql: SqlClient) {}

  async names() {
    return (await this.sql<{ name: string }>`select name from items order by name`).map(({ name }) => name);
  }

  async add(name: string) {
    await this.sql.update`insert into items (name) values (${name})`;
  }
}

@Service()
export class ItemService {
  constructor(private readonly items: ItemRepository) {}

  names() {
    return this.items.names();
  }

  @Cacheable('menu')
  async menu() {
    return (await this.items.names()).join();
  }

  @Transactional()
  async addAll(names: string[]) {
    for (const name of names) await this.items.add(name);
  }
}
