import { VernalError } from '../errors/vernal-error.js';
import type { AnnotationTarget, AnnotationUse } from './annotation-use.js';
import { forgetReadingOf } from './annotations.js';
import type { Class, MemberName } from './class.js';
import { openClassRecord, openMemberRecord } from './records.js';

/** What calling an annotation gives. Plain JavaScript applies it by hand, as the compiler would. */
export interface Decorator {
  (target: object, member?: MemberName, descriptorOrIndex?: PropertyDescriptor | number): void;
  readonly use: AnnotationUse;
}

export function createDecorator(use: AnnotationUse): Decorator {
  const decorate = (target: object, member?: MemberName, detail?: PropertyDescriptor | number): void => {
    if (isStandardContext(member)) throw standardDecoratorError(use.definition.name, String(use.place));
    const isStatic = typeof target === 'function';
    const type = (isStatic ? target : target.constructor) as Class;
    const kind = member !== undefined && isMethod(target, member) ? 'method' : 'field';
    const applied = typeof detail === 'number' ? 'parameter' : member === undefined ? 'class' : kind;
    const label = member === undefined ? type.name : `${type.name}.${String(member)}`;
    checkTarget(use, applied, label);

    const record =
      member === undefined ? openClassRecord(type) : openMemberRecord(type, { name: member, kind, isStatic });
    const uses = typeof detail === 'number' ? (record.parameters[detail] ??= []) : record.uses;
    checkRepetition(use, uses, label);
    // Decorators run from the bottom up, and are kept in the order in which they were written.
    uses.unshift(use);
    forgetReadingOf(type);
  };
  return Object.assign(decorate, { use });
}

function isMethod(target: object, member: MemberName): boolean {
  return typeof Object.getOwnPropertyDescriptor(target, member)?.value === 'function';
}

function checkTarget({ definition, place }: AnnotationUse, applied: AnnotationTarget, label: string): void {
  if (definition.targets.includes(applied)) return;
  throw new VernalError({
    code: 'ANNOTATION_WRONG_TARGET',
    description: `@${definition.name} is on ${applied === 'parameter' ? 'a parameter of' : `the ${applied}`} ${label}, where it has no meaning.`,
    action: `Move it to a ${definition.targets.join(' or a ')}.`,
    place: String(place),
  });
}

function checkRepetition({ definition, place }: AnnotationUse, uses: readonly AnnotationUse[], label: string): void {
  if (definition.repeatable || !uses.some((other) => other.definition === definition)) return;
  throw new VernalError({
    code: 'ANNOTATION_REPEATED',
    description: `@${definition.name} is on ${label} twice, and is not repeatable.`,
    action: 'Keep one of them.',
    place: String(place),
  });
}

/** Whether this is the second argument that a standard (stage 3) decorator gets. */
export function isStandardContext(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'kind' in value && 'addInitializer' in value;
}

export function standardDecoratorError(name: string, place: string): VernalError {
  return new VernalError({
    code: 'ANNOTATION_STANDARD_DECORATOR',
    description: `@${name} was compiled as a standard decorator, which has no access to parameters or types.`,
    action: 'Set "experimentalDecorators": true and "emitDecoratorMetadata": true in tsconfig.json, and compile again.',
    place,
  });
}
