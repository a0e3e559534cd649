import path from 'node:path';
import { type Fault, type ReadableResource, type ResourceLoader, VernalError } from '@vernal/core';
import type { DialectName } from '../settings/database-url.js';

export interface MigrationFile {
  /** With dots, such as `1.2`. None for a repeatable migration. */
  readonly version: string | undefined;
  readonly description: string;
  readonly name: string;
  readonly resource: ReadableResource;
}

const NAME = /^(?:V(\d+(?:[._]\d+)*)(?:__(.*))?|R__(.+))\.sql$/;
// Undo scripts are never applied by a migration run, and a dot file is an editor's or a file system's.
const NOT_A_MIGRATION = /^(U\d+([._]\d+)*__|\.)/;
const VENDORS = { sqlite: 'sqlite', postgres: 'postgresql', mysql: 'mysql' };

/** The migrations in these folders: the versioned ones in numeric order, then the repeatable ones by name. */
export function findMigrations(
  locations: readonly string[] | undefined,
  dialect: DialectName,
  resources: ResourceLoader,
): MigrationFile[] {
  const faults: Fault[] = [];
  const found = new Map<string, MigrationFile>();
  for (const location of locations ?? ['optional:classpath:db/migration']) {
    const folder = location
      .replace(/^optional:/, '')
      .replace(/^filesystem:/, 'file:')
      .replaceAll('{vendor}', VENDORS[dialect])
      .replace(/\/$/, '');
    const files = resources.getResources(`${folder}/**/*`);
    if (files.length === 0 && !location.startsWith('optional:') && resources.getResources(folder).length === 0)
      faults.push(missingFolder(folder));
    for (const resource of files) {
      const name = path.basename(resource.location);
      if (!/\.sql$/i.test(name) || NOT_A_MIGRATION.test(name)) continue;
      const [matched, version, versioned = '', description = versioned] = NAME.exec(name) ?? [];
      if (!matched) faults.push(misnamed(resource));
      else {
        found.set(resource.location, {
          version: version?.replaceAll('_', '.'),
          description: description.replaceAll('_', ' '),
          name,
          resource,
        });
      }
    }
  }
  const migrations = [...found.values()].sort(inOrder);
  for (const [index, migration] of migrations.entries()) {
    const previous = migrations[index - 1];
    if (previous && inOrder(previous, migration) === 0) faults.push(duplicated(previous, migration));
  }
  if (faults.length > 0) throw new VernalError(faults);
  return migrations;
}

/** Part by part and by number, so that 2 comes before 10, and 1.0 is 1. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a.split(/[._]/), b.split(/[._]/)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = BigInt(left[index] ?? 0) - BigInt(right[index] ?? 0);
    if (difference !== 0n) return difference < 0n ? -1 : 1;
  }
  return 0;
}

function inOrder(a: MigrationFile, b: MigrationFile): number {
  if (a.version && b.version) return compareVersions(a.version, b.version);
  if (a.version || b.version) return a.version ? -1 : 1;
  return Number(a.description > b.description) - Number(a.description < b.description);
}

function missingFolder(folder: string): Fault {
  return {
    code: 'MIGRATION_LOCATION_MISSING',
    description: `There is no folder of migrations at ${folder}.`,
    action: `Create it, correct the location, or write optional:${folder}. classpath: is the folder resources/.`,
  };
}

function misnamed({ location }: ReadableResource): Fault {
  return {
    code: 'MIGRATION_NAME_INVALID',
    description: `${location} is not named like a migration, and would never be applied.`,
    action: 'Name it like V1__create_items.sql or R__views.sql, with a capital letter and two underscores, or move it.',
    place: location,
  };
}

function duplicated(first: MigrationFile, second: MigrationFile): Fault {
  return {
    code: 'MIGRATION_DUPLICATED',
    description: `Two migrations have the ${first.version ? `version ${first.version}` : 'same name'}:\n  ${first.resource.location}\n  ${second.resource.location}`,
    action: 'Rename the one that has not been applied anywhere.',
    place: second.resource.location,
  };
}
