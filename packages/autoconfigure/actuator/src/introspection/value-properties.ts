import { ConfigurationProperties } from '@vernal/core';
import { springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { show } from '../endpoint/disclosure.js';
import { accessSettings } from '../endpoint/endpoint-properties.js';

const schema = springOnly(
  z.object({
    ...accessSettings,
    showValues: show.default('never').describe('Who sees the values. Secrets stay masked for everyone.'),
  }),
  ['roles', 'cache'],
);

/** What `/actuator/env` and the dashboard show of the properties. */
export class EnvEndpointProperties extends ConfigurationProperties('management.endpoint.env', schema) {}

/** What `/actuator/configprops` shows. */
export class ConfigPropsEndpointProperties extends ConfigurationProperties('management.endpoint.configprops', schema) {}
