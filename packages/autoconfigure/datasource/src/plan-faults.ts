// What can be found wrong without a database, and so in a dry run.
import { type Fault, VernalError } from '@vernal/core';
import { describeOrigin, type PlanCheckContext } from '@vernal/core/spi';
import { DataSource, DEFAULT_NAME, DRIVER_PACKAGES, missingDriver, prefixOf } from './pool/data-source.js';
import { findMigrations } from './schema/migration-files.js';
import { bound } from './settings/bound.js';
import { parseDatabaseUrl } from './settings/database-url.js';
import { DataSourceProperties, MigrationProperties, NamedDataSourceProperties } from './settings/properties.js';
import { checkOptions } from './transactions/transaction-options.js';
import { transactionalUses } from './transactions/transactional.js';

export function planFaults({ registry, environment, installation, resources }: PlanCheckContext): Fault[] {
  const faults: Fault[] = [];
  const collect = (check: () => unknown): void => {
    try {
      check();
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      faults.push(...error.faults);
    }
  };
  const flyway = bound(environment, MigrationProperties);
  const named = bound(environment, NamedDataSourceProperties) ?? {};
  const primary = { url: bound(environment, DataSourceProperties)?.url, migrations: flyway?.locations };
  const all = [[DEFAULT_NAME, primary] as const, ...Object.entries(named)];

  if (DEFAULT_NAME in named) {
    faults.push({
      code: 'DATASOURCE_NAME_TAKEN',
      description: `boot.datasources has one called '${DEFAULT_NAME}', which is the name of the one in boot.datasource.`,
      action: 'Move its settings to boot.datasource, or rename it.',
    });
  }
  for (const [name, { url, migrations }] of all) {
    const key = `${prefixOf(name)}.url`;
    const origin = environment.findProperty(key)?.origin;
    const place = origin && describeOrigin(origin);
    collect(() => {
      const address = parseDatabaseUrl(url, key, place);
      if (address.dialect !== 'sqlite' && installation.packagesNamed(DRIVER_PACKAGES[address.dialect]).length === 0)
        faults.push({ ...missingDriver(address), place });
      if (flyway?.enabled) findMigrations(migrations, address.dialect, resources);
    });
  }

  // The name of a DataSource bean of the application's own is not known until it exists.
  const names = registry.ofType(DataSource).length === all.length ? all.map(([name]) => name) : undefined;
  for (const { subject, place, options, obstacle } of transactionalUses(registry)) {
    collect(() => checkOptions(options, names, `@Transactional on ${subject}`, place));
    if (!obstacle) continue;
    faults.push({
      code: 'TRANSACTION_METHOD_UNSUITABLE',
      description: `@Transactional would have no effect on ${subject}, which is ${obstacle}.`,
      action: 'Put it on an ordinary method of the bean, or call TransactionManager.execute.',
      place,
    });
  }
  return faults;
}
