import 'reflect-metadata';
import { Annotations, type Member } from './annotations.js';
import { type Class, isClass, lineageOf, type MemberName } from './class.js';
import { type ElementRecord, recordOf } from './records.js';
import { constructorSignature, methodSignature, type Signature } from './signature.js';

/** What the compiler recorded about the type of a parameter, a field or a result. */
export interface DeclaredType {
  /** `Object` for an interface or a union. `undefined` if nothing was recorded, or the class was not loaded yet. */
  readonly type: Class | undefined;
  /** False when the code was compiled without `emitDecoratorMetadata`, or is plain JavaScript. */
  readonly hasMetadata: boolean;
}

export interface Parameter extends DeclaredType {
  readonly index: number;
  /** Read from the source on first use. A destructuring parameter has none. */
  readonly name: string | undefined;
  readonly hasDefault: boolean;
  readonly annotations: Annotations;
}

class SourceParameter implements Parameter {
  constructor(
    readonly index: number,
    readonly type: Class | undefined,
    readonly hasMetadata: boolean,
    readonly hasDefault: boolean,
    readonly annotations: Annotations,
    private readonly signature: () => Signature | undefined,
  ) {}

  get name(): string | undefined {
    const token = this.signature()?.[this.index]?.firstToken;
    // A bundler renames `path` to `path$1` where it would shadow another name.
    return token !== undefined && /^[\p{ID_Start}$_]/u.test(token) ? token.replace(/(?<=.)\$\d+$/, '') : undefined;
  }
}

/** The parameters of a class's constructor, which may be an inherited one, or of one of its methods. */
export function parametersOf(type: Class, method?: MemberName | Pick<Member, 'name' | 'isStatic'>): Parameter[] {
  if (method === undefined) return constructorParameters(type);
  const { name, isStatic } = typeof method === 'object' ? method : { name: method, isStatic: false };
  const holder = holderOf(type, isStatic);
  const body = Reflect.get(holder, name) as Function;
  const records = lineageOf(type).map((each) =>
    recordOf(each)?.members.find((member) => member.name === name && member.isStatic === isStatic),
  );
  const types = Reflect.getMetadata('design:paramtypes', holder, name) as Class[] | undefined;
  // An override that has decorators of its own also has parameters of its own.
  return describe(body, types, records.find(Boolean), () => methodSignature(body));
}

/** The declared type of a field, or the declared result of a method. */
export function declaredTypeOf({ owner, name, kind, isStatic }: Omit<Member, 'annotations'>): DeclaredType {
  const key = kind === 'field' ? 'design:type' : 'design:returntype';
  const holder = holderOf(owner, isStatic);
  return {
    type: Reflect.getMetadata(key, holder, name) as Class | undefined,
    hasMetadata: Reflect.hasMetadata('design:type', holder, name),
  };
}

function holderOf(type: Class, isStatic: boolean): object {
  return isStatic ? type : (type.prototype as object);
}

function constructorParameters(type: Class): Parameter[] {
  const lineage = lineageOf(type);
  for (const [distance, each] of lineage.entries()) {
    const types = Reflect.getOwnMetadata('design:paramtypes', each) as Class[] | undefined;
    const record = recordOf(each);
    // Node's own base classes, such as EventEmitter, are plain functions whose parameters are optional.
    const takesArguments = each.length > 0 && (distance === 0 || isClass(each));
    if (!types && !record?.parameters.length && !takesArguments) continue;
    if (lineage.slice(0, distance).some(hasEmptyConstructor)) return [];
    return describe(each, types, record, () => constructorSignature(each));
  }
  return [];
}

// A compiler that moves field initialisers into a constructor writes `constructor() { super(...arguments); }`.
function hasEmptyConstructor(type: Class): boolean {
  const signature = constructorSignature(type);
  return (
    signature !== undefined && signature[0]?.firstToken !== '...' && !/super\(\.\.\.arguments\)/.test(String(type))
  );
}

function describe(
  body: Function,
  types: readonly Class[] | undefined,
  record: ElementRecord | undefined,
  readSignature: () => Signature | undefined,
): Parameter[] {
  let signature: Signature | undefined;
  const lazySignature = (): Signature | undefined => (signature ??= readSignature());
  const count = Math.max(body.length, types?.length ?? 0, record?.parameters.length ?? 0);
  const parameters: Parameter[] = [];
  for (let index = 0; index < count; index++) {
    const uses = record?.parameters[index];
    const annotations = uses ? new Annotations(uses) : Annotations.none;
    // A function's length counts up to its first default, so most sources need not be read.
    const hasDefault = index >= body.length && lazySignature()?.[index]?.hasDefault === true;
    parameters.push(new SourceParameter(index, types?.[index], !!types, hasDefault, annotations, lazySignature));
  }
  return parameters;
}
