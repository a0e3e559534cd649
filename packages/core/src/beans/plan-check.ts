import { annotatedMembers } from '../annotations/annotations.js';
import { callMethod } from '../annotations/class.js';
import { defineAnnotation } from '../annotations/define-annotation.js';
import type { Environment } from '../config/environment.js';
import { collectFaults, type Fault } from '../errors/vernal-error.js';
import type { Installation } from '../factories/installation.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { BeanRegistry } from './bean-registry.js';
import type { FaultList } from './fault-list.js';

/**
 * Marks a static method of a bean's class, `(context: PlanCheckContext) => Iterable<Fault>`. It runs before any bean
 * is constructed, in a dry run too, and its faults join the one report.
 */
export const PlanCheck = defineAnnotation({ name: 'PlanCheck', targets: ['method'] });

export interface PlanCheckContext {
  readonly registry: BeanRegistry;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  readonly installation: Installation;
}

export function runPlanChecks(context: PlanCheckContext, faults: FaultList): void {
  for (const type of new Set(context.registry.withMember(PlanCheck).map(({ beanClass }) => beanClass!))) {
    for (const { name, isStatic, annotations } of annotatedMembers(type, PlanCheck)) {
      if (!isStatic) {
        faults.add({
          code: 'ANNOTATION_WRONG_TARGET',
          description: `@PlanCheck is on ${type.name}.${String(name)}, and there is no instance to call it on.`,
          action: 'Make the method static.',
          place: annotations.place?.toString(),
        });
        continue;
      }
      collectFaults(faults.add, () => {
        for (const fault of callMethod(type, name, [context]) as Iterable<Fault>) faults.add(fault);
      });
    }
  }
}
