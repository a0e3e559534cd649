import { Bean, Configuration, Profile } from '@vernal/core';
import { BambooServer } from 'bamboo-starter';

/** With `--boot.profiles.active=own`, this bean takes the place of the starter's. */
@Configuration()
@Profile('own')
export class OwnServerConfiguration {
  @Bean()
  ownServer(): BambooServer {
    return new BambooServer('my own server');
  }
}
