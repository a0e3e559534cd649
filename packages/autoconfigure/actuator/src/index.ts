export { ActuatorAutoConfiguration } from './actuator-auto-configuration.js';

export { DeleteOperation, Endpoint, ReadOperation, WriteOperation } from './endpoint/annotations.js';
export { EndpointAccessProperties, EndpointsProperties } from './endpoint/endpoint-properties.js';
export { ConditionalOnAvailableEndpoint } from './endpoint/exposure.js';
export {
  EndpointAuthorizer,
  EndpointRequestError,
  EndpointResponse,
  type OperationRequest,
} from './endpoint/operation.js';
export { ConfigPropsEndpointProperties, EnvEndpointProperties } from './introspection/value-properties.js';
export { ManagementServerProperties } from './server/management-server-properties.js';
export { ManagementServer } from './server/management-server.js';

export { HealthAutoConfiguration } from './health/health-auto-configuration.js';
export { type Health, HealthIndicator, type HealthStatus } from './health/health-indicator.js';
export {
  DiskSpaceProperties,
  HealthEndpointProperties,
  HealthIndicatorProperties,
} from './health/health-properties.js';

export { InfoAutoConfiguration, InfoProperties } from './info/info-auto-configuration.js';
export { type Info, InfoContributor } from './info/info-endpoint.js';

export { type MeterOptions, MeterRegistry, type Reading, type ReadMeterOptions } from './metrics/meter-registry.js';
export { ConditionalOnMetrics, MetricsAutoConfiguration } from './metrics/metrics-auto-configuration.js';
export { MetricsProperties } from './metrics/metrics-properties.js';
export type { Timer } from './metrics/timer.js';
