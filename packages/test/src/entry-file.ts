// A test imports the main class from the entry file, and that file goes on to start the application. It is held back.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Application, type ApplicationContext, type Class, VernalError } from '@vernal/core';
import { fileOfClass, nearestPackageRoot, onLaunch } from '@vernal/core/spi';

const TEST_CODE = /(^|[\\/])(tests?|__tests__)[\\/]|\.(test|spec)\.\w+$/;

const held = new WeakMap<Class, Application>();

onLaunch(async (application, args, proceed) => {
  // That is how tests start one, this package's own runners included.
  if (application.options.manageProcess === false) return proceed(application, args);
  const main = application.options.sources?.find((source) => typeof source === 'function');
  const file = main && fileOfClass(main);
  if (!main || !file || !isCalling(file) || isTestCode(file)) return proceed(application, args);
  held.set(main, application);
  return absentContext(file);
});

/** The application as its entry file sets it up. */
export function applicationOf(main: Class): Application {
  return held.get(main) ?? new Application(main);
}

function isCalling(file: string): boolean {
  const { stack = '' } = new Error();
  return [file, file.replaceAll(path.sep, '/'), pathToFileURL(file).href].some((name) => stack.includes(`${name}:`));
}

function isTestCode(file: string): boolean {
  return TEST_CODE.test(path.relative(nearestPackageRoot(path.dirname(file)), file));
}

function absentContext(file: string): ApplicationContext {
  return new Proxy({} as ApplicationContext, {
    get(_, member) {
      if (member === 'then' || typeof member === 'symbol') return undefined;
      throw new VernalError({
        code: 'TEST_ENTRY_USES_CONTEXT',
        description: `The entry file uses context.${member}, and no application is started when a test imports it.`,
        action:
          'Move that code into an ApplicationRunner, or move the main class to a file of its own for the test to import.',
        place: file,
      });
    },
  });
}
