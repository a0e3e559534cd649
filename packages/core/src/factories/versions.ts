import { VernalError } from '../errors/vernal-error.js';
import type { Installation } from './installation.js';
import { CORE_PACKAGE } from './installed-package.js';

/** Whether a version is in an npm range; `undefined` if the range is none, like `workspace:^` or a path. */
export async function satisfiesRange(version: string, range: string): Promise<boolean | undefined> {
  // The usual cases spare start-up the loading of semver.
  if (['*', version, `^${version}`, `>=${version}`].includes(range)) return true;
  if (range.includes(':')) return undefined;
  const { default: Range } = await import('semver/classes/range.js');
  try {
    return new Range(range, { includePrerelease: true }).test(version);
  } catch {
    return undefined;
  }
}

/** Refuses starters that were built for another version of core, before their code can fail in stranger ways. */
export async function checkCoreVersion(installation: Installation): Promise<void> {
  const [core] = installation.packagesNamed(CORE_PACKAGE);
  const faults = [];
  for (const { name, version, coreRange, folder } of installation.contributors) {
    if (!core || !coreRange || (await satisfiesRange(core.version, coreRange)) !== false) continue;
    faults.push({
      code: 'STARTER_INCOMPATIBLE',
      description: `${name} ${version} was built for ${CORE_PACKAGE} ${coreRange}, and ${core.version} is installed.`,
      action: `Install a version of ${name} that accepts ${core.version}, or a version of ${CORE_PACKAGE} in ${coreRange}.`,
      place: `${folder}/package.json`,
    });
  }
  if (faults.length > 0) throw new VernalError(faults);
}
