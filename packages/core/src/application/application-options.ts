import type { Class } from '../annotations/class.js';
import type { BeanNameGenerator } from '../beans/bean-registry.js';
import type { Environment } from '../config/environment.js';
import type { EnvironmentOptions } from '../config/load-environment.js';
import type { Source } from '../configuration/definition-reader.js';
import type { ApplicationContext } from '../context/application-context.js';
import type { EventHandler } from '../events/listeners.js';
import type { BootstrapRegistryInitializer } from '../factories/bootstrap-registry.js';
import type { Installation } from '../factories/installation.js';
import type { ApplicationRunListener } from './run-events.js';
import type { MainSettings } from './settings.js';

/** Sets a context up before its sources are loaded. It is a key of `boot.factories`. */
export interface ApplicationContextInitializer {
  initialize(context: ApplicationContext): void | Promise<void>;
}

/** Text with placeholders and colours, or a function that gives the finished text. */
export type Banner = string | ((environment: Environment) => string | Promise<string>);

/** How an application is set up. An option that is also a property under `boot.main` yields to the property. */
export interface ApplicationOptions
  extends Omit<EnvironmentOptions, 'args'>, Partial<Omit<MainSettings, 'sources' | 'cloudPlatform'>> {
  /** Classes, folders to scan, and XML files. The first class is the main one. */
  readonly sources?: readonly Source[];
  readonly initializers?: readonly (ApplicationContextInitializer | ApplicationContextInitializer['initialize'])[];
  readonly listeners?: readonly (EventHandler | EventHandler['onApplicationEvent'])[];
  readonly runListeners?: readonly ApplicationRunListener[];
  readonly bootstrapInitializers?: readonly (
    | BootstrapRegistryInitializer
    | BootstrapRegistryInitializer['initialize']
  )[];
  /** Used when there is no `banner.txt`. */
  readonly banner?: Banner;
  /** Its beans and properties are visible here, it hears this context's events, and this context closes with it. */
  readonly parent?: ApplicationContext;
  readonly beanNameGenerator?: BeanNameGenerator;
  /** Narrows every scan, as a test slice does. */
  readonly scanFilter?: (type: Class) => boolean;
  /** The installed packages, where they are not to be found on the disk. */
  readonly installation?: Installation;
  /**
   * With `false` the process is left to its owner, such as a test: no signal handlers, no closing at exit, no exit
   * code, and no printed failure report. It is `true` unless there is a parent.
   */
  readonly manageProcess?: boolean;
}
