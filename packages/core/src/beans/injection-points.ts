// Reads what a class or a method asks for. Nothing here knows which beans exist.
import { type Annotations, type Member, membersOf } from '../annotations/annotations.js';
import { callMethod, type Class, isSubclass, type MemberName } from '../annotations/class.js';
import { type DeclaredType, declaredTypeOf, type Parameter, parametersOf } from '../annotations/parameters.js';
import { isPropertiesClass } from '../binding/configuration-properties.js';
import type { Place } from '../errors/place.js';
import { Lazy, Qualifier } from './bean-annotations.js';
import type { BeanQuery, Dependency, InjectionPoint, MemberInjection } from './dependency.js';
import { Autowired, Inject, InjectAll, Lookup, Resource, Value } from './injection-annotations.js';
import { type Method, overrideMethod, returnsPromise } from './instance-methods.js';
import { classNotLoaded, typeErased, typeMetadataMissing } from './metadata-faults.js';
import { ObjectProvider } from './object-provider.js';
import { isPrimitiveType, resolveType, type TypeReference, usableType } from '../annotations/type.js';
import { likeInitialValue, warnIfItLooksTyped } from './untyped-text.js';

interface Site {
  readonly annotations: Annotations;
  readonly declared: DeclaredType;
  readonly name: () => string | undefined;
  readonly label: () => string;
  readonly isOptional: boolean;
}

export function constructorPoints(type: Class, place: Place | string | undefined): InjectionPoint[] {
  if (!isPropertiesClass(type)) return parameterPoints(parametersOf(type), `${type.name}'s constructor`, place);
  return [
    { dependency: { kind: 'properties', prefix: type.prefix, schema: type.schema }, label: () => type.name, place },
  ];
}

export function methodPoints(type: Class, member: Member, areOptional = false): InjectionPoint[] {
  return parameterPoints(
    parametersOf(type, member),
    `${type.name}.${String(member.name)}`,
    member.annotations.place,
    areOptional,
  );
}

function parameterPoints(
  parameters: readonly Parameter[],
  owner: string,
  place: Place | string | undefined,
  areOptional = false,
): InjectionPoint[] {
  return parameters.map((parameter) => {
    const { annotations, index, hasDefault } = parameter;
    const label = (): string => `parameter ${parameter.name ? `'${parameter.name}'` : index + 1} of ${owner}`;
    const site = {
      annotations,
      declared: parameter,
      name: () => parameter.name,
      label,
      isOptional: hasDefault || areOptional,
    };
    return { dependency: dependencyAt(site), label, place: annotations.place ?? place };
  });
}

const INJECTING = [Autowired, Inject, InjectAll, Resource, Value, Lookup];

export function isInjected({ annotations, kind }: Member): boolean {
  // On a field, a qualifier or laziness can mean nothing else.
  return [...INJECTING, ...(kind === 'field' ? [Qualifier, Lazy] : [])].some((annotation) =>
    annotations.has(annotation),
  );
}

/** The fields to set, then the methods to call. */
export function memberInjections(type: Class): MemberInjection[] {
  const members = membersOf(type).filter(isInjected);
  const isCall = ({ kind, annotations }: Member): number => Number(kind === 'method' && !annotations.has(Lookup));
  return members.sort((a, b) => isCall(a) - isCall(b)).map((member) => memberInjection(type, member));
}

function memberInjection(type: Class, member: Member): MemberInjection {
  const { name, annotations } = member;
  const label = (): string => `${member.kind} ${type.name}.${String(name)}`;
  const site: Site = {
    annotations,
    declared: declaredTypeOf(member),
    name: () => String(name),
    label,
    isOptional: false,
  };
  const points = (dependency: Dependency): InjectionPoint[] => [{ dependency, label, place: annotations.place }];

  if (member.isStatic) {
    const fault = {
      code: 'INJECTION_STATIC',
      description: `The ${label()} is static, and cannot be injected.`,
      action: "Remove 'static'.",
    };
    return { points: points({ kind: 'unreadable', fault }), apply: () => {} };
  }
  const lookup = annotations.get(Lookup);
  if (lookup) {
    const isAsync = returnsPromise(Reflect.get(type.prototype as object, name), site.declared.type);
    const query = queryAt(site, lookup.value);
    return {
      points: points('kind' in query ? query : { ...query, kind: 'lookup', isAsync }),
      apply: (bean, [method]) => overrideMethod(bean, name, method as Method),
    };
  }
  if (member.kind === 'field') return fieldInjection(site, name, points);
  const isRequired = annotations.get(Autowired)?.required ?? true;
  return {
    points: methodPoints(type, member, !isRequired),
    apply: (bean, values) => (isRequired || !values.includes(undefined) ? callMethod(bean, name, values) : undefined),
  };
}

