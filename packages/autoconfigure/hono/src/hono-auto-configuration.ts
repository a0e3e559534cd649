import { WebServerFactory } from '@vernal/autoconfigure-web/spi';
import {
  AutoConfiguration,
  Bean,
  Conditional,
  ConditionalOnMissingBean,
  type ConditionContext,
  InjectAll,
} from '@vernal/core';
import { HonoCustomizer } from './hono-customizer.js';
import { HonoServerFactory } from './hono-server-factory.js';

/** It serves an application of type `none` too, which may still want a management port. */
@AutoConfiguration({ before: 'FastifyAutoConfiguration', proxyBeanMethods: false })
@Conditional(({ applicationType }: ConditionContext) => ({
  matched: applicationType !== 'server',
  reason: `the application's type is '${applicationType}'`,
}))
export class HonoAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  honoServerFactory(@InjectAll(HonoCustomizer) customizers: HonoCustomizer[]): WebServerFactory {
    return new HonoServerFactory(customizers);
  }
}
