import { ExtensionPoint } from '../beans/extension-point.js';
import type { Container } from '../context/container.js';
import { orderedBeans } from '../context/definition-post-processing.js';
import type { ApplicationArguments } from '../environment/application-arguments.js';
import { messageOf, VernalError } from '../errors/vernal-error.js';
import { unlessIdle } from './unless-idle.js';

/** A bean that runs once, after the start and before the application is ready. */
export abstract class ApplicationRunner extends ExtensionPoint {
  abstract run(args: ApplicationArguments): unknown;
}

/** Like `ApplicationRunner`, with the arguments as they were typed. The two kinds share one order. */
export abstract class CommandLineRunner extends ExtensionPoint {
  abstract run(...args: string[]): unknown;
}

/** A bean that has a say in the exit code. The first, in order, that is not 0 wins. */
export abstract class ExitCodeGenerator extends ExtensionPoint {
  abstract getExitCode(): number;
}

export async function callRunners(container: Container, args: ApplicationArguments): Promise<void> {
  const { factory } = container;
  const { registry } = factory;
  const parsed = new Set(registry.ownOfType(ApplicationRunner));
  const raw = new Set(registry.ownOfType(CommandLineRunner));
  if (parsed.size + raw.size === 0) return;
  const definitions = registry.definitions.filter((each) => parsed.has(each) || raw.has(each));

  const called = new Set<unknown>();
  for (const [name, runner] of await orderedBeans<ApplicationRunner & CommandLineRunner>(factory, definitions)) {
    if (container.isClosing) return;
    if (called.has(runner) || !called.add(runner)) continue;
    const definition = registry.get(name)!;
    try {
      await unlessIdle(
        parsed.has(definition) ? runner.run(args) : runner.run(...args.sourceArgs),
        () => new Error('it waits for something that can no longer happen'),
      );
    } catch (cause) {
      if (cause instanceof VernalError) throw cause;
      throw new VernalError({
        code: 'RUNNER_FAILED',
        description: `The runner ${definition.describe()} failed: ${messageOf(cause)}`,
        action: 'Fix the cause; its stack shows where it was thrown.',
        place: definition.place?.toString(),
        cause,
      });
    }
  }
}
