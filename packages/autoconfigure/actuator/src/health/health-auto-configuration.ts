import {
  ApplicationAvailability,
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
  Import,
} from '@vernal/core';
import {
  DiskSpaceHealthIndicator,
  LivenessStateHealthIndicator,
  PingHealthIndicator,
  ReadinessStateHealthIndicator,
} from './built-in-indicators.js';
import { HealthEndpoint } from './health-endpoint.js';
import { HealthIndicator } from './health-indicator.js';
import { DiskSpaceProperties, HealthEndpointProperties, HealthIndicatorProperties } from './health-properties.js';
import { ShutdownDelay } from './shutdown-delay.js';

/** The health endpoint, the probes, and the indicators that need no other starter. */
@AutoConfiguration()
@EnableConfigurationProperties(HealthEndpointProperties, HealthIndicatorProperties, DiskSpaceProperties)
@Import(HealthEndpoint, ShutdownDelay)
export class HealthAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean({ name: 'pingHealthIndicator' })
  pingHealthIndicator(): HealthIndicator {
    return new PingHealthIndicator();
  }

  @Bean()
  @ConditionalOnMissingBean({ name: 'diskSpaceHealthIndicator' })
  diskSpaceHealthIndicator(properties: DiskSpaceProperties): HealthIndicator {
    return new DiskSpaceHealthIndicator(properties);
  }

  @Bean()
  @ConditionalOnProperty('management.endpoint.health.probes.enabled', { matchIfMissing: true })
  @ConditionalOnMissingBean({ name: 'livenessStateHealthIndicator' })
  livenessStateHealthIndicator(availability: ApplicationAvailability): HealthIndicator {
    return new LivenessStateHealthIndicator(availability);
  }

  @Bean()
  @ConditionalOnProperty('management.endpoint.health.probes.enabled', { matchIfMissing: true })
  @ConditionalOnMissingBean({ name: 'readinessStateHealthIndicator' })
  readinessStateHealthIndicator(availability: ApplicationAvailability): HealthIndicator {
    return new ReadinessStateHealthIndicator(availability);
  }
}
