// Extension points, and what a starter or a tool needs to build on them.

// Keys of boot.factories, and what their methods are given.
export type { LogBackend, LogRecord } from './logging/log-backend.js';
export type { ProtocolResolver } from './resources/resource-loader.js';
export { BootstrapRegistry, type BootstrapRegistryInitializer } from './factories/bootstrap-registry.js';
export type { ConfigDocument, PropertySourceLoader, SourceText } from './config/formats/format.js';
export type { EnvironmentPostProcessor } from './config/load-environment.js';
export type { ConfigDataLocationResolver, ConfigDataRequest } from './config/locations/location.js';
export type { AutoConfigurationImportFilter } from './autoconfigure/candidates.js';
export type { AutoConfigurationImportListener } from './autoconfigure/enable-auto-configuration.js';
export type { ApplicationContextInitializer } from './application/application-options.js';
export type { LoggingSystem } from './application/logging-setup.js';
export type { ApplicationRunListener } from './application/run-events.js';
export type {
  ExceptionReporter,
  FailureAnalysisReporter,
  FailureAnalyzer,
  FailureContext,
} from './diagnostics/failure-analyzer.js';

// The container.
export type { BeanDefinition } from './beans/bean-definition.js';
export type { BeanNameGenerator, BeanRegistry } from './beans/bean-registry.js';
export { type BeanScope, BeanStore } from './beans/bean-store.js';
export type { Dependency } from './beans/dependency.js';
export {
  BeanDefinitionRegistryPostProcessor,
  BeanFactoryPostProcessor,
  BeanPostProcessor,
} from './beans/post-processors.js';
export { ExtensionPoint } from './beans/extension-point.js';
export { type Method, returnsPromise } from './beans/instance-methods.js';
export { PlanCheck, type PlanCheckContext } from './beans/plan-check.js';
export type { DefinitionContext } from './configuration/definition-context.js';
export {
  DeferredImportSelector,
  ImportBeanDefinitionRegistrar,
  type ImportContext,
  ImportSelector,
} from './configuration/importers.js';
export { Advises, MethodAdvisor } from './aop/advisor.js';
export type { EventDispatcher } from './events/listeners.js';
export { BaseFolders } from './autoconfigure/auto-configuration.js';

// Reading annotations.
export { membersOf } from './annotations/annotations.js';
export { type DeclaredType, declaredTypeOf } from './annotations/parameters.js';
export { resolveType } from './annotations/type.js';

// Properties and their schemas.
export { isPropertiesClass } from './binding/configuration-properties.js';
export { maskValues } from './binding/mask-values.js';
export { parseDuration } from './binding/quantities.js';
export { convertScalar, expectationOf, INVALID, schemaOfType } from './binding/scalars.js';
export { isSchema, itemSchemaOf, type Schema, type Shape, shapeOf } from './binding/schema-shape.js';
export { springOnly } from './binding/schemas.js';
export { tlsOptionsOf, tlsSchema } from './config/tls.js';
export { describeOrigin } from './environment/origin.js';
export { kebabCase } from './environment/property-name.js';
export { type Property, MapPropertySource } from './environment/property-source.js';
export { type PropertySources, SourceNames } from './environment/property-sources.js';
export { coreProperties } from './application/core-properties.js';

// Text for people: messages, logs and secrets.
export { didYouMean } from './errors/nearest-name.js';
export { looksSecret, MASK, maskSecrets, rememberSecret } from './errors/secrets.js';
export { containText } from './logging/console-backend.js';
export { LOG_LEVELS } from './logging/levels.js';
export { loggerNames } from './logging/logger.js';
export { decodeText } from './resources/text.js';
export { supportsColor } from './application/settings.js';
export { formatFailure } from './diagnostics/failure-report.js';

// For tools that run or bundle an application.
export { displayPath, resolvePlacesFrom } from './errors/place.js';
export { Installation, nearestPackageRoot } from './factories/installation.js';
export type { InstalledPackage } from './factories/installed-package.js';
export { type ModuleLoader, nodeModuleLoader } from './factories/module-loader.js';
export { componentFiles } from './configuration/scan/component-files.js';
export { fileOfClass } from './configuration/scan/scanner.js';
export { type LaunchHook, onLaunch } from './application/application.js';
