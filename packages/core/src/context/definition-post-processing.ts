import { inOrder } from '../beans/bean-access.js';
import type { BeanDefinition } from '../beans/bean-definition.js';
import type { BeanFactory } from '../beans/bean-factory.js';
import { BeanDefinitionRegistryPostProcessor, BeanFactoryPostProcessor } from '../beans/post-processors.js';
import type { Type } from '../annotations/type.js';
import type { FaultList } from '../beans/fault-list.js';

/** Creates beans, and gives them in order. */
export async function orderedBeans<T>(
  factory: BeanFactory,
  definitions: readonly BeanDefinition[],
): Promise<Map<string, T>> {
  const beans = await factory.getAll(definitions);
  let index = 0;
  return inOrder<T>(definitions, () => beans[index++]);
}

/** Runs the post-processors that edit definitions. They, and what they need, are the only beans made before the plan. */
export async function postProcessDefinitions(factory: BeanFactory, faults: FaultList): Promise<void> {
  const { registry, planner } = factory;

  async function runAll<T>(type: Type<T>, run: (processor: T) => void | Promise<void>): Promise<void> {
    registry.surveyedTypes.add(type);
    const done = new Set<BeanDefinition>();
    // One may register another.
    for (
      let next = registry.ownOfType(type);
      next.length > 0;
      next = registry.ownOfType(type).filter((each) => !done.has(each))
    ) {
      for (const definition of next) done.add(definition);
      planner.plan(next, faults);
      if (!faults.isEmpty) return;
      for (const processor of (await orderedBeans<T>(factory, next)).values()) {
        await run(processor);
        registry.reindex();
      }
      planner.forget(({ definition }) => !factory.isReady(definition));
    }
  }

  await runAll(BeanDefinitionRegistryPostProcessor, (processor) =>
    processor.postProcessBeanDefinitionRegistry(registry),
  );
  await runAll(BeanFactoryPostProcessor, (processor) => processor.postProcessBeanFactory(registry));
}
