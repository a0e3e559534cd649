import path from 'node:path';
import type { Environment } from '../config/environment.js';
import { loadConfiguration } from '../config/load-environment.js';
import { entryFile } from '../configuration/scan/component-files.js';
import { fileOfClass } from '../configuration/scan/scanner.js';
import { ApplicationContext } from '../context/application-context.js';
import { AvailabilityChangeEvent } from '../context/availability.js';
import { ApplicationStartup } from '../context/startup.js';
import { diagnose, reportFailure } from '../diagnostics/diagnose.js';
import { ApplicationArguments } from '../environment/application-arguments.js';
import { type Fault, VernalError } from '../errors/vernal-error.js';
import type { EventHandler } from '../events/listeners.js';
import { BootstrapRegistry, type BootstrapRegistryInitializer } from '../factories/bootstrap-registry.js';
import { FactoriesLoader } from '../factories/factories-loader.js';
import { Installation, nearestPackageRoot } from '../factories/installation.js';
import { CORE_PACKAGE } from '../factories/installed-package.js';
import { checkCoreVersion } from '../factories/versions.js';
import { logLevels } from '../logging/levels.js';
import type { LogBackend } from '../logging/log-backend.js';
import { logOutput } from '../logging/log-output.js';
import { getLogger } from '../logging/logger.js';
import type { ApplicationContextInitializer, ApplicationOptions } from './application-options.js';
import { type Identity, renderBanner } from './banner.js';
import { createContext, type Prepared } from './create-context.js';
import { Extensions } from './extensions.js';
import { configureLogging, type LoggingSystem } from './logging-setup.js';
import {
  closeOnSignal,
  closeWhenIdle,
  enableCompileCache,
  exitCodeOf,
  exitIfLingering,
  exitQuietlyOn,
} from './process-control.js';
import * as events from './run-events.js';
import { RunListeners } from './run-listeners.js';
import { callRunners } from './runners.js';
import { bindCoreSettings, isDebug } from './settings.js';
import { logStarted, logStarting, warnOfBareMainClass } from './startup-log.js';
import { unlessIdle } from './unless-idle.js';

const log = getLogger('vernal.application');

/** One run of an application, step by step. */
export class Run {
  readonly bootstrap = new BootstrapRegistry();
  args = new ApplicationArguments([]);
  readonly #extensions = new Extensions(this.bootstrap);
  readonly #startedAt = performance.now();
  readonly #startup = new ApplicationStartup();
  /** Faults in core's own settings, which wait to be reported with those of the plan. */
  readonly #faults: Fault[] = [];
  readonly #managesProcess: boolean;
  #listeners = new RunListeners([], []);
  #signals: ReturnType<typeof closeOnSignal> | undefined;
  #environment: Environment | undefined;
  #context: ApplicationContext | undefined;

  constructor(private readonly options: ApplicationOptions) {
    this.#managesProcess = options.manageProcess ?? !options.parent;
  }

