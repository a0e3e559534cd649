import {
  AutoConfiguration,
  Bean,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  defineAnnotation,
  EnableConfigurationProperties,
  Import,
  Lazy,
} from '@vernal/core';
import { ConditionalOnAvailableEndpoint } from '../endpoint/exposure.js';
import { MeterRegistry } from './meter-registry.js';
import { MetricsEndpoint, PrometheusEndpoint } from './metrics-endpoint.js';
import { MetricsProperties } from './metrics-properties.js';
import { ProcessMetrics } from './process-metrics.js';

/** Holds if anything can read the metrics. Otherwise nothing is measured, and a request pays nothing. */
export const ConditionalOnMetrics = defineAnnotation({
  name: 'ConditionalOnMetrics',
  targets: ['class', 'method'],
  meta: [ConditionalOnAvailableEndpoint('metrics', 'prometheus'), ConditionalOnBean(MeterRegistry)],
});

/** The registry and its two endpoints. prom-client is loaded only once something asks for them. */
@AutoConfiguration()
@EnableConfigurationProperties(MetricsProperties)
@Import(MetricsEndpoint, PrometheusEndpoint)
export class MetricsAutoConfiguration {
  @Bean({ type: MeterRegistry })
  @Lazy()
  @ConditionalOnMissingBean()
  async meterRegistry(properties: MetricsProperties): Promise<MeterRegistry> {
    return MeterRegistry.create(properties);
  }

  @Bean()
  @Lazy(false)
  @ConditionalOnAvailableEndpoint('metrics', 'prometheus')
  processMetrics(meters: MeterRegistry): ProcessMetrics {
    return new ProcessMetrics(meters);
  }
}
