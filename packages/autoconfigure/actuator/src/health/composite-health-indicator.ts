import { type Health, HealthIndicator } from './health-indicator.js';

/** Indicators under one name. The endpoint asks each by itself, so one that hangs does not hide the others. */
export class CompositeHealthIndicator extends HealthIndicator {
  constructor(readonly components: ReadonlyMap<string, HealthIndicator>) {
    super();
  }

  async health(signal: AbortSignal): Promise<Health> {
    const results = await Promise.all([...this.components.values()].map(async (each) => each.health(signal)));
    return results.find(({ status }) => status !== 'UP') ?? { status: 'UP' };
  }
}
