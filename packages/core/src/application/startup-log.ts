import { annotationsOf, membersOf } from '../annotations/annotations.js';
import type { Source } from '../configuration/definition-reader.js';
import { getLogger } from '../logging/logger.js';
import type { Prepared } from './create-context.js';

const log = getLogger('vernal.application');

export function logStarting({ environment, identity, main }: Prepared): void {
  if (main.logStartupInfo === false) return;
  const { activeProfiles, defaultProfiles } = environment;
  log.info(`Starting ${identity.name} ${identity.version} on Node ${process.version} with PID ${process.pid}.`);
  log.info(
    activeProfiles.length > 0
      ? `Active profiles: ${activeProfiles.join(', ')}.`
      : `No profile is active, so the default applies: ${defaultProfiles.join(', ')}.`,
  );
}

export function logStarted({ identity, main }: Prepared, startedAt: number): void {
  if (main.logStartupInfo === false) return;
  const now = performance.now();
  log.info(
    `Started ${identity.name} in ${Math.round(now - startedAt)} ms (process running for ${Math.round(now)} ms).`,
  );
}

export function warnOfBareMainClass([main, ...others]: readonly Source[]): void {
  if (typeof main !== 'function' || others.length > 0) return;
  if (annotationsOf(main).uses.length > 0 || membersOf(main).length > 0) return;
  log.warn(
    `${main.name} has no decorator, so no component is scanned and no starter applies. Put @BootApplication() on it.`,
  );
}
