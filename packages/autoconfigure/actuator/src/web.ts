import { AutoConfiguration, ConditionalOnBean, Import } from '@vernal/core';
import { WebServer } from '@vernal/autoconfigure-web';
import { EndpointRoutes } from './endpoint/endpoint-routes.js';
import { MappingsEndpoint } from './integrations/mappings-endpoint.js';
import { RequestMetrics } from './integrations/request-metrics.js';
import { ActuatorRouteSource } from './integrations/web-routes.js';

/** The endpoints on the web server, its mappings, and the metrics of its requests. */
@AutoConfiguration({ after: ['WebAutoConfiguration', 'ActuatorAutoConfiguration', 'MetricsAutoConfiguration'] })
@ConditionalOnBean(WebServer, EndpointRoutes)
@Import(ActuatorRouteSource, MappingsEndpoint, RequestMetrics)
export class WebActuatorAutoConfiguration {}
