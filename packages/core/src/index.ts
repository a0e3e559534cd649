// What an application uses. Extension points are in spi.ts.

export type { AnnotationType } from './annotations/annotation-use.js';
export { annotatedMembers, annotationsOf, type Annotations, type Member } from './annotations/annotations.js';
export { attribute, type Attribute, type AttributeValues } from './annotations/attribute.js';
export type { Class, ConcreteClass } from './annotations/class.js';
export type { Decorator } from './annotations/decorator.js';
export { type Annotation, type AnnotationOptions, defineAnnotation } from './annotations/define-annotation.js';
export { HIGHEST_PRECEDENCE, LOWEST_PRECEDENCE, Order } from './annotations/order.js';
export { type Parameter, parametersOf } from './annotations/parameters.js';
export { type Ref, token, type Token, type Type, type TypeReference } from './annotations/type.js';

export { type Fault, VernalError } from './errors/vernal-error.js';
export { type LogLevel, logLevels } from './logging/levels.js';
export { getLogger, type Logger } from './logging/logger.js';
export { ResourceLoader } from './resources/resource-loader.js';
export { ReadableResource } from './resources/resource.js';

export { FactoriesLoader } from './factories/factories-loader.js';
export type { FactoryEntry } from './factories/manifest.js';

export { ConfigurationProperties, type PropertiesClass } from './binding/configuration-properties.js';
export { dataSize, deprecated, duration, secret } from './binding/schemas.js';
export { Environment } from './config/environment.js';
export { type EnvironmentOptions, loadEnvironment } from './config/load-environment.js';
export { ApplicationArguments } from './environment/application-arguments.js';
export type { CloudPlatform } from './environment/cloud-platform.js';
export type { Origin } from './environment/origin.js';
export type { PropertyExplanation } from './environment/property-resolver.js';

export {
  Component,
  componentAttributes,
  DependsOn,
  Fallback,
  Lazy,
  PostConstruct,
  PreDestroy,
  Primary,
  Qualifier,
  Repository,
  Scope,
  Service,
} from './beans/bean-annotations.js';
export type { BeanOptions, FactoryOptions } from './beans/bean-definition.js';
export { FactoryBean } from './beans/factory-bean.js';
export { Autowired, Inject, InjectAll, Lookup, Resource, Value } from './beans/injection-annotations.js';
export { ObjectProvider } from './beans/object-provider.js';

export {
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnSingleCandidate,
} from './configuration/conditions/bean-conditions.js';
export {
  allOf,
  anyOf,
  type Condition,
  Conditional,
  type ConditionContext,
  defineCondition,
  match,
  noMatch,
  noneOf,
} from './configuration/conditions/condition.js';
export {
  ConditionalOnCloudPlatform,
  ConditionalOnMissingPackage,
  ConditionalOnNode,
  ConditionalOnNotWebApplication,
  ConditionalOnPackage,
  ConditionalOnResource,
  ConditionalOnServiceBinding,
  ConditionalOnWebApplication,
} from './configuration/conditions/platform-conditions.js';
export {
  ConditionalOnExpression,
  ConditionalOnProperty,
  Profile,
} from './configuration/conditions/property-conditions.js';
export { type ConditionOutcome, ConditionsReport, type ConditionVerdict } from './configuration/conditions/report.js';
export {
  Bean,
  ComponentScan,
  Configuration,
  EnableConfigurationProperties,
  Import,
  ImportResource,
  PropertySource,
} from './configuration/configuration-annotations.js';
export type { ApplicationType } from './configuration/definition-context.js';
export type { TypeFilter } from './configuration/scan/type-filter.js';

export {
  After,
  AfterReturning,
  AfterThrowing,
  Around,
  Aspect,
  Before,
  type JoinPoint,
  type ProceedingJoinPoint,
} from './aop/aspect.js';
export { type AdvisedMethod, Pointcut } from './aop/pointcut.js';
export {
  ApplicationEventPublisher,
  ApplicationListener,
  type EventHandler,
  EventListener,
} from './events/listeners.js';
export { type MessageOptions, MessageSource } from './messages/message-source.js';

export {
  AutoConfiguration,
  AutoConfigureAfter,
  AutoConfigureBefore,
  AutoConfigureOrder,
} from './autoconfigure/auto-configuration.js';
export { BootApplication, BootConfiguration } from './autoconfigure/boot-application.js';
export { EnableAutoConfiguration, ImportAutoConfiguration } from './autoconfigure/enable-auto-configuration.js';
export { ApplicationContext, ContextClosedEvent } from './context/application-context.js';
export {
  ApplicationAvailability,
  AvailabilityChangeEvent,
  type LivenessState,
  type ReadinessState,
} from './context/availability.js';
export { SmartLifecycle } from './context/lifecycle.js';
export { ApplicationStartup, type StartupStep } from './context/startup.js';

export type { ApplicationOptions, Banner } from './application/application-options.js';
export { Application } from './application/application.js';
export {
  ApplicationBannerPrintedEvent,
  ApplicationContextCreatedEvent,
  ApplicationContextInitializedEvent,
  ApplicationEnvironmentPreparedEvent,
  ApplicationFailedEvent,
  ApplicationInitializersAppliedEvent,
  ApplicationPreparedEvent,
  ApplicationReadyEvent,
  ApplicationRunEvent,
  ApplicationRunnersCalledEvent,
  ApplicationStartedEvent,
  ApplicationStartingEvent,
  ContextRefreshedEvent,
} from './application/run-events.js';
export { ApplicationRunner, CommandLineRunner, ExitCodeGenerator } from './application/runners.js';
