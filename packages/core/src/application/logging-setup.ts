import type { Environment } from '../config/environment.js';
import { logLevels } from '../logging/levels.js';
import type { LogBackend } from '../logging/log-backend.js';
import { logOutput } from '../logging/log-output.js';
import type { CoreSettings } from './settings.js';

/** Puts a logging library behind the facade. It is a key of `boot.factories`, and the first one is used. */
export interface LoggingSystem {
  initialize(
    environment: Environment,
    application: { readonly name: string; readonly version: string },
  ): LogBackend | Promise<LogBackend>;
}

/** Applies the levels and the backend, and writes what was logged before they were known. The log is the process's. */
export async function configureLogging(
  settings: CoreSettings,
  openBackend: () => Promise<LogBackend | undefined>,
): Promise<void> {
  logLevels.reset();
  for (const [name, members] of Object.entries(settings['logging.group'])) logLevels.setGroup(name, members);
  // A logger's own level beats its group's, wherever each is written.
  const isGroup = ([name]: readonly [string, unknown]): number => Number(logLevels.groups.has(name.toLowerCase()));
  for (const [name, level] of Object.entries(settings['logging.level']).sort((a, b) => isGroup(b) - isGroup(a)))
    logLevels.set(name, level);
  try {
    logOutput.use(await openBackend());
  } finally {
    logOutput.release();
  }
}