  async start(args: readonly string[]): Promise<ApplicationContext> {
    if (this.#managesProcess) enableCompileCache();
    if (!this.options.parent) logOutput.hold();
    try {
      this.args = new ApplicationArguments(args);
      return await unlessIdle(this.#steps(), () => stalled(this.#listeners.lastStep));
    } catch (error) {
      throw await this.#fail(error);
    }
  }

  async #steps(): Promise<ApplicationContext> {
    const factories = await this.#startup.time('factories', () => this.#begin());
    const prepared = await this.#startup.time('environment', () => this.#prepareEnvironment(factories));
    await this.#printBanner(prepared);
    const context = await this.#startup.time('context', () => this.#prepareContext(prepared));
    await this.#defineAndPlan(context, prepared);
    await (prepared.main.dryRun ? this.#endDryRun(context) : this.#refreshAndRun(context, prepared));
    return context;
  }

  async #begin(): Promise<FactoriesLoader> {
    const { options } = this;
    const installation = options.installation ?? Installation.discover(options.root ?? this.#findRoot());
    await checkCoreVersion(installation);
    const factories = (this.#extensions.factories = new FactoriesLoader(installation));
    for (const each of await this.#extensions.loadWith<BootstrapRegistryInitializer>(
      'BootstrapRegistryInitializer',
      'initialize',
      options.bootstrapInitializers,
    )) {
      await each.initialize(this.bootstrap);
    }
    this.#listeners = new RunListeners(
      [
        ...(await this.#extensions.load<events.ApplicationRunListener>('ApplicationRunListener')),
        ...(options.runListeners ?? []),
      ],
      await this.#extensions.loadWith<EventHandler>('ApplicationListener', 'onApplicationEvent', options.listeners),
    );
    await this.#listeners.announce('starting', new events.ApplicationStartingEvent(this));
    return factories;
  }

  async #prepareEnvironment(factories: FactoriesLoader): Promise<Prepared> {
    const { options } = this;
    const { parent } = options;
    const additionalProfiles = [...(parent?.environment.activeProfiles ?? []), ...(options.additionalProfiles ?? [])];
    const loaded = await loadConfiguration(factories, this.args, { ...options, additionalProfiles }, this.bootstrap);
    const environment = (this.#environment = loaded.environment);
    if (parent) environment.inheritFrom(parent.environment);
    await this.#listeners.announce(
      'environmentPrepared',
      new events.ApplicationEnvironmentPreparedEvent(this, environment),
    );

    const settings = bindCoreSettings(environment, ({ faults }) => this.#faults.push(...faults));
    const { installation } = factories;
    const { name = installation.application.name, version = installation.application.version } =
      settings['boot.application'];
    const identity = { name, version, coreVersion: installation.packagesNamed(CORE_PACKAGE)[0]?.version };
    if (!parent) await configureLogging(settings, () => this.#openLog(environment, identity));
    return {
      ...loaded,
      factories,
      settings,
      identity,
      main: { ...options, sources: [], ...settings['boot.main'] },
    };
  }

  // With faulty log settings the start goes on, on the plain console, to find the other faults.
  async #openLog(environment: Environment, identity: Identity): Promise<LogBackend | undefined> {
    const [system] = await this.#extensions.load<LoggingSystem>('LoggingSystem');
    try {
      return await system?.initialize(environment, identity);
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      this.#faults.push(...error.faults);
      return undefined;
    }
  }

  async #printBanner(prepared: Prepared): Promise<void> {
    const { environment, main, settings, identity } = prepared;
    const isUnwanted = this.options.parent || environment.getProperty('logging.structured.format.console');
    const mode = main.bannerMode ?? (isUnwanted ? 'off' : 'console');
    if (mode !== 'off') {
      const banner = await renderBanner(prepared, settings['boot.banner'], identity, this.options.banner);
      if (mode === 'log') log.info(banner);
      else console.log('%s', banner);
    }
    await this.#listeners.announce('bannerPrinted', new events.ApplicationBannerPrintedEvent(this, environment));
  }

  async #prepareContext(prepared: Prepared): Promise<ApplicationContext> {
    const { main } = prepared;
    const context = (this.#context = createContext(prepared, this.options, this.#startup));
    context.registry.registerSingleton('applicationArguments', this.args).source = 'Vernal';
    this.#listeners.attach(context);
    if (this.#managesProcess && main.registerShutdownHook !== false) {
      this.#signals = closeOnSignal(context);
      ApplicationContext.containerOf(context).afterClose.add(() => this.#signals?.remove());
    }
    await this.#listeners.announce('contextCreated', new events.ApplicationContextCreatedEvent(this, context));

    for (const each of await this.#extensions.loadWith<ApplicationContextInitializer>(
      'ApplicationContextInitializer',
      'initialize',
      this.options.initializers,
    )) {
      await each.initialize(context);
    }
    await this.#listeners.announce(
      'initializersApplied',
      new events.ApplicationInitializersAppliedEvent(this, context),
    );
    await this.#listeners.announce('contextPrepared', new events.ApplicationContextInitializedEvent(this, context));
    logStarting(prepared);
    if (this.#managesProcess || main.dryRun)
      warnOfBareMainClass([...(this.options.sources ?? []), ...(main.sources ?? [])]);
    return context;
  }

  async #defineAndPlan(context: ApplicationContext, { environment, main }: Prepared): Promise<void> {
    const container = ApplicationContext.containerOf(context);
    const printsConditions = isDebug(environment);
    await this.#startup.time('define', () =>
      container.define([...(this.options.sources ?? []), ...(main.sources ?? [])]),
    );
    if (printsConditions) {
      logLevels.set('vernal.conditions', 'info');
      getLogger('vernal.conditions').info(String(context.conditions));
    }
    await this.#listeners.announce('contextLoaded', new events.ApplicationPreparedEvent(this, context));
    await this.#startup.time('plan', () => container.plan());
    if (this.#faults.length > 0) throw new VernalError(this.#faults.splice(0));
  }

