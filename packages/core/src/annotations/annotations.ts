import type { Place } from '../errors/place.js';
import type { AnnotationUse } from './annotation-use.js';
import type { Attributes, AttributeValues } from './attribute.js';
import { type Class, lineageOf, type MemberName } from './class.js';
import type { AnnotationType } from './define-annotation.js';
import { type MemberRecord, recordOf } from './records.js';

/** The annotations of one class, member or parameter, meta-annotations included. */
export class Annotations {
  static readonly none: Annotations = new Annotations([]);

  /** Nearest first: what was written on the element, then what those annotations carry. */
  readonly uses: readonly AnnotationUse[];

  constructor(written: readonly AnnotationUse[]) {
    const uses = [...written];
    for (const use of written) uses.push(...use.meta);
    this.uses = uses;
  }

  /** Where the first of them was written. */
  get place(): Place | undefined {
    return this.uses[0]?.place;
  }

  has({ definition }: AnnotationType): boolean {
    return this.uses.some((use) => use.definition === definition);
  }

  /** The merged attributes of the nearest use. */
  get<A extends Attributes>({ definition }: AnnotationType<A>): AttributeValues<A> | undefined {
    return this.uses.find((use) => use.definition === definition)?.values as AttributeValues<A> | undefined;
  }

  /** The merged attributes of every use. */
  all<A extends Attributes>({ definition }: AnnotationType<A>): AttributeValues<A>[] {
    return this.uses.filter((use) => use.definition === definition).map((use) => use.values as AttributeValues<A>);
  }
}

/** A method or field that has annotations, on itself or on a parameter. */
export interface Member {
  readonly name: MemberName;
  readonly kind: 'method' | 'field';
  readonly isStatic: boolean;
  /** The nearest class that annotates it. */
  readonly owner: Class;
  readonly annotations: Annotations;
}

/** The annotations of a class, with the inherited ones of its ancestors; or those of one of its members. */
export function annotationsOf(type: Class, member?: MemberName): Annotations {
  if (member !== undefined) return membersOf(type).find(({ name }) => name === member)?.annotations ?? Annotations.none;
  const levels = [recordOf(type)?.uses ?? []];
  for (const ancestor of lineageOf(type).slice(1))
    levels.push((recordOf(ancestor)?.uses ?? []).filter((use) => use.definition.inherited));
  return new Annotations(withoutOverridden(levels));
}

/** The annotated members of a class, its ancestors' first. An override keeps the annotations that it does not repeat. */
export function membersOf(type: Class): Member[] {
  const declared: { owner: Class; record: MemberRecord }[] = [];
  for (const owner of lineageOf(type).reverse()) {
    for (const record of recordOf(owner)?.members ?? []) declared.push({ owner, record });
  }
  const members: Member[] = [];
  for (const entry of declared) {
    const { name, isStatic } = entry.record;
    const versions = declared.filter(({ record }) => record.name === name && record.isStatic === isStatic);
    if (versions[0] !== entry) continue;
    const { owner, record } = versions.at(-1) ?? entry;
    const annotations = new Annotations(withoutOverridden(versions.map((each) => each.record.uses).reverse()));
    members.push({ name, isStatic, kind: record.kind, owner, annotations });
  }
  return members;
}

/** The members that carry an annotation, each with its merged attributes. */
export function annotatedMembers<A extends Attributes>(
  type: Class,
  annotation: AnnotationType<A>,
): (Member & { readonly attributes: AttributeValues<A> })[] {
  return membersOf(type)
    .filter(({ annotations }) => annotations.has(annotation))
    .map((member) => ({ ...member, attributes: member.annotations.get(annotation)! }));
}

function withoutOverridden(nearestFirst: readonly (readonly AnnotationUse[])[]): readonly AnnotationUse[] {
  return nearestFirst.reduce((kept, level) => [
    ...kept,
    ...level.filter((use) => !kept.some(({ definition }) => definition === use.definition)),
  ]);
}
