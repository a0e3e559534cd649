import {
  AutoConfiguration,
  Bean,
  Configuration,
  ConfigurationProperties,
  EnableConfigurationProperties,
  Environment,
  FactoriesLoader,
  Import,
  PropertySource,
} from '@vernal/core';
import { maskValues, springOnly } from '@vernal/core/spi';
import * as z from 'zod';
import { ConditionalOnAvailableEndpoint } from '../endpoint/exposure.js';
import { type Info, InfoContributor, InfoEndpoint } from './info-endpoint.js';
import { buildInfo, gitInfo } from './project-info.js';

const part = (description: string, fallback = true): z.ZodObject<{ enabled: z.ZodDefault<z.ZodBoolean> }> =>
  z
    .object({ enabled: z.boolean().default(fallback).describe(`Whether it shows ${description}.`) })
    .describe(`The part with ${description}.`);

/** What `/actuator/info` shows. */
export class InfoProperties extends ConfigurationProperties(
  'management.info',
  springOnly(
    z.object({
      package: part("the name and version of the application's package"),
      build: part('the build'),
      git: part('the commit')
        .extend({
          mode: z.enum(['simple', 'full']).default('simple').describe("With full, the commit's whole id too."),
        })
        .describe('The part with the commit.'),
      env: part('the properties under info', false),
    }),
    ['java', 'os', 'process', 'ssl'],
  ),
) {}

class FixedInfo extends InfoContributor {
  constructor(private readonly entries: Info) {
    super();
  }

  info(): Info {
    return this.entries;
  }
}

@Configuration()
@ConditionalOnAvailableEndpoint('info')
@PropertySource(['classpath:META-INF/build-info.properties', 'classpath:git.properties'], {
  ignoreResourceNotFound: true,
})
class ProjectInfoConfiguration {
  // Read at start, so that it tells of the code that is running and not of a later checkout.
  @Bean({ type: InfoContributor })
  async projectInfoContributor(
    properties: InfoProperties,
    environment: Environment,
    { installation }: FactoriesLoader,
  ): Promise<InfoContributor> {
    const { application, root } = installation;
    const { git, build, env } = properties;
    return new FixedInfo({
      ...(properties.package.enabled && { package: { name: application.name, version: application.version } }),
      ...(build.enabled && { build: buildInfo(environment, application) }),
      ...(git.enabled && { git: await gitInfo(environment, root, git.mode === 'full') }),
      ...(env.enabled && (maskValues(environment.bind('info', z.record(z.string(), z.unknown()))) as Info)),
    });
  }
}

/** The info endpoint, with the application's package, build and commit. */
@AutoConfiguration()
@EnableConfigurationProperties(InfoProperties)
@Import(InfoEndpoint, ProjectInfoConfiguration)
export class InfoAutoConfiguration {}
