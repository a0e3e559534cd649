import type { ApplicationOptions } from '@vernal/core';

/** Keeps a test's application apart from the developer's shell and `.env`, and leaves the process to the test runner. */
export const ISOLATED: ApplicationOptions = {
  env: {},
  dotenv: false,
  manageProcess: false,
  bannerMode: 'off',
  logStartupInfo: false,
};
