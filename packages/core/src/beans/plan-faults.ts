import { didYouMean } from '../errors/nearest-name.js';
import type { Fault } from '../errors/vernal-error.js';
import type { BeanDefinition } from './bean-definition.js';

const MOST_LINKS_DRAWN = 30;

export function cycleFault(cycle: readonly BeanDefinition[], couldBeAllowed: boolean): Fault {
  const links = cycle.slice(0, MOST_LINKS_DRAWN).map((each) => each.describe());
  if (cycle.length > links.length) links.push(`… and ${cycle.length - links.length} more`);
  const drawing = links.map((link, index) => `  ${index === 0 ? '┌─▶' : '│  '} ${link}\n  │     needs`).join('\n');
  const setting = couldBeAllowed
    ? ' Or set boot.main.allow-circular-references=true, since a field or a method closes this cycle.'
    : '';
  return {
    code: 'BEAN_CYCLE',
    description: `Beans need each other in a cycle, so none can be created first:\n${drawing}\n  └─────┘`,
    action: `Move what they share into a third bean, or put @Lazy() on one of these parameters or fields.${setting}`,
    place: cycle[0]?.place?.toString(),
  };
}

export function unknownScopeFault(definition: BeanDefinition, scopes: readonly string[]): Fault {
  return {
    code: 'SCOPE_UNKNOWN',
    description: `The bean ${definition.describe()} has the scope '${definition.scope}', which is not registered.`,
    action: `${didYouMean(definition.scope, scopes)}The scopes are: ${scopes.join(', ')}. A starter or registerScope() adds more.`,
    place: definition.place?.toString(),
  };
}

export function captiveFault(holder: BeanDefinition, captive: BeanDefinition): Fault {
  return {
    code: 'SCOPE_MISMATCH',
    description: `The singleton ${holder.describe()} would keep one instance of ${captive.describe()} for good, although its scope is '${captive.scope}'.`,
    action: `Write @Scope('${captive.scope}', { proxy: true }) on '${captive.name}', or inject an ObjectProvider of it.`,
    place: holder.place?.toString(),
  };
}

export function missingMethodFault(definition: BeanDefinition, method: string): Fault {
  return {
    code: 'BEAN_METHOD_MISSING',
    description: `The bean ${definition.describe()} has no method '${method}', which is named as its init or destroy method.`,
    action: 'Correct the name, or add the method.',
    place: definition.place?.toString(),
  };
}
