import { components } from '../beans/graph.js';
import { append } from '../binding/candidates.js';
import type { BeanDefinition } from '../beans/bean-definition.js';
import type { BeanFactory } from '../beans/bean-factory.js';
import { ExtensionPoint } from '../beans/extension-point.js';
import { messageOf, VernalError } from '../errors/vernal-error.js';
import type { ShutdownWaits } from './shutdown-waits.js';

/** A bean that starts once all singletons are ready, and stops before any is destroyed. */
export abstract class SmartLifecycle extends ExtensionPoint {
  /** Lower phases start earlier and stop later. The default is 0, or the latest phase among the beans that it needs. */
  declare readonly phase?: number;
  /** With `false` the context does not start it, and stops it only if `isRunning` says so. */
  declare readonly autoStartup?: boolean;

  abstract start(): void | Promise<void>;
  abstract stop(): void | Promise<void>;
  isRunning?(): boolean;
}

interface Entry {
  readonly definition: BeanDefinition;
  readonly bean: SmartLifecycle;
  readonly phase: number;
  isStarted: boolean;
}

/** Starts the `SmartLifecycle` beans by phase, each after what it needs, and stops them in reverse. */
export class Lifecycles {
  #entries: readonly Entry[] = [];

  constructor(private readonly factory: BeanFactory) {}

  async start(checkNotClosing: () => void): Promise<void> {
    const { registry, singletons, builder } = this.factory;
    const definitions = registry.ownOfType(SmartLifecycle).filter(({ scope }) => scope === 'singleton');
    const beans = (await this.factory.getAll(definitions)) as readonly SmartLifecycle[];
    const rank = (definition: BeanDefinition): number =>
      singletons.created.findIndex((each) => each.definition === definition);
    const phases = this.#phases(new Map(definitions.map((definition, index) => [definition, beans[index]!.phase])));
    this.#entries = definitions
      .map((definition, index) => ({
        definition,
        bean: beans[index]!,
        phase: phases.get(definition) ?? 0,
        isStarted: false,
        rank: rank(definition),
      }))
      .sort((a, b) => a.phase - b.phase || a.rank - b.rank);

    for (const entry of this.#entries.filter(({ bean }) => bean.autoStartup !== false)) {
      checkNotClosing();
      builder.running.add(entry.definition);
      try {
        await entry.bean.start();
        entry.isStarted = true;
      } catch (cause) {
        throw startFailure(entry.definition, cause);
      } finally {
        builder.running.delete(entry.definition);
      }
    }
  }

  async stop(waits: ShutdownWaits): Promise<void> {
    const phases = new Map<number, Entry[]>();
    for (const entry of this.#entries.toReversed()) append(phases, entry.phase, entry);
    for (const entries of phases.values()) {
      const wait = waits.phase();
      for (const { definition, bean, isStarted } of entries) {
        await wait(
          () => `the bean '${definition.name}' to stop`,
          () => ((bean.isRunning?.() ?? isStarted) ? bean.stop() : undefined),
        );
      }
    }
  }

  // A bean that states no phase starts no earlier than those that it needs, however indirectly.
  #phases(stated: ReadonlyMap<BeanDefinition, number | undefined>): Map<BeanDefinition, number> {
    const needsOf = (definition: BeanDefinition): readonly BeanDefinition[] =>
      this.factory.planner.linksOf(definition).needs;
    const phases = new Map<BeanDefinition, number>();
    for (const definition of components(stated.keys(), needsOf).flat()) {
      const latestNeeded = needsOf(definition).reduce((latest, need) => Math.max(latest, phases.get(need) ?? 0), 0);
      phases.set(definition, stated.get(definition) ?? latestNeeded);
    }
    return phases;
  }
}

function startFailure(definition: BeanDefinition, cause: unknown): VernalError {
  if (cause instanceof VernalError) return cause;
  return new VernalError({
    code: 'BEAN_START_FAILED',
    description: `The bean ${definition.describe()} could not be started: ${messageOf(cause)}`,
    action: 'Fix the cause; its stack shows where it was thrown.',
    place: definition.place?.toString(),
    cause,
  });
}
