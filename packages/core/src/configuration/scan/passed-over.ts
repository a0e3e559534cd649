import { annotationsOf, membersOf } from '../../annotations/annotations.js';
import { type Class, isSubclass } from '../../annotations/class.js';
import type { BeanDefinition } from '../../beans/bean-definition.js';
import { getLogger } from '../../logging/logger.js';
import { Bean } from '../configuration-annotations.js';
import type { ConditionsReport } from '../conditions/report.js';

const log = getLogger('vernal.scan');

/** The scanned classes that are no components, although their annotations work only in a bean. */
export class PassedOver {
  readonly #suspects = new Set<Class>();

  /** Takes note of the classes of one scan that have no stereotype. `all` may hold their subclasses and their makers. */
  add(plain: readonly Class[], all: readonly Class[]): void {
    for (const type of plain) {
      if (!idleUseIn(type)) continue;
      // A factory's declared type need not say what it makes, and its source does.
      const construction = new RegExp(`\\bnew [\\w$.]*\\b${type.name.replaceAll('$', '\\$')}\\b`);
      if (!all.some((other) => other.prototype instanceof type || construction.test(String(other))))
        this.#suspects.add(type);
    }
  }

  /** Warns of those that nothing has made a bean of, or would have but for a condition. */
  warn(definitions: readonly BeanDefinition[], { misses }: ConditionsReport): void {
    if (this.#suspects.size === 0) return;
    const types = [...definitions, ...misses.flatMap(({ beans }) => beans)].flatMap((bean) => bean.types);
    for (const suspect of this.#suspects) {
      if (types.some((type) => typeof type === 'function' && (isSubclass(type, suspect) || isSubclass(suspect, type))))
        continue;
      const hasBeans = membersOf(suspect).some(({ annotations }) => annotations.has(Bean));
      const stereotype = hasBeans
        ? '@Configuration()'
        : '@Component(), or a stereotype such as @Service() or @RestController(),';
      log.warn(
        `${idleUseIn(suspect)} has no effect, since ${suspect.name} is no bean. Put ${stereotype} on the class.`,
      );
    }
  }
}

function idleUseIn(type: Class): string | undefined {
  const elements = [{ name: undefined, annotations: annotationsOf(type) }, ...membersOf(type)];
  for (const { name, annotations } of elements) {
    let use = annotations.uses.find(({ definition }) => definition.needsBean);
    while (use?.carrier) use = use.carrier;
    if (use) return `@${use.definition.name} on ${type.name}${name ? `.${String(name)}` : ''} (${String(use.place)})`;
  }
  return undefined;
}
