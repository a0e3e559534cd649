import type { AnnotationType } from '../../annotations/annotation-use.js';
import type { Annotations } from '../../annotations/annotations.js';
import { type Class, isSubclass } from '../../annotations/class.js';

export interface ScannedClass {
  readonly type: Class;
  readonly annotations: Annotations;
  /** Below the scanned folder, with forward slashes. */
  readonly file: string;
}

/** Chooses classes in a scan. A `pattern` is tried on the class's name and on its file. */
export type TypeFilter =
  | { readonly annotation: AnnotationType }
  | { readonly type: Class }
  | { readonly pattern: RegExp }
  | { readonly custom: (scanned: ScannedClass) => boolean };

export function passes(scanned: ScannedClass, filter: TypeFilter): boolean {
  if ('annotation' in filter) return scanned.annotations.has(filter.annotation);
  if ('type' in filter) return isSubclass(scanned.type, filter.type);
  if ('custom' in filter) return filter.custom(scanned);
  return [scanned.type.name, scanned.file].some((text) => text.search(filter.pattern) >= 0);
}
