/** One attribute of an annotation: `Value` is what readers get, `Input` what users may write. */
export class Attribute<Value = unknown, Input = Value, Kind extends AttributeKind = AttributeKind> {
  declare readonly types: { value: Value; input: Input };

  constructor(
    readonly kind: Kind,
    readonly fallback?: unknown,
    readonly aliases: readonly Alias[] = [],
  ) {}

  /** Spring's `@AliasFor`: this attribute overrides one of a meta-annotation, at any depth. */
  aliasFor<Name extends string>(
    annotation: { readonly definition: { readonly attributes: Record<Name, unknown> } },
    name: NoInfer<Name>,
  ): Attribute<Value, Input, Kind> {
    return new Attribute(this.kind, this.fallback, [...this.aliases, { definition: annotation.definition, name }]);
  }
}

type AttributeKind = 'required' | 'optional' | 'list';

interface Alias {
  readonly definition: object;
  readonly name: string;
}

export type Attributes = Readonly<Record<string, Attribute>>;

/** Declares the attributes of an annotation. */
export const attribute = {
  required: <T>(): Attribute<T, T, 'required'> => new Attribute('required'),
  optional: <T>(): Attribute<T | undefined, T, 'optional'> => new Attribute('optional'),
  default: <T>(value: T): Attribute<T, T, 'optional'> => new Attribute('optional', value),
  /** Users write one value or an array; readers always get an array. */
  list: <T>(...defaults: T[]): Attribute<readonly T[], T | readonly T[], 'list'> => new Attribute('list', defaults),
};

/** The attributes as a reader gets them, with defaults filled in. */
export type AttributeValues<A extends Attributes> = { readonly [K in keyof A]: A[K]['types']['value'] };

type RequiredNames<A extends Attributes> = { [K in keyof A]: A[K]['kind'] extends 'required' ? K : never }[keyof A];

/** The attributes as a user writes them. */
export type AttributeOptions<A extends Attributes> = { [K in RequiredNames<A>]: A[K]['types']['input'] } & {
  [K in Exclude<keyof A, RequiredNames<A>>]?: A[K]['types']['input'] | undefined;
};
