import { getLogger, logLevels } from '@vernal/core';
import { LOG_LEVELS, loggerNames } from '@vernal/core/spi';
import * as z from 'zod';
import { Endpoint, ReadOperation, WriteOperation } from '../endpoint/annotations.js';
import type { OperationRequest } from '../endpoint/operation.js';

const log = getLogger('vernal.actuator');

const LevelChange = z.strictObject({
  configuredLevel: z.string().toLowerCase().pipe(z.enum(LOG_LEVELS)).nullish(),
});

/** `/actuator/loggers`: reads and sets the levels of this process. */
@Endpoint('loggers')
export class LoggersEndpoint {
  @ReadOperation()
  all(): object {
    return {
      levels: LOG_LEVELS.map((level) => level.toUpperCase()).reverse(),
      loggers: new Map([...knownLoggers().values()].map((name) => [name, describeLogger(name)])),
      groups: new Map([...logLevels.groups].map(([name, members]) => [name, describeGroup(members)])),
    };
  }

  @ReadOperation('/{name}')
  one({ selectors: { name } }: OperationRequest<'name'>): object | undefined {
    const members = logLevels.groups.get(name.toLowerCase());
    if (members) return describeGroup(members);
    return knownLoggers().has(name.toLowerCase()) ? describeLogger(name) : undefined;
  }

  /** Without a level, the logger inherits again. */
  @WriteOperation('/{name}', { body: LevelChange })
  configure({ selectors: { name }, body }: OperationRequest<'name', z.output<typeof LevelChange>>): void {
    log.info("A logger's level is being changed.", { name, to: body.configuredLevel ?? 'inherited' });
    logLevels.set(name, body.configuredLevel ?? undefined);
  }
}

/** The loggers in use or configured, and their ancestors, by their names in lower case. */
function knownLoggers(): Map<string, string> {
  const names = [...loggerNames(), ...logLevels.configured.keys()].flatMap((name) =>
    name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.')),
  );
  const known = new Map<string, string>();
  // Capitals sort first, so a class's logger keeps its spelling over that of its setting.
  for (const name of ['ROOT', ...names.sort()]) if (!known.has(name.toLowerCase())) known.set(name.toLowerCase(), name);
  return known;
}

function configuredLevelOf(name: string): string | null {
  return logLevels.configured.get(name.toLowerCase())?.toUpperCase() ?? null;
}

function describeLogger(name: string): object {
  const effectiveLevel = logLevels.effective(name).toUpperCase();
  return { configuredLevel: name.toLowerCase() === 'root' ? effectiveLevel : configuredLevelOf(name), effectiveLevel };
}

function describeGroup(members: readonly string[]): object {
  const levels = [...new Set(members.map(configuredLevelOf))];
  return { configuredLevel: levels.length === 1 ? levels[0] : null, members };
}
