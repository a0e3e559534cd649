import { ApplicationStartup } from '@vernal/core';
import { Endpoint, ReadOperation, WriteOperation } from '../endpoint/annotations.js';

/** `/actuator/startup`: how long each phase and each bean took. */
@Endpoint('startup')
export class StartupEndpoint {
  constructor(private readonly startup: ApplicationStartup) {}

  // Spring Boot's tools also ask by POST, which there empties a buffer. Here there is none to empty.
  @ReadOperation()
  @WriteOperation()
  timeline(): object {
    const { steps } = this.startup;
    const phases = [...steps.entries()].filter(([, { kind }]) => kind === 'phase');
    const phaseAt = (time: number): number | undefined =>
      phases.find(([, { startedAt, duration }]) => startedAt <= time && time <= startedAt + duration)?.[0];
    const events = steps.map(({ kind, name, startedAt, duration }, id) => ({
      startTime: instantAt(startedAt),
      endTime: instantAt(startedAt + duration),
      duration: `PT${(duration / 1000).toFixed(6)}S`,
      // The tools that draw Spring Boot's timeline know a bean's step by this name and tag.
      startupStep:
        kind === 'bean'
          ? {
              id,
              name: 'spring.beans.instantiate',
              parentId: phaseAt(startedAt),
              tags: [{ key: 'beanName', value: name }],
            }
          : { id, name: `vernal.${name}`, tags: [] },
    }));
    return { timeline: { startTime: instantAt(0), events } };
  }
}

function instantAt(sinceProcessStart: number): Date {
  return new Date(performance.timeOrigin + sinceProcessStart);
}
