import type { DeclaredType } from '../annotations/parameters.js';
import type { Schema } from '../binding/schema-shape.js';
import type { Place } from '../errors/place.js';
import type { Fault } from '../errors/vernal-error.js';
import type { Type } from '../annotations/type.js';

/** Which single bean is wanted. */
export interface BeanQuery {
  readonly type?: Type | undefined;
  readonly name?: string | undefined;
  readonly qualifiers?: readonly string[];
  /** @internal The name of the field or parameter, which decides between equals. */
  readonly hint?: () => string | undefined;
  /** @internal Whether a bean named like the hint wins whatever else matches. */
  readonly hintFirst?: boolean;
}

/** Something that a bean needs from the container. */
export type Dependency =
  | (BeanQuery & {
      readonly kind: 'bean';
      readonly optional?: boolean;
      readonly lazy?: boolean;
      /** @internal */
      readonly isFunction?: boolean;
    })
  | (BeanQuery & { readonly kind: 'provider' })
  | (BeanQuery & { readonly kind: 'lookup'; readonly isAsync: boolean })
  | (BeanQuery & { readonly kind: 'all'; readonly as: 'list' | 'set' | 'map'; readonly lazy?: boolean })
  | {
      readonly kind: 'value';
      readonly text: string;
      readonly schema?: Schema | undefined;
      /** @internal */
      readonly declared?: DeclaredType;
    }
  | { readonly kind: 'properties'; readonly prefix: string; readonly schema: Schema }
  | { readonly kind: 'constant'; readonly value: unknown }
  /** A value that is worked out while planning. A `VernalError` that it throws joins the report. */
  | { readonly kind: 'planned'; readonly compute: () => unknown }
  | {
      readonly kind: 'combined';
      readonly parts: readonly Dependency[];
      readonly combine: (values: unknown[]) => unknown;
    }
  /** What is wanted cannot be told. The plan reports it with the other faults. */
  | { readonly kind: 'unreadable'; readonly fault: Fault };

/** A dependency, and where it is asked for. */
export interface InjectionPoint {
  readonly dependency: Dependency;
  /** Such as "parameter 'clock' of Till's constructor". A function, since only an error needs it. */
  readonly label: () => string;
  readonly place?: Place | string | undefined;
}

/** A field to set or a method to call once the bean is constructed. */
export interface MemberInjection {
  readonly points: readonly InjectionPoint[];
  /** A promise that it returns is awaited. */
  apply(bean: object, values: readonly unknown[]): unknown;
}
