import { membersOf } from '../annotations/annotations.js';
import { messageOf, VernalError } from '../errors/vernal-error.js';
import type { BeanDefinition } from './bean-definition.js';
import { isInjected } from './injection-points.js';

export function creationFailure(definition: BeanDefinition, cause: unknown): VernalError {
  const place = definition.place?.toString();
  // Such an error already says what to do, and only lacks a place.
  if (cause instanceof VernalError)
    return cause.faults.every((fault) => fault.place)
      ? cause
      : new VernalError(cause.faults.map((fault) => ({ ...fault, place: fault.place ?? place })));
  return new VernalError({
    code: 'BEAN_CREATION_FAILED',
    description: `The bean ${definition.describe()} could not be created: ${messageOf(cause)}`,
    action: usesFieldTooEarly(definition, cause)
      ? 'Fields are injected after the constructor has run. Take the bean as a parameter, or move the work to a @PostConstruct() method.'
      : 'Fix the cause; its stack shows where it was thrown.',
    place,
    cause,
  });
}

function usesFieldTooEarly({ beanClass }: BeanDefinition, cause: unknown): boolean {
  if (!beanClass || !(cause instanceof TypeError) || !cause.message.includes('undefined')) return false;
  return !!cause.stack?.includes(`new ${beanClass.name} `) && membersOf(beanClass).some(isInjected);
}

export function undefinedBean(definition: BeanDefinition, result: undefined | null): VernalError {
  return new VernalError({
    code: 'BEAN_UNDEFINED',
    description: `The factory of the bean ${definition.describe()} returned ${String(result)}.`,
    action: 'Return the bean. For one that is sometimes absent, use a condition such as @ConditionalOnProperty.',
  });
}

export function replacedInCycle(definition: BeanDefinition): VernalError {
  return new VernalError({
    code: 'BEAN_CYCLE',
    description: `A post-processor replaced ${definition.describe()}, but the other beans of its cycle already hold the original.`,
    action: 'Break the cycle, for example with @Lazy() on one of its fields.',
    place: definition.place?.toString(),
  });
}
