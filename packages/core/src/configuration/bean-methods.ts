import { annotatedMembers, annotationsOf } from '../annotations/annotations.js';
import { type Class, classOf, isSubclass } from '../annotations/class.js';
import { declaredTypeOf } from '../annotations/parameters.js';
import type { BeanAccess } from '../beans/bean-access.js';
import type { Enhancer } from '../beans/bean-builder.js';
import { BeanDefinition, defineClassBean, type Recipe } from '../beans/bean-definition.js';
import type { InjectionPoint } from '../beans/dependency.js';
import { FactoryBean } from '../beans/factory-bean.js';
import { methodPoints } from '../beans/injection-points.js';
import { type Method, overrideMethod, returnsPromise } from '../beans/instance-methods.js';
import { resolveType, type Type, usableType } from '../annotations/type.js';
import type { ConditionVerdict } from './conditions/report.js';
import { Bean, Configuration, Import } from './configuration-annotations.js';

export interface BeanMethod {
  /** `Class.method`. */
  readonly subject: string;
  readonly definition: BeanDefinition;
}

/** A definition for each `@Bean` method of the class that `owner` defines, inherited and static ones included. */
export function beanMethodsOf(type: Class, owner: BeanDefinition): BeanMethod[] {
  return annotatedMembers(type, Bean).map((member) => {
    const { isStatic, annotations, attributes } = member;
    const subject = `${type.name}.${String(member.name)}`;
    const [name = String(member.name), ...aliases] = attributes.name;
    // Taken from the class, since on the instance it is overridden to give the managed bean.
    const method = Reflect.get(isStatic ? type : (type.prototype as object), member.name) as Method;
    const ownerPoint = (): InjectionPoint => ({
      dependency: { kind: 'bean', name: owner.name },
      label: () => subject,
      place: annotations.place,
    });
    const recipe: Recipe = {
      kind: 'factory',
      ownerCount: isStatic ? 0 : 1,
      points: () => [...(isStatic ? [] : [ownerPoint()]), ...methodPoints(type, member)],
      create: (values, given) =>
        isStatic
          ? method.apply(type, [...(given ?? values)])
          : method.apply(values[0], [...(given ?? values.slice(1))]),
    };

    const definition = new BeanDefinition(name, recipe, `@Bean ${subject}()`, annotations.place).annotate(annotations);
    const declared = usableType(declaredTypeOf(member).type);
    const { initMethod, destroyMethod } = attributes;
    definition.configure({
      type: [...attributes.type.map(resolveType), ...(declared ? [declared] : [])],
      aliases,
      initMethod,
      destroyMethod,
    });
    if (declared && !isSubclass(definition.beanClass, declared)) definition.beanClass = declared;
    definition.lazy ??= owner.lazy;
    definition.packageName = owner.packageName;
    return { subject, definition };
  });
}

/** Makes a call to a configuration's `@Bean` method give the managed bean. */
export function beanMethodEnhancer(beans: BeanAccess): Enhancer {
  return (bean, definition) => {
    const type = definition.annotations.get(Configuration)?.proxyBeanMethods ? classOf(bean) : undefined;
    for (const member of type ? annotatedMembers(type, Bean) : []) {
      if (member.isStatic) continue;
      const { type: declared } = declaredTypeOf(member);
      const name = (isSubclass(declared, FactoryBean) ? '&' : '') + (member.attributes.name[0] ?? String(member.name));
      const get = returnsPromise(Reflect.get(bean, member.name), declared) ? 'getAsync' : 'get';
      overrideMethod(bean, member.name, (...args) => beans[get](beans.selector.require({ name }), args));
    }
  };
}

/** The classes that a class imports. */
export function importsOf(type: Class): Class[] {
  return annotationsOf(type)
    .all(Import)
    .flatMap(({ value }) => value.map((each) => resolveType(each) as Class));
}

/** The class and all that it imports, at any depth. */
export function withImports(type: Class): Set<Class> {
  const classes = new Set([type]);
  for (const each of classes) for (const imported of importsOf(each)) classes.add(imported);
  return classes;
}

/** The beans that a class would bring, for explaining their absence. */
export function beansBroughtBy(type: Class): ConditionVerdict['beans'] {
  return [...withImports(type)].flatMap((each) => {
    const owner = defineClassBean(each);
    return [owner, ...beanMethodsOf(each, owner).map(({ definition }) => definition)].map(summaryOf);
  });
}

export function summaryOf({ name, types }: BeanDefinition): { name: string; types: readonly Type[] } {
  return { name, types };
}
