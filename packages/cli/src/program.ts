// The command line. Each command's code is imported only when it is called.
import { Command, CommanderError, Option } from '@commander-js/extra-typings';
import { VernalError } from '@vernal/core';
import { formatFailure } from '@vernal/core/spi';
import manifest from '../package.json' with { type: 'json' };
import { note, printJson } from './terminal.js';

const FAILED = 1;
const WRONG_USE = 2;
const PROPERTY = /^--[\w-]+\.[^=]/;

const entry = () => new Option('--entry <file>', 'the file that calls Application.run (default: src/main.ts)');
const noCompile = () => new Option('--no-compile', 'use what is compiled already');
const profile = () => new Option('-p, --profile <names>', 'the active profiles, separated by commas');
const json = () => new Option('--json', 'print the result as JSON');
const supply = () =>
  new Option('--supply <folder>', "a folder of Vernal's tarballs (default: those that the command carries)");
const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const list = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(/[\s,]+/).filter(Boolean),
];

/** Runs one command, and gives the exit code. */
export async function run(commandLine: readonly string[]): Promise<number> {
  const split = commandLine.includes('--') ? commandLine.indexOf('--') : commandLine.length;
  const before = commandLine.slice(0, split);
  // `npm run dev -- --server.port=9000` takes the `--` for itself.
  const own = before.filter((word) => !PROPERTY.test(word));
  const args = [...before.filter((word) => PROPERTY.test(word)), ...commandLine.slice(split + 1)];
  let code = 0;
  try {
    await createProgram(args, (result) => void (code = result)).parseAsync(own, {
      from: 'user',
    });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USE;
    const { faults } = explain(error);
    if (own.includes('--json')) printJson({ ok: false, faults });
    else note(formatFailure(faults, `vernal ${own[0]} FAILED`));
    return faults[0]?.code.startsWith('CLI_USAGE') ? WRONG_USE : FAILED;
  }
}

/** Anything but a refusal by the system is a bug, and keeps its stack. */
function explain(error: unknown): VernalError {
  if (error instanceof VernalError) return error;
  if (!(error instanceof Error && 'syscall' in error)) throw error;
  return new VernalError({
    code: 'CLI_SYSTEM_REFUSED',
    description: error.message,
    action: 'See that the path is right, that you may write there, and that the disk has room.',
  });
}

function createProgram(args: readonly string[], done: (code: number) => void): Command {
  const program = new Command('vernal')
    .description('Create, run, check, explain and bundle a Vernal application.')
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('Run it with --help to see how it is used.')
    .addHelpText('after', '\nExit codes: 0 done, 1 faults or failure, 2 wrong use.');
  const takesArguments = new Set<string>();
  program.hook('preAction', (_, command) => {
    if (args.length > 0 && !takesArguments.has(command.name()))
      command.error(
        `error: '${command.name()}' does not run the application, and has no use for '${args[0]!.split('=')[0]}'`,
      );
  });
  /** A command that runs the application, and passes the application's arguments on. */
  const running = (name: string, description: string) => {
    takesArguments.add(name);
    return program
      .command(name)
      .description(description)
      .addOption(entry())
      .addHelpText('after', '\nProperties such as --server.port=9000, and all after --, go to the application.');
  };

  program
    .command('new')
    .description('write a new application, or a starter')
    .argument('[name]', 'the folder, whose last part names the package')
    .option('--starters <names>', 'the starters to use, separated by commas (default: web)', list)
    .addOption(new Option('--starter', 'write a third-party starter instead of an application').conflicts('starters'))
    .addOption(supply())
    .action(async (name, options) => done(await (await import('./create/new.js')).create(name, options)));

  program
    .command('add')
    .description("install starters with the project's package manager")
    .argument('<starters...>', 'their names, such as web or datasource', list)
    .option('--no-install', 'only change package.json')
    .addOption(supply())
    .action(async (names, options) => done(await (await import('./create/add.js')).add(names, options)));

  running('dev', 'run the application, and restart it when code or configuration changes')
    .addOption(profile())
    .option('--inspect [address]', "open Node's inspector for a debugger, at [host:]port (default: 127.0.0.1:9229)")
    .action(async (options) => done(await (await import('./dev/dev.js')).dev({ ...options, args })));

  running('check', 'report every fault of wiring and configuration, with nothing started')
    .option('-p, --profile <names>', 'check with these profiles active; repeat it for several checks', repeated)
    .option('--all-profiles', 'check without a profile, and then with each one that the application knows')
    .option('--strict', 'count unknown properties as faults')
    .addOption(noCompile())
    .addOption(json())
    .action(async (options) => done(await (await import('./inspect/check.js')).check({ ...options, args })));

  running('why', "say why a bean or an auto-configuration is or is not there, or where a property's value came from")
    .argument('<name>', 'a bean, a class, an auto-configuration, a package or a property')
    .addOption(profile())
    .addOption(noCompile())
    .addOption(json())
    .action(async (name, options) => done(await (await import('./inspect/why.js')).why(name, { ...options, args })));

  running('graph', 'print the beans and their dependencies as a diagram')
    .addOption(
      new Option('-f, --format <format>', 'its language')
        .choices(['mermaid', 'dot'] as const)
        .default('mermaid' as const),
    )
    .option('--own', "only the application's own beans, and what they are given")
    .addOption(profile())
    .addOption(noCompile())
    .addOption(json())
    .action(async (options) => done(await (await import('./inspect/graph.js')).graph({ ...options, args })));

  program
    .command('factories')
    .description('list what each installed package contributes through boot.factories')
    .addOption(json())
    .action(async (options) => done((await import('./inspect/factories.js')).factories(options)));

  running('schema', 'write a JSON Schema of the properties, with which editors complete and check application.yml')
    .option('-o, --out <file>', 'where to write it (default: application.schema.json)')
    .addOption(profile())
    .addOption(noCompile())
    .addOption(new Option('--json', 'print it instead').conflicts('out'))
    .action(async (options) => done(await (await import('./inspect/schema.js')).schema({ ...options, args })));

  program
    .command('compile')
    .description("compile with the project's tsc, and remove the output of deleted files")
    .addOption(entry())
    .action(async (options) => done(await (await import('./project/compile.js')).compile(options)));

  program
    .command('build')
    .description('bundle the application into a folder that runs with node alone')
    .addOption(entry())
    .option('-o, --out <folder>', 'where to write it (default: build)')
    .option('--external <names>', 'packages to copy as they are instead of bundling them', list)
    .addOption(noCompile())
    .addOption(json())
    .action(async (options) => done(await (await import('./build/build.js')).build(options)));

  return program;
}
