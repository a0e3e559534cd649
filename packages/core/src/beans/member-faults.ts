import { type Member, membersOf } from '../annotations/annotations.js';
import type { Class } from '../annotations/class.js';
import { parametersOf } from '../annotations/parameters.js';
import type { Fault } from '../errors/vernal-error.js';
import { PostConstruct, PreDestroy } from './bean-annotations.js';
import { Inject, InjectAll, Resource, Value } from './injection-annotations.js';

/** The fault of an annotation that would be passed over where it stands. */
export function idleAnnotation(type: Class, member: Member, problem: string, action: string): Fault {
  const place =
    member.annotations.place ??
    parametersOf(type, member).find(({ annotations }) => annotations.place)?.annotations.place;
  return {
    code: 'ANNOTATION_WRONG_TARGET',
    description: `${type.name}.${String(member.name)} ${problem}.`,
    action,
    place: place?.toString(),
  };
}

/** Methods whose annotations promise what the container would not do. */
export function reportIdleMembers(type: Class, report: (fault: Fault) => void): void {
  for (const member of membersOf(type)) {
    const { kind, annotations, isStatic } = member;
    if (kind !== 'method') continue;
    const hook = [PostConstruct, PreDestroy].find((annotation) => annotations.has(annotation))?.definition.name;
    if (hook && isStatic) {
      report(idleAnnotation(type, member, `is static, and @${hook} is for a bean's own methods`, "Remove 'static'."));
    } else if (hook && (Reflect.get(type.prototype as object, member.name) as Function).length > 0) {
      report(
        idleAnnotation(
          type,
          member,
          `has parameters, and @${hook} passes none`,
          'Inject them through the constructor.',
        ),
      );
    } else if (annotations.uses.length === 0) {
      const wantsInjection = parametersOf(type, member).some((parameter) =>
        [Inject, InjectAll, Resource, Value].some((each) => parameter.annotations.has(each)),
      );
      if (wantsInjection)
        report(
          idleAnnotation(
            type,
            member,
            'has parameters to inject, and nothing calls it',
            'Put @Autowired() or @Bean() on the method.',
          ),
        );
    }
  }
}
