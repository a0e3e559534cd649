import type { Class } from '@vernal/core';
import { test, type TestAPI } from 'vitest';
import { type SharedApplication, startShared } from './start-application.js';
import type { TestApplication } from './test-application.js';
import type { TestOptions } from './test-options.js';

/**
 * vitest's `test` with the fixture `app`. The tests of a file share one application, which starts for the first that
 * asks for it. After each, mocks and spies are reset and, with `rollback`, the databases are rolled back
 * and the caches emptied.
 */
export function applicationTest(main: Class, options: TestOptions = {}): TestAPI<{ app: TestApplication }> {
  return test.extend<{ sharedApplication: SharedApplication; app: TestApplication }>({
    sharedApplication: [
      // oxlint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern
      async ({}, use) => {
        const shared = await startShared(main, options);
        await use(shared);
        await shared.app.close();
      },
      { scope: 'file' },
    ],
    async app({ sharedApplication: { app, beginTest, endTest } }, use) {
      beginTest();
      await use(app);
      await endTest();
    },
  });
}
