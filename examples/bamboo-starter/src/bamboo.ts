import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  ConfigurationProperties,
  duration,
  EnableConfigurationProperties,
} from '@vernal/core';
import * as z from 'zod';

/** The service that the starter provides. It knows nothing of Vernal, and works with plain `new`. */
export class BambooServer {
  constructor(
    readonly name: string,
    readonly timeout: number = 5000,
  ) {}

  describe(): string {
    return `${this.name} answers within ${this.timeout} ms`;
  }
}

export class BambooProperties extends ConfigurationProperties(
  'bamboo',
  z.object({
    name: z.string().default('bamboo_server0').describe('The name the server reports.'),
    timeout: duration('5s').describe('How long a call may take.'),
  }),
) {}

@AutoConfiguration()
@EnableConfigurationProperties(BambooProperties)
@ConditionalOnProperty('bamboo.enabled', { matchIfMissing: true })
export class BambooAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  bambooServer(properties: BambooProperties): BambooServer {
    return new BambooServer(properties.name, properties.timeout);
  }
}
