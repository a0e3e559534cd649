import path from 'node:path';
import { ApplicationEnvironmentPreparedEvent, type Class, type Environment, VernalError } from '@vernal/core';
import { fileOfClass, type Installation, MapPropertySource, SourceNames } from '@vernal/core/spi';
import { BeanOverrider } from './bean-overrides.js';
import { applicationOf } from './entry-file.js';
import { adviseForTest } from './failure-advice.js';
import { installationAround } from './installation.js';
import { ISOLATED } from './isolation.js';
import { isInstalled, WEB, webLayer } from './layers.js';
import { sandboxesOf } from './rollback.js';
import { sliceOptions } from './slices.js';
import { TestApplication } from './test-application.js';
import { checkOptions, type TestOptions } from './test-options.js';

/** An application, with the means to keep the tests that share it apart. */
export interface SharedApplication {
  readonly app: TestApplication;
  readonly beginTest: () => void;
  readonly endTest: () => Promise<void>;
}

/** Starts the application of a main class for one test, which closes it with `await using`. */
export async function startApplication(main: Class, options: TestOptions = {}): Promise<TestApplication> {
  const { app, beginTest } = await startShared(main, options);
  beginTest();
  return app;
}

export async function startShared(main: Class, options: TestOptions): Promise<SharedApplication> {
  checkOptions(options);
  const { properties = {}, profiles, env, beans = [], sources, slice, web, rollback = slice === 'data' } = options;
  const application = applicationOf(main);
  const installation = await installationAround(application.options.root ?? folderOf(main));
  const overrider = new BeanOverrider(beans);
  const onEvent = (event: object): void => {
    if (event instanceof ApplicationEnvironmentPreparedEvent) choosePorts(event.environment, installation, web);
  };
  const context = await application
    .with({ ...ISOLATED, installation, cwd: installation.root })
    .with(slice ? await sliceOptions(slice, installation) : {})
    .with({ properties, additionalProfiles: profiles, env, sources, initializers: [overrider], listeners: [onEvent] })
    .run([])
    .catch((error: unknown) => {
      throw adviseForTest(error, slice);
    });

  try {
    const beginSandbox = rollback ? await sandboxesOf(context, installation) : undefined;
    const serverType =
      context.applicationType === 'none' ? undefined : (await webLayer(installation, 'http')).WebServer;
    const server = serverType && context.getBeanProvider(serverType).getIfUnique();
    let undo: (() => Promise<void>) | undefined;
    const rollBack = async (): Promise<void> => {
      const pending = undo;
      undo = undefined;
      await pending?.();
    };
    return {
      app: new TestApplication(context, server, rollBack),
      beginTest: () => void (undo = beginSandbox?.()),
      endTest: () => {
        overrider.reset();
        return rollBack();
      },
    };
  } catch (error) {
    await context.close();
    throw error;
  }
}

function folderOf(main: Class): string {
  const file = typeof main === 'function' ? fileOfClass(main) : undefined;
  if (file) return path.dirname(file);
  throw new VernalError({
    code: 'TEST_MAIN_CLASS_INVALID',
    description: 'The first argument is not the main class of an application.',
    action: 'Export the class that has @BootApplication(), and pass that.',
  });
}

/** Test files run side by side, so no port of the application's own files may be opened. The test's properties still win. */
function choosePorts(environment: Environment, installation: Installation, web: TestOptions['web']): void {
  const anyPort = { port: 0, address: '127.0.0.1' };
  const ports = {
    server: isInstalled(WEB, installation) ? (web === 'random-port' ? anyPort : { port: -1 }) : undefined,
    'management.server': Number(environment.getProperty('management.server.port')) >= 0 ? anyPort : undefined,
  };
  environment.propertySources.addAfter(SourceNames.overrides, MapPropertySource.from('test.ports', ports));
}
