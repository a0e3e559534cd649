import {
  annotationsOf,
  type ApplicationOptions,
  type Class,
  Configuration,
  EnableAutoConfiguration,
  FactoriesLoader,
  Repository,
} from '@vernal/core';
import { type Installation, type InstalledPackage, isPropertiesClass } from '@vernal/core/spi';
import { DATA, dataLayer, WEB, webLayer } from './layers.js';

/** One layer of an application, without the others. */
export type Slice = 'web' | 'data';

interface Layer {
  readonly hasComponent: (type: Class) => boolean;
  readonly hasPackage: (installed: InstalledPackage) => boolean;
}

async function layerOf(slice: Slice, installation: Installation): Promise<Layer> {
  if (slice === 'data') {
    await dataLayer(installation, 'The data slice');
    return { hasComponent: (type) => annotationsOf(type).has(Repository), hasPackage: ({ name }) => name === DATA };
  }
  const web = await webLayer(installation, 'The web slice');
  const annotations = [web.Controller, web.ControllerAdvice];
  const bases = [
    web.WebFilter,
    web.HandlerInterceptor,
    web.ArgumentResolver,
    web.LocaleResolver,
    web.CorsConfigurationSource,
    web.OpenApiCustomizer,
    web.CompressionPolicy,
    web.ForwardedResolver,
    web.CharsetResolver,
    web.StaticFiles,
  ];
  return {
    hasComponent: (type) =>
      annotations.some((each) => annotationsOf(type).has(each)) || bases.some((base) => type.prototype instanceof base),
    hasPackage: ({ name, boot }) => name === WEB || boot?.applicationType !== undefined,
  };
}

/** Narrows the scan to a layer and the properties classes, and excludes the auto-configurations of other packages. */
export async function sliceOptions(slice: Slice, installation: Installation): Promise<ApplicationOptions> {
  const { hasComponent, hasPackage } = await layerOf(slice, installation);
  const others = new FactoriesLoader(installation)
    .entries('AutoConfiguration')
    .filter((entry) => !hasPackage(entry.package));

  @Configuration()
  @EnableAutoConfiguration({ excludeName: others.map(({ name }) => name) })
  class TestSlice {}

  return {
    sources: [TestSlice],
    scanFilter: (type) => isPropertiesClass(type) || hasComponent(type),
    properties: slice === 'data' ? { 'boot.main.web-application-type': 'none' } : {},
  };
}