function fieldInjection(
  site: Site,
  name: MemberName,
  points: (dependency: Dependency) => InjectionPoint[],
): MemberInjection {
  const dependency = dependencyAt(site);
  const isUntypedText = dependency.kind === 'value' && !dependency.schema && site.declared.type === Object;
  return {
    points: points(isUntypedText ? { kind: 'value', text: dependency.text } : dependency),
    apply: (bean, [value]) => {
      const fields = bean as Record<MemberName, unknown>;
      if (isUntypedText && fields[name] == null) warnIfItLooksTyped(value, site.label);
      // An optional bean that is absent leaves the field's own initial value.
      if (value !== undefined) fields[name] = isUntypedText ? likeInitialValue(value, fields[name], site.label) : value;
    },
  };
}

function dependencyAt(site: Site): Dependency {
  const { annotations, declared } = site;
  const value = annotations.get(Value);
  if (value) return { kind: 'value', text: value.value, schema: value.schema, declared };
  const all = annotations.get(InjectAll);
  const inject = annotations.get(Inject);
  const query = queryAt(site, all?.value ?? inject?.value ?? annotations.get(Resource)?.name);
  if ('kind' in query) {
    // `retries = 3` asks nothing of the container.
    const asksNothing = site.isOptional && annotations.uses.length === 0 && query.fault.code === 'TYPE_ERASED';
    return asksNothing ? { kind: 'constant', value: undefined } : query;
  }
  const lazy = annotations.get(Lazy)?.value;
  if (all)
    return {
      ...query,
      kind: 'all',
      lazy,
      as: all.as ?? (declared.type === Map ? 'map' : declared.type === Set ? 'set' : 'list'),
    };
  if (inject?.provider || declared.type === ObjectProvider) return { ...query, kind: 'provider' };
  if (declared.type === Array && typeof query.type === 'function' && !isSubclass(query.type, Array))
    return { kind: 'unreadable', fault: typeErased(site.label(), Array) };
  const optional = site.isOptional || inject?.optional === true || annotations.get(Autowired)?.required === false;
  return Object.assign(query, { kind: 'bean', optional, lazy, isFunction: declared.type === Function } as const);
}

function queryAt(
  site: Site,
  stated: TypeReference | string | undefined,
): BeanQuery | Extract<Dependency, { kind: 'unreadable' }> {
  const { annotations, declared, name: hint, label } = site;
  const qualifiers = annotations.all(Qualifier).map(({ value }) => value);
  if (stated !== undefined && typeof stated !== 'string') {
    const type = resolveType(stated);
    return type ? { type, qualifiers, hint } : { kind: 'unreadable', fault: classNotLoaded(label()) };
  }
  const type = declared.type === ObjectProvider ? undefined : usableType(declared.type);
  const hintFirst = annotations.has(Resource);
  // Any string would do for any other, so one is injected only under its own name.
  const name = stated ?? (isPrimitiveType(type) && qualifiers.length === 0 && !hintFirst ? hint() : undefined);
  if (type || name !== undefined || qualifiers.length > 0 || hintFirst)
    return { type, name, qualifiers, hint, hintFirst };
  if (!declared.hasMetadata) return { kind: 'unreadable', fault: typeMetadataMissing() };
  return { kind: 'unreadable', fault: declared.type ? typeErased(label(), declared.type) : classNotLoaded(label()) };
}
