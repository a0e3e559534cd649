import { getLogger, VernalError } from '@vernal/core';
import type { Session } from '../drivers/session.js';
import { messageOf } from '../errors/data-access-errors.js';
import type { DataSource } from '../pool/data-source.js';
import type { Statement } from '../scripts/split-script.js';
import type { MigrationProperties } from '../settings/properties.js';
import { History } from './history.js';
import { compareVersions } from './migration-files.js';
import { type Migration, newest, pendingMigrations } from './migration-plan.js';
import { beginExclusively } from './schema-lock.js';

const log = getLogger('vernal.migration');

// A migration gets a transaction anyway, and its own COMMIT would end that before the history is written.
const OWN_TRANSACTION = /^(begin|start|commit|end)(\s+(deferred|immediate|exclusive))?(\s+(transaction|work))?$/i;
const REFUSES_TRANSACTION =
  /^(vacuum|alter\s+system|(create|drop)\s+(database|tablespace)|(create(\s+unique)?|drop)\s+index\s+concurrently|reindex\b[^;]*\bconcurrently|pragma\s+journal_mode)\b/i;
// Inside the migration's transaction this would also undo what the script had committed before it.
const OWN_ROLLBACK = /^(rollback|abort)(\s+(transaction|work))?(\s+and\s+(no\s+)?chain)?$/i;
// Inside a transaction SQLite ignores this, and rebuilding a table would then delete the rows that refer to it.
const FOREIGN_KEYS_OFF = /^pragma\s+foreign_keys\s*[=(]\s*['"]?(off|0|false|no)\b/i;
const CHANGES_SESSION = /^(\/\*M?!\d*\s*)?(set|use)\b|\bset_config\s*\(/i;

/** Brings one database up to date, on a connection that has the schema lock. */
export class Migrator {
  constructor(
    private readonly dataSource: DataSource,
    private readonly session: Session,
    private readonly properties: MigrationProperties,
  ) {}

  /**
   * False if it stopped after a migration that changed the connection's settings, as a dump does. The rest then needs a
   * new connection, or it would run differently here than where it is applied by a later start.
   */
  async migrate(migrations: readonly Migration[]): Promise<boolean> {
    const { dataSource, session, properties } = this;
    const history = await History.open(session, dataSource.dialect, properties.table);
    if (!history.exists && !properties.baselineOnMigrate && history.otherTables.includes('flyway_schema_history'))
      throw migratedByFlyway(dataSource);
    if (!history.exists) await history.create();
    if (properties.baselineOnMigrate && history.otherTables.length > 0) await this.#recordBaseline(history);

    const before = await history.read();
    // All are read first, so that a malformed one is found before any is applied.
    const scripts = new Map(
      pendingMigrations(migrations, before, properties).map((each) => [
        each,
        each.script.statements(dataSource.dialect),
      ]),
    );
    for (const [migration, statements] of scripts) {
      await this.#apply(migration, statements, history, migrations);
      if (statements.some(({ sql }) => CHANGES_SESSION.test(sql))) return false;
    }

    const [version, known] = [newest(await history.read()), newest(migrations)];
    if (version && known && compareVersions(version, known) > 0)
      log.warn(`${dataSource.description} is at version ${version}, and the newest migration here is ${known}.`);
    else if (version && scripts.size === 0) log.info(`${dataSource.description} is up to date at version ${version}.`);
    return true;
  }

  async #recordBaseline(history: History): Promise<void> {
    await beginExclusively(this.dataSource, this.session, this.properties.lockTimeout);
    if ((await history.read()).length === 0) {
      const version = this.properties.baselineVersion.replaceAll('_', '.');
      const blank = { description: 'baseline', script: '', checksum: '', executionTime: 0 };
      await history.add({ ...blank, installedRank: 1, type: 'BASELINE', version });
      log.info(`${this.dataSource.description} has tables and no history, so it is taken to be at version ${version}.`);
    }
    await this.session.commit();
  }

  async #apply(
    migration: Migration,
    all: Statement[],
    history: History,
    migrations: readonly Migration[],
  ): Promise<void> {
    const { dataSource, session, properties } = this;
    const { name, version, description, script } = migration;
    const isAtomic = !all.some(({ sql }) => REFUSES_TRANSACTION.test(sql) || OWN_ROLLBACK.test(sql));
    const statements = isAtomic ? all.filter(({ sql }) => !OWN_TRANSACTION.test(sql)) : all;
    const suspendsForeignKeys = dataSource.dialect === 'sqlite' && all.some(({ sql }) => FOREIGN_KEYS_OFF.test(sql));
    const startedAt = performance.now();
    let current: Statement | undefined;
    let isPartlyKept = false;

    if (suspendsForeignKeys) await session.query('pragma foreign_keys = off');
    await beginExclusively(dataSource, session, properties.lockTimeout);
    try {
      // On SQLite another process may have had the file since the last look.
      const applied = await history.read();
      if (!pendingMigrations(migrations, applied, properties).includes(migration)) return;
      if (!isAtomic) await session.commit();
      for (current of statements) {
        await session.query(current.sql);
        isPartlyKept ||= !session.inTransaction;
      }
      current = undefined;
      if (suspendsForeignKeys) await this.#checkForeignKeys();
      const executionTime = Math.round(performance.now() - startedAt);
      await history.add({
        installedRank: (applied.at(-1)?.installedRank ?? 0) + 1,
        type: version ? 'VERSIONED' : 'REPEATABLE',
        version,
        description,
        script: name,
        checksum: script.checksum,
        executionTime,
      });
      if (session.inTransaction) await session.commit();
      log.info(`Applied ${name} to ${dataSource.description} in ${executionTime} ms.`);
    } catch (cause) {
      // MySQL commits before a statement that changes a table, even one that then fails.
      isPartlyKept ||= dataSource.dialect === 'mysql' && !session.inTransaction && current !== statements[0];
      throw new VernalError(
        {
          code: 'MIGRATION_FAILED',
          action: isPartlyKept
            ? `${name} is not recorded as applied, but the database could not roll back the statements before this one. Undo those by hand, correct the file, and start again.`
            : `${name} was rolled back, and is not recorded as applied. Correct it and start again.`,
          ...(current
            ? script.explain(current, cause)
            : { description: `${script.location} failed: ${messageOf(cause)}`, place: script.location }),
        },
        { cause },
      );
    } finally {
      if (!session.isBroken) await session.rollback();
      if (suspendsForeignKeys) await session.query('pragma foreign_keys = on');
    }
  }

  async #checkForeignKeys(): Promise<void> {
    const [orphan] = (await this.session.query('pragma foreign_key_check')).rows;
    if (orphan) throw new Error(`it leaves a row of ${String(orphan.table)} with no row in ${String(orphan.parent)}.`);
  }
}

function migratedByFlyway({ description }: DataSource): VernalError {
  return new VernalError({
    code: 'MIGRATION_BASELINE_NEEDED',
    description: `${description} has been migrated by Flyway, and its migrations would all be applied again.`,
    action:
      'Set boot.flyway.baseline-on-migrate=true, and boot.flyway.baseline-version to the newest version in flyway_schema_history.',
  });
}
