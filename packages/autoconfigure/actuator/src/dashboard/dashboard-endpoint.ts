import { ApplicationContext, Inject } from '@vernal/core';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';
import { Disclosure } from '../endpoint/disclosure.js';
import { Exposure } from '../endpoint/exposure.js';
import type { EndpointResponse, OperationRequest } from '../endpoint/operation.js';
import { HealthEndpoint } from '../health/health-endpoint.js';
import { EnvEndpointProperties } from '../introspection/value-properties.js';

/** `/actuator/dashboard`: one page with the health, the beans, the conditions and the properties. */
@Endpoint('dashboard')
export class DashboardEndpoint {
  constructor(
    private readonly context: ApplicationContext,
    private readonly exposure: Exposure,
    private readonly disclosure: Disclosure,
    private readonly env: EnvEndpointProperties,
    @Inject(HealthEndpoint, { optional: true }) private readonly health?: HealthEndpoint,
  ) {}

  @ReadOperation()
  async page(request: OperationRequest): Promise<EndpointResponse> {
    const { renderPage } = await import('./page.js');
    return renderPage(
      {
        context: this.context,
        permits: (id) => this.exposure.prohibitionOf(id) === undefined,
        showsValues: await this.disclosure.allows(this.env.showValues, request),
        health: async () => this.health?.report(request),
      },
      request.query,
    );
  }
}
