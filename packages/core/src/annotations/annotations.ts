import type { Place } from '../errors/place.js';
import { type AnnotationType, type AnnotationUse } from './annotation-use.js';
import type { Attributes, AttributeValues } from './attribute.js';
import { type Class, type MemberName, superclassOf } from './class.js';
import { type MemberRecord, recordOf } from './records.js';

/** The annotations of one class, member or parameter, meta-annotations included. */
export class Annotations {
  static readonly none: Annotations = new Annotations([]);

  /** Nearest first: what was written on the element, then what those annotations carry. */
  readonly uses: readonly AnnotationUse[];

  /** @internal Without the meta-annotations. */
  readonly written: readonly AnnotationUse[];

  constructor(written: readonly AnnotationUse[]) {
    this.written = written;
    this.uses = written.concat(...written.map(({ meta }) => meta));
  }

  /** Where the first of them was written. */
  get place(): Place | undefined {
    return this.uses[0]?.place;
  }

  has(annotation: AnnotationType): boolean {
    return this.#nearest(annotation) !== undefined;
  }

  /** The merged attributes of the nearest use. */
  get<A extends Attributes>(annotation: AnnotationType<A>): AttributeValues<A> | undefined {
    return this.#nearest(annotation)?.values as AttributeValues<A> | undefined;
  }

  /** The merged attributes of every use. */
  all<A extends Attributes>({ definition }: AnnotationType<A>): AttributeValues<A>[] {
    const found: AttributeValues<A>[] = [];
    for (const use of this.uses) if (use.definition === definition) found.push(use.values as AttributeValues<A>);
    return found;
  }

  #nearest({ definition }: AnnotationType): AnnotationUse | undefined {
    for (const use of this.uses) if (use.definition === definition) return use;
    return undefined;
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
  return readingOf(type).annotations;
}

/** The annotated members of a class, its ancestors' first. An override keeps the annotations that it does not repeat. */
export function membersOf(type: Class): readonly Member[] {
  return readingOf(type).members;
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

/** What is written on a class, merged with what it inherits. */
interface Reading {
  readonly annotations: Annotations;
  readonly members: readonly Member[];
}

const NOTHING: Reading = { annotations: Annotations.none, members: [] };

// Every step of a start asks about every class, so each is read once.
let readings = new WeakMap<Class, Reading>();

/** For a class that is decorated after it was read. Its subclasses' readings are out of date too. */
export function forgetReadingOf(type: Class): void {
  if (readings.has(type)) readings = new WeakMap();
}

function readingOf(type: Class): Reading {
  let reading = readings.get(type);
  if (reading) return reading;
  const parent = superclassOf(type);
  const inherited = parent ? readingOf(parent) : NOTHING;
  const record = recordOf(type);
  reading = {
    annotations: overriding(
      record?.uses ?? [],
      inherited.annotations.written.filter(({ definition }) => definition.inherited),
    ),
    members: record?.members.length ? mergeMembers(type, record.members, inherited.members) : inherited.members,
  };
  readings.set(type, reading);
  return reading;
}

function mergeMembers(owner: Class, own: readonly MemberRecord[], inherited: readonly Member[]): Member[] {
  const members = [...inherited];
  for (const { name, kind, isStatic, uses } of own) {
    const position = inherited.findIndex((each) => each.name === name && each.isStatic === isStatic);
    const annotations = overriding(uses, inherited[position]?.annotations.written ?? []);
    members[position < 0 ? members.length : position] = { name, isStatic, kind, owner, annotations };
  }
  return members;
}

function overriding(own: readonly AnnotationUse[], inherited: readonly AnnotationUse[]): Annotations {
  return new Annotations(
    own.concat(inherited.filter((use) => !own.some(({ definition }) => definition === use.definition))),
  );
}
