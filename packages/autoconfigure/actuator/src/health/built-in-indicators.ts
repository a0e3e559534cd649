import { statfs } from 'node:fs/promises';
import path from 'node:path';
import type { ApplicationAvailability } from '@vernal/core';
import { type Health, HealthIndicator } from './health-indicator.js';
import type { DiskSpaceProperties } from './health-properties.js';

export class PingHealthIndicator extends HealthIndicator {
  health(): Health {
    return { status: 'UP' };
  }
}

export class LivenessStateHealthIndicator extends HealthIndicator {
  constructor(private readonly availability: ApplicationAvailability) {
    super();
  }

  health(): Health {
    return { status: this.availability.liveness === 'CORRECT' ? 'UP' : 'DOWN' };
  }
}

export class ReadinessStateHealthIndicator extends HealthIndicator {
  constructor(private readonly availability: ApplicationAvailability) {
    super();
  }

  health(): Health {
    return { status: this.availability.readiness === 'ACCEPTING_TRAFFIC' ? 'UP' : 'OUT_OF_SERVICE' };
  }
}

export class DiskSpaceHealthIndicator extends HealthIndicator {
  constructor(private readonly properties: DiskSpaceProperties) {
    super();
  }

  async health(): Promise<Health> {
    const { threshold } = this.properties;
    const folder = path.resolve(this.properties.path);
    const { bsize, blocks, bavail } = await statfs(folder);
    const free = bsize * bavail;
    return {
      status: free >= threshold ? 'UP' : 'DOWN',
      details: { total: bsize * blocks, free, threshold, path: folder, exists: true },
    };
  }
}
