import { annotationsOf } from '../annotations/annotations.js';
import { AutoConfiguration } from '../autoconfigure/auto-configuration.js';
import type { LoadedConfiguration } from '../config/load-environment.js';
import { ApplicationContext } from '../context/application-context.js';
import { Container } from '../context/container.js';
import { ApplicationStartup } from '../context/startup.js';
import { FactoriesLoader } from '../factories/factories-loader.js';
import type { ApplicationOptions } from './application-options.js';
import type { Identity } from './banner.js';
import { chooseApplicationType, type CoreSettings, type MainSettings } from './settings.js';

/** What is known once the environment is prepared. */
export interface Prepared extends LoadedConfiguration {
  readonly factories: FactoriesLoader;
  readonly settings: CoreSettings;
  readonly main: MainSettings;
  readonly identity: Identity;
}

/** An empty context, set up as the settings and the options say. */
export function createContext(
  { main, settings, ...prepared }: Prepared,
  options: ApplicationOptions,
  startup: ApplicationStartup,
): ApplicationContext {
  const { parent, scanFilter, beanNameGenerator } = options;
  const container = new Container({
    ...prepared,
    startup,
    parent: parent && ApplicationContext.containerOf(parent),
    applicationType: chooseApplicationType(
      main.webApplicationType,
      prepared.factories.installation,
      prepared.environment,
    ),
    isScannable: (type) => !annotationsOf(type).has(AutoConfiguration) && (scanFilter?.(type) ?? true),
    isLazy: main.lazyInitialization ?? false,
    isStrict: settings['boot.config'].strict,
    shutdownTimeout: settings['boot.lifecycle'].timeoutPerShutdownPhase,
    slowBeanInterval: settings['boot.lifecycle'].slowStartWarning,
  });
  const { registry, planner } = container.factory;
  registry.allowsOverriding = main.allowBeanDefinitionOverriding ?? false;
  registry.nameOf = beanNameGenerator ?? registry.nameOf;
  planner.allowsCycles = main.allowCircularReferences ?? false;
  return new ApplicationContext(container, parent);
}
