import { WebServerFactory } from '@vernal/autoconfigure-web/spi';
import { AutoConfiguration, Bean, ConditionalOnMissingBean, InjectAll } from '@vernal/core';
import { FastifyCustomizer } from './fastify-customizer.js';
import { FastifyServerFactory } from './fastify-server-factory.js';

/** It has no condition on the application's type, since one of type `none` may still want a management port. */
@AutoConfiguration({ proxyBeanMethods: false })
export class FastifyAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  fastifyServerFactory(@InjectAll(FastifyCustomizer) customizers: FastifyCustomizer[]): WebServerFactory {
    return new FastifyServerFactory(customizers);
  }
}
