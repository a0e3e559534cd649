import { type Fault, VernalError } from '@vernal/core';
import type { AppliedMigration } from './history.js';
import { compareVersions, type MigrationFile } from './migration-files.js';
import type { Script } from './script.js';

export interface Migration extends MigrationFile {
  readonly script: Script;
}

/** What is still to be applied, in order. It throws if the files and the history disagree. */
export function pendingMigrations(
  migrations: readonly Migration[],
  history: readonly AppliedMigration[],
  { outOfOrder, table }: { readonly outOfOrder: boolean; readonly table: string },
): Migration[] {
  const faults: Fault[] = [];
  const baseline = history.find(({ type }) => type === 'BASELINE')?.version;
  const newestApplied = newest(history);
  const newestKnown = newest(migrations);

  const pending = migrations.filter(({ version, description, script }) => {
    if (!version) {
      const last = history.findLast((each) => each.type === 'REPEATABLE' && each.description === description);
      return last?.checksum !== script.checksum;
    }
    if (baseline && compareVersions(version, baseline) <= 0) return false;
    const applied = withVersion(history, version);
    if (applied && applied.checksum !== script.checksum) {
      faults.push({
        code: 'MIGRATION_CHANGED',
        description: `${script.location} has changed since it was applied on ${applied.installedOn.toISOString()}.`,
        action: `Restore the file, and make the change in a new migration. If the edit changes nothing in the database, run: update ${table} set checksum = '${script.checksum}' where installed_rank = ${applied.installedRank}`,
        place: script.location,
      });
    } else if (!applied && !outOfOrder && newestApplied && compareVersions(version, newestApplied) < 0) {
      faults.push({
        code: 'MIGRATION_OUT_OF_ORDER',
        description: `${script.location} has not been applied, and the database is already at version ${newestApplied}.`,
        action: 'Give it a higher version, or set boot.flyway.out-of-order=true.',
        place: script.location,
      });
    }
    return !applied;
  });

  // A version above every file is from a newer release, as during a rolling deployment, and is no fault.
  for (const { type, version = '', script, installedRank } of history) {
    if (type !== 'VERSIONED' || !newestKnown || compareVersions(version, newestKnown) > 0) continue;
    if (withVersion(migrations, version)) continue;
    faults.push({
      code: 'MIGRATION_MISSING',
      description: `${script} was applied to the database, and there is no longer a file of version ${version}.`,
      action: `Restore the file. If it is meant to be gone, run: delete from ${table} where installed_rank = ${installedRank}`,
    });
  }
  if (faults.length > 0) throw new VernalError(faults);
  return pending;
}

type Versioned = { readonly version: string | undefined };

export function newest(items: readonly Versioned[]): string | undefined {
  return items
    .flatMap(({ version }) => version ?? [])
    .sort(compareVersions)
    .at(-1);
}

function withVersion<T extends Versioned>(items: readonly T[], wanted: string): T | undefined {
  return items.find(({ version }) => version !== undefined && compareVersions(version, wanted) === 0);
}
