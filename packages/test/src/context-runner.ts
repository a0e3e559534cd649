import {
  Application,
  type ApplicationContext,
  type ApplicationOptions,
  type ApplicationType,
  type BeanOptions,
  type Class,
  Configuration,
  EnableAutoConfiguration,
  FactoriesLoader,
  ImportAutoConfiguration,
  type Type,
  VernalError,
} from '@vernal/core';
import type { Installation } from '@vernal/core/spi';
import { beanNameOf } from './bean-name.js';
import { installationAround } from './installation.js';
import { ISOLATED } from './isolation.js';

interface Setup {
  readonly application: Application;
  readonly autoConfigurations: readonly Class[];
  readonly appliesInstalled: boolean;
  readonly hiddenPackages: readonly string[];
}

/**
 * Starts small contexts, to test an auto-configuration. Each `with` method gives a new runner, so the tests of a file
 * can share one and vary a single thing each.
 */
export class ContextRunner {
  readonly #folder: string;
  #setup: Setup = {
    application: new Application(ISOLATED),
    autoConfigurations: [],
    appliesInstalled: false,
    hiddenPackages: [],
  };

  /** @param folder Any folder of the project whose installed packages and `resources` count. */
  constructor(folder: string = process.cwd()) {
    this.#folder = folder;
  }

  /** Applies these auto-configurations, sorted and after the user's beans. */
  withAutoConfiguration(...types: Class[]): ContextRunner {
    return this.#with({ autoConfigurations: [...this.#setup.autoConfigurations, ...types] });
  }

  /** Applies what the manifests of the project and its packages name, as an application does. */
  withInstalledAutoConfigurations(): ContextRunner {
    return this.#with({ appliesInstalled: true });
  }

  /** Adds components and configuration classes, as the user's own. */
  withUserConfiguration(...types: Class[]): ContextRunner {
    return this.withOptions({ sources: types });
  }

  /** Adds an object as a bean of the user's, found by `type`. */
  withBean<T>(type: Type<T>, bean: NoInfer<T>, options: BeanOptions = {}): ContextRunner {
    const register = ({ registry }: ApplicationContext): void =>
      void registry.registerSingleton(options.name ?? beanNameOf(type, registry), bean, { type, ...options });
    return this.withOptions({ initializers: [register] });
  }

  /** Sets properties, which beat every other source. */
  withProperties(properties: object): ContextRunner {
    return this.withOptions({ properties });
  }

  withProfiles(...profiles: string[]): ContextRunner {
    return this.withOptions({ additionalProfiles: profiles });
  }

  /** Sets environment variables. The process's own are never seen. */
  withEnv(variables: Readonly<Record<string, string>>): ContextRunner {
    return this.withOptions({ env: { ...this.#setup.application.options.env, ...variables } });
  }

  withApplicationType(type: ApplicationType): ContextRunner {
    return this.withOptions({ webApplicationType: type });
  }

  /** Hides packages from `@ConditionalOnPackage` and `onPackage`, along with what their manifests contribute. */
  withoutPackages(...names: string[]): ContextRunner {
    return this.#with({ hiddenPackages: [...this.#setup.hiddenPackages, ...names] });
  }

  /** Sets any other option of the application. */
  withOptions(options: ApplicationOptions): ContextRunner {
    return this.#with({ application: this.#setup.application.with(options) });
  }

  /** Starts a context, which the caller closes. */
  async start(): Promise<ApplicationContext> {
    const { application, autoConfigurations, appliesInstalled, hiddenPackages } = this.#setup;
    const installation = (await installationAround(this.#folder)).without(hiddenPackages);

    @Configuration()
    @ImportAutoConfiguration(autoConfigurations.filter((type) => hasItsPackages(type, installation)))
    class ContextRunnerConfiguration {}
    if (appliesInstalled) EnableAutoConfiguration()(ContextRunnerConfiguration);

    return application.with({ sources: [ContextRunnerConfiguration], installation, cwd: installation.root }).run([]);
  }

  /** Starts a context, gives it to `test`, and closes it whatever happens. */
  async run<T>(test: (context: ApplicationContext) => T | Promise<T>): Promise<T> {
    const context = await this.start();
    try {
      return await test(context);
    } finally {
      await context.close();
    }
  }

  /** Gives the error with which the start fails, and rejects if it does not fail. */
  async failure(): Promise<VernalError> {
    const outcome = await this.start().catch((error: unknown) => {
      if (error instanceof VernalError) return error;
      throw error;
    });
    if (outcome instanceof VernalError) return outcome;
    await outcome.close();
    throw new VernalError({
      code: 'TEST_CONTEXT_STARTED',
      description: 'The context was expected to fail, and it started.',
      action: 'Check what should make it fail, or call run() in place of failure().',
    });
  }

  #with(changes: Partial<Setup>): ContextRunner {
    const runner = new ContextRunner(this.#folder);
    runner.#setup = { ...this.#setup, ...changes };
    return runner;
  }
}

// An application never imports an entry whose onPackage is not met, so naming its class must not apply it either.
function hasItsPackages(type: Class, installation: Installation): boolean {
  const factories = new FactoriesLoader(installation);
  const entries = factories.allEntries.filter(
    ({ key, exportName }) => key === 'AutoConfiguration' && exportName === type.name,
  );
  return entries.length === 0 || entries.some((entry) => factories.missingPackages(entry).length === 0);
}
