import { AutoConfiguration, EnableConfigurationProperties, Import } from '@vernal/core';
import { DashboardEndpoint } from './dashboard/dashboard-endpoint.js';
import { Disclosure } from './endpoint/disclosure.js';
import { EndpointAccessProperties, EndpointsProperties } from './endpoint/endpoint-properties.js';
import { EndpointRoutes } from './endpoint/endpoint-routes.js';
import { Exposure } from './endpoint/exposure.js';
import { BeansEndpoint } from './introspection/beans-endpoint.js';
import { ConditionsEndpoint } from './introspection/conditions-endpoint.js';
import { ConfigPropsEndpoint } from './introspection/configprops-endpoint.js';
import { EnvEndpoint } from './introspection/env-endpoint.js';
import { LoggersEndpoint } from './introspection/loggers-endpoint.js';
import { StartupEndpoint } from './introspection/startup-endpoint.js';
import { ConfigPropsEndpointProperties, EnvEndpointProperties } from './introspection/value-properties.js';
import { ManagementServerProperties } from './server/management-server-properties.js';
import { ManagementServer } from './server/management-server.js';

/** Serves endpoints, and brings those that describe the application itself. */
@AutoConfiguration()
@EnableConfigurationProperties(
  EndpointsProperties,
  EndpointAccessProperties,
  ManagementServerProperties,
  EnvEndpointProperties,
  ConfigPropsEndpointProperties,
)
@Import(Exposure, Disclosure, EndpointRoutes, ManagementServer)
@Import(BeansEndpoint, ConditionsEndpoint, ConfigPropsEndpoint, EnvEndpoint, LoggersEndpoint, StartupEndpoint)
@Import(DashboardEndpoint)
export class ActuatorAutoConfiguration {}
