import type { ResourceLoader } from '@vernal/core';
import type { Session } from '../drivers/session.js';
import type { DataSource } from '../pool/data-source.js';
import type { MigrationProperties, SqlInitProperties } from '../settings/properties.js';
import { type AppliedMigration, History } from './history.js';
import { findInitScripts, runInitScript } from './init-scripts.js';
import { findMigrations } from './migration-files.js';
import { Migrator } from './migrator.js';
import { withSchemaLock } from './schema-lock.js';
import { Script } from './script.js';

export interface SchemaSettings {
  readonly migrations: MigrationProperties;
  /** In place of `migrations.locations`. */
  readonly locations?: readonly string[];
  /** None where `schema.sql` and `data.sql` are not for this datasource. */
  readonly scripts?: SqlInitProperties | undefined;
}

/** The schema of one datasource. Its bean is ready once the migrations and the scripts have run. */
export class DatabaseSchema {
  constructor(
    readonly dataSource: DataSource,
    private readonly settings: SchemaSettings,
    private readonly resources: ResourceLoader,
  ) {}

  /** Connects, applies the pending migrations, and then runs the scripts. */
  async initialize(): Promise<void> {
    const { dataSource, resources } = this;
    const { migrations: properties, scripts: init, locations = properties.locations } = this.settings;
    await dataSource.connect();
    const files = properties.enabled ? findMigrations(locations, dataSource.dialect, resources) : [];
    const migrations = await Promise.all(
      files.map(async (file) => ({ ...file, script: await Script.read(file.resource, properties.encoding) })),
    );
    const scripts = init ? await findInitScripts(dataSource, init, resources) : [];
    if (migrations.length + scripts.length === 0) return;
    const advance = async (session: Session): Promise<boolean> => {
      if (migrations.length > 0 && !(await new Migrator(dataSource, session, properties).migrate(migrations)))
        return false;
      for (const script of scripts) await runInitScript(script, session, dataSource, init!);
      return true;
    };
    while (!(await withSchemaLock(dataSource, properties.lockTimeout, advance)));
  }

  /** The history as the database has it now, oldest first. */
  async appliedMigrations(): Promise<AppliedMigration[]> {
    const { pool, dialect } = this.dataSource;
    const session = await pool.acquire();
    try {
      const history = await History.open(session, dialect, this.settings.migrations.table);
      return history.exists ? await history.read() : [];
    } finally {
      pool.release(session);
    }
  }

  /**
   * For a starter that needs a table of its own: runs statements such as `create table if not exists` outside any
   * transaction and under the migration lock, since on PostgreSQL two of those at once can collide.
   */
  async define(...statements: readonly string[]): Promise<void> {
    await withSchemaLock(this.dataSource, this.settings.migrations.lockTimeout, async (session) => {
      for (const statement of statements) await session.query(statement);
    });
  }
}
