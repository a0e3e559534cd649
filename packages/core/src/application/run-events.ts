import type { Environment } from '../config/environment.js';
import type { ApplicationContext } from '../context/application-context.js';
import type { ApplicationArguments } from '../environment/application-arguments.js';
import type { VernalError } from '../errors/vernal-error.js';
import type { BootstrapRegistry } from '../factories/bootstrap-registry.js';

/** A step of the run. */
export abstract class ApplicationRunEvent {
  readonly args: ApplicationArguments;
  readonly bootstrap: BootstrapRegistry;

  constructor({ args, bootstrap }: Pick<ApplicationRunEvent, 'args' | 'bootstrap'>) {
    this.args = args;
    this.bootstrap = bootstrap;
  }
}

type Run = ConstructorParameters<typeof ApplicationRunEvent>[0];

abstract class EnvironmentEvent extends ApplicationRunEvent {
  constructor(
    run: Run,
    readonly environment: Environment,
  ) {
    super(run);
  }
}

abstract class ContextEvent extends EnvironmentEvent {
  constructor(
    run: Run,
    readonly context: ApplicationContext,
  ) {
    super(run, context.environment);
  }
}

export class ApplicationStartingEvent extends ApplicationRunEvent {}
/** The properties are loaded, and can still be changed. */
export class ApplicationEnvironmentPreparedEvent extends EnvironmentEvent {}
export class ApplicationBannerPrintedEvent extends EnvironmentEvent {}
export class ApplicationContextCreatedEvent extends ContextEvent {}
export class ApplicationInitializersAppliedEvent extends ContextEvent {}
/** The context is prepared, and none of the sources is loaded yet. */
export class ApplicationContextInitializedEvent extends ContextEvent {}
/** The sources are loaded: every bean is defined, and none is created. */
export class ApplicationPreparedEvent extends ContextEvent {}
/** The singletons are ready and the life-cycle beans started. From here on, beans hear the events too. */
export class ContextRefreshedEvent extends ContextEvent {}
export class ApplicationStartedEvent extends ContextEvent {}
export class ApplicationRunnersCalledEvent extends ContextEvent {}
export class ApplicationReadyEvent extends ContextEvent {}

export class ApplicationFailedEvent extends ApplicationRunEvent {
  constructor(
    run: Run,
    readonly context: ApplicationContext | undefined,
    readonly error: VernalError,
  ) {
    super(run);
  }
}

/** The steps of a run, in order, each with its event. */
export interface RunSteps {
  starting: ApplicationStartingEvent;
  environmentPrepared: ApplicationEnvironmentPreparedEvent;
  bannerPrinted: ApplicationBannerPrintedEvent;
  contextCreated: ApplicationContextCreatedEvent;
  initializersApplied: ApplicationInitializersAppliedEvent;
  contextPrepared: ApplicationContextInitializedEvent;
  contextLoaded: ApplicationPreparedEvent;
  contextRefreshed: ContextRefreshedEvent;
  started: ApplicationStartedEvent;
  runnersCalled: ApplicationRunnersCalledEvent;
  ready: ApplicationReadyEvent;
  failed: ApplicationFailedEvent;
}

/** Is called, and awaited, at the steps for which it has a method. It is a key of `boot.factories`. */
export type ApplicationRunListener = { readonly [Step in keyof RunSteps]?: (event: RunSteps[Step]) => unknown };
