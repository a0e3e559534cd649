// What decorators have recorded. It describes classes, never a container, so contexts can share it.
import type { AnnotationUse } from './annotation-use.js';
import type { Class, MemberName } from './class.js';

export interface ElementRecord {
  readonly uses: AnnotationUse[];
  /** By position; a parameter without annotations leaves a hole. */
  readonly parameters: (AnnotationUse[] | undefined)[];
}

export interface MemberRecord extends ElementRecord {
  readonly name: MemberName;
  readonly kind: 'method' | 'field';
  readonly isStatic: boolean;
}

export interface ClassRecord extends ElementRecord {
  readonly members: MemberRecord[];
}

const records = new WeakMap<Class, ClassRecord>();
const annotatedClasses = new Set<WeakRef<Class>>();

export function recordOf(type: Class): ClassRecord | undefined {
  return records.get(type);
}

export function openClassRecord(type: Class): ClassRecord {
  let record = records.get(type);
  if (!record) {
    records.set(type, (record = { uses: [], parameters: [], members: [] }));
    annotatedClasses.add(new WeakRef(type));
  }
  return record;
}

export function openMemberRecord(type: Class, member: Omit<MemberRecord, keyof ElementRecord>): MemberRecord {
  const { members } = openClassRecord(type);
  let record = members.find(({ name, isStatic }) => name === member.name && isStatic === member.isStatic);
  if (!record) members.push((record = { ...member, uses: [], parameters: [] }));
  return record;
}

/** Every living class that a decorator has seen, in order. It is how the scan finds what a file did not export. */
export function* allAnnotatedClasses(): Generator<Class> {
  for (const reference of annotatedClasses) {
    const type = reference.deref();
    if (type) yield type;
    else annotatedClasses.delete(reference);
  }
}
