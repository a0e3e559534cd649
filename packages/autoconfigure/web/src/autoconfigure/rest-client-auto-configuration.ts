import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
  InjectAll,
} from '@vernal/core';
import { RestClientBuilder, RestClientCustomizer } from '../client/rest-client-builder.js';
import { HttpClientProperties } from '../settings/web-properties.js';

@AutoConfiguration({ proxyBeanMethods: false })
@EnableConfigurationProperties(HttpClientProperties)
export class RestClientAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  restClientBuilder(
    { readTimeout, redirects }: HttpClientProperties,
    @InjectAll(RestClientCustomizer) customizers: RestClientCustomizer[],
  ): RestClientBuilder {
    const builder = new RestClientBuilder().timeout(readTimeout).followRedirects(redirects === 'follow');
    return customizers.reduce((customized, customizer) => customizer.customize(customized), builder);
  }
}
