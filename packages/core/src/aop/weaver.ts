import { Annotations, annotationsOf, membersOf } from '../annotations/annotations.js';
import { classOf } from '../annotations/class.js';
import { orderOf } from '../annotations/order.js';
import { declaredTypeOf } from '../annotations/parameters.js';
import type { BeanDefinition } from '../beans/bean-definition.js';
import type { BeanFactory } from '../beans/bean-factory.js';
import { BeanPostProcessor } from '../beans/post-processors.js';
import { type Method, overrideMethod, returnsPromise } from '../beans/instance-methods.js';
import { isPropertiesClass } from '../binding/configuration-properties.js';
import { Bean } from '../configuration/configuration-annotations.js';
import { VernalError } from '../errors/vernal-error.js';
import { getLogger } from '../logging/logger.js';
import { Advises, MethodAdvisor } from './advisor.js';
import { type Advice, adviceOf, Aspect } from './aspect.js';
import type { AdvisedMethod } from './pointcut.js';

const log = getLogger('vernal.aop');

interface OwnedAdvice extends Advice {
  readonly owner: BeanDefinition;
}

/** Installs the advice of aspects and advisors on each bean's matching methods. */
export class Weaver {
  /** The aspects and advisors. The context creates them before other beans. */
  readonly #owners: ReadonlySet<BeanDefinition>;
  readonly #advice: readonly OwnedAdvice[];
  #ownersAreReady = false;

  constructor(private readonly factory: BeanFactory) {
    const { registry } = factory;
    registry.surveyedTypes.add(MethodAdvisor);
    this.#owners = new Set([...registry.ownOfType(MethodAdvisor), ...registry.withAnnotation(Aspect)]);
    this.#advice = [...this.#owners].flatMap((owner) => adviceIn(owner).map((advice) => ({ ...advice, owner })));
    const stray = this.#advice.find(({ pointcut }) => typeof pointcut.matches !== 'function');
    if (stray)
      throw invalid(
        stray.owner,
        'has advice whose pointcut is no Pointcut',
        "Write it as a value, such as Pointcut.method('*Service.find*').",
      );
  }

  async createOwners(): Promise<void> {
    await this.factory.getAll([...this.#owners]);
    this.#ownersAreReady = true;
  }

  readonly weave = (bean: object, definition: BeanDefinition): void => {
    // The infrastructure does not advise itself, and a properties object is data.
    if (this.#owners.has(definition) || bean instanceof BeanPostProcessor) return;
    const type = classOf(bean);
    if (type && adviceOf(type).length > 0) {
      throw invalid(
        definition,
        'has advice, and is not known to be an aspect',
        `Put @Aspect() on ${type.name}. A @Bean method must declare that class as its type.`,
      );
    }
    if (this.#advice.length === 0 || isPropertiesClass(type)) return;
    for (const method of methodsOf(bean, definition)) {
      const advice = this.#advice.filter(({ pointcut }) => pointcut.matches(method));
      if (advice.length === 0) continue;
      if (!Object.isExtensible(bean))
        return log.warn(
          `The bean '${definition.name}' is frozen, so ${method.name}() and its other methods go without their advice.`,
        );
      const original = (Reflect.get(bean, method.name) as Method).bind(bean);
      const advised = this.#ownersAreReady
        ? this.#chain(advice, method, original)
        : this.#lateChain(advice, method, original);
      if (advised !== original) overrideMethod(bean, method.name, advised);
    }
  };

  #chain(advice: readonly OwnedAdvice[], method: AdvisedMethod, original: Method): Method {
    const { factory } = this;
    const rank = ({ owner }: OwnedAdvice): number => owner.order ?? orderOf(factory.get(owner));
    return advice
      .toSorted((a, b) => rank(a) - rank(b))
      .reduceRight((proceed, each) => each.wrap(factory.get(each.owner), method, proceed), original);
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
  throw invalid(
    owner,
    'does not say which methods it is for',
    'Put @Advises(pointcut) on its class, and declare that class as the type of the bean.',
  );
}

function invalid(bean: BeanDefinition, problem: string, action: string): VernalError {
  return new VernalError({
    code: 'ADVICE_INVALID',
    description: `The bean ${bean.describe()} ${problem}.`,
    action,
    place: bean.place?.toString(),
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
      if (member?.annotations.has(Bean)) continue;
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
