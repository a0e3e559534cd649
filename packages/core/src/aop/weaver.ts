import { Annotations, annotationsOf, membersOf } from '../annotations/annotations.js';
import { classOf } from '../annotations/class.js';
import { LOWEST_PRECEDENCE, Order } from '../annotations/order.js';
import { declaredTypeOf } from '../annotations/parameters.js';
import type { BeanDefinition } from '../beans/bean-definition.js';
import type { BeanFactory } from '../beans/bean-factory.js';
import { BeanPostProcessor } from '../beans/post-processors.js';
import { type Method, overrideMethod, returnsPromise } from '../beans/instance-methods.js';
import { VernalError } from '../errors/vernal-error.js';
import { Advises, MethodAdvisor } from './advisor.js';
import { type Advice, adviceOf, Aspect } from './aspect.js';
import type { AdvisedMethod } from './pointcut.js';

interface OwnedAdvice extends Advice {
  readonly owner: BeanDefinition;
}

/** Installs the advice of aspects and advisors on each bean's matching methods. */
export class Weaver {
  /** The aspects and advisors, outermost first. The context creates them before other beans. */
  readonly owners: readonly BeanDefinition[];
  readonly #advice: readonly OwnedAdvice[];
  #ownersAreReady = false;

  constructor(private readonly factory: BeanFactory) {
    const { registry } = factory;
    registry.surveyedTypes.add(MethodAdvisor);
    const orderOf = ({ order, beanClass }: BeanDefinition): number =>
      order ?? (beanClass && annotationsOf(beanClass).get(Order)?.value) ?? LOWEST_PRECEDENCE;
    this.owners = [...registry.ownOfType(MethodAdvisor), ...registry.withAnnotation(Aspect)].sort(
      (a, b) => orderOf(a) - orderOf(b),
    );
    this.#advice = this.owners.flatMap((owner) => adviceIn(owner).map((advice) => ({ ...advice, owner })));
  }

  async createOwners(): Promise<void> {
    await this.factory.getAll(this.owners);
    this.#ownersAreReady = true;
  }

  readonly weave = (bean: object, definition: BeanDefinition): void => {
    // A properties object is frozen, and the infrastructure does not advise itself.
    if (!Object.isExtensible(bean) || bean instanceof BeanPostProcessor || this.owners.includes(definition)) return;
    for (const method of methodsOf(bean, definition)) {
      const advice = this.#advice.filter(({ pointcut }) => pointcut.matches(method));
      if (advice.length === 0) continue;
      const original = (Reflect.get(bean, method.name) as Method).bind(bean);
      const advised = this.#ownersAreReady
        ? this.#chain(advice, method, original)
        : this.#lateChain(advice, method, original);
      if (advised !== original) overrideMethod(bean, method.name, advised);
    }
  };

  #chain(advice: readonly OwnedAdvice[], method: AdvisedMethod, original: Method): Method {
    return advice.reduceRight((proceed, each) => each.wrap(this.factory.get(each.owner), method, proceed), original);
  }

  // For a bean that an aspect itself needs. Until the aspect exists, calls go without its advice.
  #lateChain(advice: readonly OwnedAdvice[], method: AdvisedMethod, original: Method): Method {
    let complete: Method | undefined;
    return (...args) => {
      if (this.#ownersAreReady) return (complete ??= this.#chain(advice, method, original))(...args);
      return this.#chain(
        advice.filter(({ owner }) => this.factory.isReady(owner)),
        method,
        original,
      )(...args);
    };
  }
}

function adviceIn(owner: BeanDefinition): Advice[] {
  const type = owner.beanClass ?? Object;
  if (!(type.prototype instanceof MethodAdvisor) && type !== (MethodAdvisor as unknown)) return adviceOf(type);
  const pointcut = annotationsOf(type).get(Advises)?.pointcut;
  if (pointcut)
    return [{ pointcut, wrap: (advisor, method, proceed) => (advisor as MethodAdvisor).advise(method, proceed) }];
  throw new VernalError({
    code: 'ADVISOR_WITHOUT_POINTCUT',
    description: `The advisor ${owner.describe()} does not say which methods it is for.`,
    action: 'Put @Advises(pointcut) on its class, and declare that class as the type of the bean.',
    place: owner.place?.toString(),
  });
}

function* methodsOf(bean: object, definition: BeanDefinition): Generator<AdvisedMethod> {
  const type = classOf(bean);
  const members = type ? membersOf(type) : [];
  const classAnnotations = type ? annotationsOf(type) : Annotations.none;
  const seen = new Set(['constructor']);
  // An instance's own functions are fields that hold a callback; only a plain object has its methods there.
  for (
    let holder: object | null = type ? (type.prototype as object) : bean;
    holder && holder !== Object.prototype;
    holder = Reflect.getPrototypeOf(holder)
  ) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      const body: unknown = Object.getOwnPropertyDescriptor(holder, name)?.value;
      if (seen.has(name) || !seen.add(name) || typeof body !== 'function') continue;
      const member = members.find((each) => each.name === name && !each.isStatic);
      const isAsync = returnsPromise(body, member && declaredTypeOf(member).type);
      yield {
        bean,
        definition,
        type,
        name,
        annotations: member?.annotations ?? Annotations.none,
        classAnnotations,
        isAsync,
      };
    }
  }
}
