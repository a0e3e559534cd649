import { deepMerge } from '../annotations/class.js';
import type { Source } from '../configuration/definition-reader.js';
import type { ApplicationContext } from '../context/application-context.js';
import type { ApplicationOptions } from './application-options.js';
import { exit } from './process-control.js';
import { Run } from './run.js';

type Launch = (application: Application, args: readonly string[]) => Promise<ApplicationContext>;

/** Stands between `run` and the run. It may change the application or the arguments, or not go on at all. */
export type LaunchHook = (
  application: Application,
  args: readonly string[],
  proceed: Launch,
) => Promise<ApplicationContext>;

const hooks = new Set<LaunchHook>();

/** For a tool that runs an application whose entry file it does not own. Gives the function that removes the hook. */
export function onLaunch(hook: LaunchHook): () => void {
  hooks.add(hook);
  return () => void hooks.delete(hook);
}

/** An application that is set up and not yet running. */
export class Application {
  readonly options: ApplicationOptions;

  constructor(main: Source | ApplicationOptions, options: ApplicationOptions = {}) {
    this.options = typeof main === 'object' ? merge(main, options) : merge({ sources: [main] }, options);
  }

  /** Starts an application, and resolves once it is ready. A failed start rejects with a `VernalError`. */
  static run(sources: Source | readonly Source[], args?: readonly string[]): Promise<ApplicationContext> {
    return new Application({ sources: [sources].flat() }).run(args);
  }

  /** Closes the context, and sets the exit code: the first that is not 0, of these and of the `ExitCodeGenerator` beans. */
  static exit(context: ApplicationContext, ...generators: (() => number)[]): Promise<number> {
    return exit(context, generators);
  }

  /** The same application with more options. Lists and properties add up, and any other option is replaced. */
  with(options: ApplicationOptions): Application {
    return new Application(this.options, options);
  }

  run(args: readonly string[] = process.argv.slice(2)): Promise<ApplicationContext> {
    const launch = [...hooks].reduceRight<Launch>(
      (proceed, hook) => (application, given) => hook(application, given, proceed),
      (application, given) => new Run(application.options).start(given),
    );
    return launch(this, args);
  }
}

function merge(base: ApplicationOptions, added: ApplicationOptions): ApplicationOptions {
  const entries = Object.entries(added).map(([name, value]: [string, unknown]) => {
    const earlier: unknown = base[name as keyof ApplicationOptions];
    if (Array.isArray(earlier) && Array.isArray(value)) return [name, [...earlier, ...value]];
    return [name, /properties$/i.test(name) && earlier ? deepMerge(earlier, value) : (value ?? earlier)];
  });
  return { ...base, ...(Object.fromEntries(entries) as ApplicationOptions) };
}
