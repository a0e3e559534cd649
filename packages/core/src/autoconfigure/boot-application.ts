import { attribute } from '../annotations/attribute.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import { ComponentScan, Configuration } from '../configuration/configuration-annotations.js';
import { EnableAutoConfiguration } from './enable-auto-configuration.js';

const proxyBeanMethods = attribute.default(true).aliasFor(Configuration, 'proxyBeanMethods');

/** The application's main configuration. */
export const BootConfiguration = defineAnnotation({
  name: 'BootConfiguration',
  targets: ['class'],
  attributes: { proxyBeanMethods },
  meta: [Configuration()],
});

const scan = ComponentScan.definition.attributes;
const auto = EnableAutoConfiguration.definition.attributes;

/** `@BootConfiguration`, `@EnableAutoConfiguration` and `@ComponentScan` in one. */
export const BootApplication = defineAnnotation({
  name: 'BootApplication',
  targets: ['class'],
  attributes: {
    exclude: auto.exclude.aliasFor(EnableAutoConfiguration, 'exclude'),
    excludeName: auto.excludeName.aliasFor(EnableAutoConfiguration, 'excludeName'),
    scanFolders: scan.folders.aliasFor(ComponentScan, 'folders'),
    scanClasses: scan.classes.aliasFor(ComponentScan, 'classes'),
    scanPackages: scan.packages.aliasFor(ComponentScan, 'packages'),
    nameGenerator: scan.nameGenerator.aliasFor(ComponentScan, 'nameGenerator'),
    proxyBeanMethods,
  },
  inherited: true,
  meta: [BootConfiguration(), EnableAutoConfiguration(), ComponentScan()],
});