  async #endDryRun(context: ApplicationContext): Promise<void> {
    log.info(`Dry run: ${context.registry.definitions.length} beans are planned, and no fault was found.`);
    const stop = new VernalError({
      code: 'DRY_RUN',
      description: 'A dry run has no beans.',
      action: 'Start without boot.main.dry-run.',
    });
    // Code that follows `await Application.run` and asks for a bean ends the process as the success that it is.
    if (this.#managesProcess) exitQuietlyOn(stop, 0);
    ApplicationContext.containerOf(context).unusable = stop;
    await context.close();
    if (this.#managesProcess) exitIfLingering();
  }

  async #refreshAndRun(context: ApplicationContext, prepared: Prepared): Promise<void> {
    const container = ApplicationContext.containerOf(context);
    await this.#startup.time('create', () => container.create());
    await this.#listeners.announce('contextRefreshed', new events.ContextRefreshedEvent(this, context));
    logStarted(prepared, this.#startedAt);
    await this.#listeners.announce('started', new events.ApplicationStartedEvent(this, context));
    await context.publishEvent(new AvailabilityChangeEvent('CORRECT'));
    await this.#startup.time('runners', () => callRunners(container, this.args));
    // A runner may end the application itself, through Application.exit.
    if (!context.isActive) return context.close();

    await this.#listeners.announce('runnersCalled', new events.ApplicationRunnersCalledEvent(this, context));
    await this.#listeners.announce('ready', new events.ApplicationReadyEvent(this, context));
    if (!context.isActive) return context.close();
    await context.publishEvent(new AvailabilityChangeEvent('ACCEPTING_TRAFFIC'));
    if (this.#managesProcess) container.afterClose.add(closeWhenIdle(context));
    if (prepared.main.keepAlive) {
      const timer = setInterval(() => {}, 2 ** 30);
      container.afterClose.add(() => clearInterval(timer));
    }
  }

  async #fail(error: unknown): Promise<VernalError> {
    logOutput.release();
    // A signal's handler ends the process once the context has closed, and an interrupted start is no failure to report.
    if (this.#signals?.hasFired) await new Promise(() => {});

    const earlier = this.#faults.splice(0);
    const { load } = this.#extensions;
    const diagnosed = await diagnose(error, load, this.#environment);
    const failure =
      earlier.length > 0 ? new VernalError([...earlier, ...diagnosed.faults], { cause: diagnosed.cause }) : diagnosed;
    await this.#listeners.announceFailure(new events.ApplicationFailedEvent(this, this.#context, failure));
    await reportFailure(failure, load, this.#managesProcess);
    await this.#context?.close();
    if (this.#managesProcess) exitQuietlyOn(failure, (process.exitCode = exitCodeOf(failure)));
    return failure;
  }

  #findRoot(): string {
    const mainClass = this.options.sources?.find((source) => typeof source === 'function');
    const file = (mainClass && fileOfClass(mainClass)) ?? entryFile();
    return nearestPackageRoot(file ? path.dirname(file) : (this.options.cwd ?? process.cwd()));
  }
}

function stalled(step: string | undefined): VernalError {
  return new VernalError({
    code: 'START_STALLED',
    description: `The start waits for something that can no longer happen${step ? `, at or after the step '${step}'` : ''}.`,
    action: 'Look for a promise that is never settled in a listener, an initializer or a condition of that step.',
  });
}
