// Preloaded into the application's process. It turns the application's own `Application.run` into a dry run, sends
// the plan to the command, and ends the process before any code after that call can run.
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Core from '@vernal/core';
import type { Question } from './snapshot.js';
import { type Libraries, type Seen, takeSnapshot } from './take-snapshot.js';

const question = JSON.parse(process.env.VERNAL_PROBE ?? '') as Question;
delete process.env.VERNAL_PROBE;

// The hook must go into the application's copy of core, which need not be the command's.
const corePath = createRequire(path.join(question.root, 'package.json')).resolve('@vernal/core/spi');
const require = createRequire(corePath);
const libraries: Libraries = { spi: require(corePath) as Libraries['spi'], zod: () => require('zod') as never };

const seen: Seen = { isDefined: false, logged: [] };

// The log's backend and levels are the application's to choose, so warnings are heard before they reach either.
const loggers = Object.getPrototypeOf((require('@vernal/core') as typeof Core).getLogger('vernal')) as Core.Logger;
loggers.warn = (message) => void seen.logged.push(message);

// A decorator can find a fault while the entry file is still loading.
process.on('uncaughtExceptionMonitor', (error) => {
  if ('faults' in Object(error))
    process.send?.(takeSnapshot({ ...seen, failure: error as Seen['failure'] }, question, libraries));
});

libraries.spi.onLaunch(async (application, args, proceed) => {
  const dryRun = application.with({
    manageProcess: false,
    properties: { 'boot.main.dry-run': true },
    runListeners: [
      {
        environmentPrepared: ({ environment }) => (seen.environment = environment),
        contextCreated: ({ context }) => (seen.context = context),
        contextLoaded: () => (seen.isDefined = true),
      },
    ],
  });
  await proceed(dryRun, args).catch((failure: unknown) => (seen.failure = failure as Seen['failure']));
  process.send?.(takeSnapshot(seen, question, libraries), () => process.exit(0));
  return new Promise(() => {});
});
