import type { AnnotationType } from '../annotations/annotation-use.js';
import type { Annotations } from '../annotations/annotations.js';
import type { Class } from '../annotations/class.js';
import type { BeanDefinition } from '../beans/bean-definition.js';
import { hasType } from '../beans/bean-selector.js';
import type { Type } from '../annotations/type.js';
import { antPattern } from '../resources/ant-pattern.js';

/** A method of a bean, as advice sees it. */
export interface AdvisedMethod {
  readonly bean: object;
  readonly definition: BeanDefinition;
  /** The bean's class; none for a plain object. */
  readonly type: Class | undefined;
  readonly name: string;
  readonly annotations: Annotations;
  readonly classAnnotations: Annotations;
  /** Whether it is `async`, or declared to return a promise. */
  readonly isAsync: boolean;
}

/** Chooses the methods that advice applies to. */
export class Pointcut {
  constructor(readonly matches: (method: AdvisedMethod) => boolean) {}

  /** Methods that have the annotation, and all methods of a class that has it. */
  static annotation(annotation: AnnotationType): Pointcut {
    return new Pointcut(
      ({ annotations, classAnnotations }) => annotations.has(annotation) || classAnnotations.has(annotation),
    );
  }

  /** All methods of the beans of a type. */
  static type(type: Type): Pointcut {
    return new Pointcut(
      ({ bean, definition }) => (typeof type === 'function' && bean instanceof type) || hasType(definition, type),
    );
  }

  /** Methods by name, such as `find*`; or by class and name, such as `*Service.find*`. */
  static method(pattern: string | RegExp): Pointcut {
    const matcher = typeof pattern === 'string' ? antPattern(pattern) : pattern;
    const hasClass = typeof pattern === 'string' && pattern.includes('.');
    return new Pointcut(({ type, name }) => (hasClass ? `${type?.name ?? ''}.${name}` : name).search(matcher) >= 0);
  }

  static not(other: Pointcut): Pointcut {
    return new Pointcut((method) => !other.matches(method));
  }

  and(other: Pointcut): Pointcut {
    return new Pointcut((method) => this.matches(method) && other.matches(method));
  }

  or(other: Pointcut): Pointcut {
    return new Pointcut((method) => this.matches(method) || other.matches(method));
  }
}
