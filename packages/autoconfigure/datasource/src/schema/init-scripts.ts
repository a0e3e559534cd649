import { getLogger, type ResourceLoader, VernalError } from '@vernal/core';
import type { Session } from '../drivers/session.js';
import type { DataSource } from '../pool/data-source.js';
import type { SqlInitProperties } from '../settings/properties.js';
import { Script } from './script.js';

const log = getLogger('vernal.datasource');

/** `schema.sql` and `data.sql`, or what stands in their place, if they are to run on this datasource. */
export async function findInitScripts(
  { isEmbedded }: DataSource,
  { mode, platform, schemaLocations, dataLocations, encoding }: SqlInitProperties,
  resources: ResourceLoader,
): Promise<Script[]> {
  if (mode === 'never') return [];
  const usual = (name: string): string[] => [
    `optional:classpath*:${name}-${platform}.sql`,
    `optional:classpath*:${name}.sql`,
  ];
  const locations = [...(schemaLocations ?? usual('schema')), ...(dataLocations ?? usual('data'))];
  const willRun = mode === 'always' || isEmbedded;
  const files = locations.flatMap((location) => {
    const found = resources.getResources(location.replace(/^optional:/, ''));
    if (found.length > 0 || !willRun || location.startsWith('optional:')) return found;
    // `classpath*:` asks for whatever the installed packages have, which may be nothing.
    if (!location.startsWith('classpath*:')) throw missingScript(location);
    log.info(`No script matches ${location}.`);
    return found;
  });
  if (willRun) return Promise.all(files.map((file) => Script.read(file, encoding)));
  if (files.length > 0) {
    const names = files.map(({ location }) => location).join(', ');
    log.info(`Not running ${names}, since the database is not in memory. Set boot.sql.init.mode=always to run them.`);
  }
  return [];
}

export async function runInitScript(
  script: Script,
  session: Session,
  { dialect }: DataSource,
  { separator, continueOnError }: SqlInitProperties,
): Promise<void> {
  for (const statement of script.statements(dialect, separator)) {
    try {
      await session.query(statement.sql);
    } catch (error) {
      const failure = script.explain(statement, error);
      if (!continueOnError || session.isBroken) {
        throw new VernalError(
          {
            code: 'SQL_SCRIPT_FAILED',
            action: "Correct it. The script runs at every start, so write 'if not exists' where the database lasts.",
            ...failure,
          },
          { cause: error },
        );
      }
      log.warn(failure.description);
    }
  }
  log.debug(`Ran ${script.location}.`);
}

function missingScript(location: string): VernalError {
  return new VernalError({
    code: 'SQL_SCRIPT_MISSING',
    description: `There is no script at ${location}.`,
    action: `Correct boot.sql.init.schema-locations or data-locations, or write optional:${location}.`,
  });
}
