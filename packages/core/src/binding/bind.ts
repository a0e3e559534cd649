import type * as z from 'zod';
import { isPlainObject } from '../annotations/class.js';
import { describeOrigin } from '../environment/origin.js';
import { joinName, kebabCase } from '../environment/property-name.js';
import type { PropertyResolver } from '../environment/property-resolver.js';
import { MASK } from '../errors/secrets.js';
import { type Fault, VernalError } from '../errors/vernal-error.js';
import { type Candidate, candidatesUnder } from './candidates.js';
import { InputReader, type KeyObserver, PROTO_STAND_IN } from './input-reader.js';
import { expectationOf } from './scalars.js';
import { isSchema, parseOnce, type Schema } from './schema-shape.js';
import { Slot } from './slot.js';

const MOST_REPORTED = 100;
const LONGEST_SHOWN = 200;

/** Binds the properties under a prefix to a schema. The result is frozen; every invalid property is in the one error. */
export function bindProperties<T>(
  resolver: PropertyResolver,
  prefix: string,
  schema: Schema<T>,
  observer?: KeyObserver,
): T {
  return bindCandidates(resolver, prefix, schema, candidatesUnder(prefix, resolver.propertySources), observer);
}

export function bindCandidates<T>(
  resolver: PropertyResolver,
  key: string,
  schema: Schema<T>,
  candidates: readonly Candidate[],
  observer?: KeyObserver,
): T {
  if (!isSchema(schema)) {
    throw new VernalError({
      code: 'PROPERTIES_CLASS_INVALID',
      description: `The properties under '${key}' are to be bound to something that is no zod 4 schema.`,
      action: "Install zod 4, and write import * as z from 'zod'.",
    });
  }
  const root = new Slot(key, false);
  const result = parseOnce(schema, new InputReader(resolver, observer).read(schema, candidates, root));
  const faults = [...readingFaults(root, resolver)];
  for (const issue of located(result.error?.issues ?? [], root).slice(0, MOST_REPORTED)) {
    const fault = validationFault(root, issue, resolver);
    if (fault) faults.push(fault);
  }
  if (!result.success || faults.length > 0) throw new VernalError(faults.slice(0, MOST_REPORTED));
  return freeze(result.data) as T;
}

// What a schema throws has no path and hides the other issues, so the parts are then parsed one by one.
function located(issues: readonly z.core.$ZodIssue[], slot: Slot): readonly z.core.$ZodIssue[] {
  if (!issues.some((issue) => issue.code === 'custom' && issue.params?.isThrown)) return issues;
  const below = [...(slot.children ?? [])].flatMap(([step, child]) => {
    const own = child.reading ? (parseOnce(child.reading.schema, child.reading.input).error?.issues ?? []) : [];
    return located(own, child).map((issue) => ({ ...issue, path: [step, ...issue.path] }));
  });
  return below.length > 0 ? below : issues;
}

function* readingFaults(slot: Slot, resolver: PropertyResolver): Generator<Fault> {
  if (slot.problem)
    yield typeof slot.problem === 'string' ? invalid(slot, slot.key, slot.problem, resolver) : slot.problem;
  for (const child of slot.children?.values() ?? []) yield* readingFaults(child, resolver);
}

function validationFault(root: Slot, issue: z.core.$ZodIssue, resolver: PropertyResolver): Fault | undefined {
  let slot: Slot | undefined = root;
  let key = root.key;
  for (const step of issue.path) {
    if (slot?.problem) return undefined;
    slot = slot?.children?.get(step);
    key = slot?.key ?? joinName(key, typeof step === 'number' ? `[${step}]` : kebabCase(String(step)));
  }
  if (slot?.problem) return undefined;
  const isUnset =
    slot &&
    !slot.children &&
    !slot.given?.text.trim() &&
    issue.code !== 'custom' &&
    !issue.code.startsWith('too_') &&
    issue.code !== 'invalid_format';
  if (!slot || !isUnset)
    return invalid(slot, key, withoutSecret(describeIssue(issue, slot), issue, slot, resolver), resolver);
  const wanted =
    issue.code === 'invalid_union' || !slot.shape
      ? describeIssue(issue, slot)
      : `expected ${expectationOf(slot.shape)}`;
  return {
    code: 'PROPERTY_MISSING',
    description: `The property '${key}' is required and ${slot.given ? 'empty' : 'not set'}: ${wanted}.`,
    action: `Set it in resources/application.yml, pass --${key}=VALUE, or set the variable ${variableNameOf(key)}.`,
    place: slot.given ? describeOrigin(slot.given.property.origin) : `${key}, in no source`,
  };
}

function describeIssue(issue: z.core.$ZodIssue, slot: Slot | undefined): string {
  const definition = slot?.shape?.definition;
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'expected an integer';
  if (issue.code === 'invalid_union' && issue.message === 'Invalid input' && definition?.type === 'union') {
    const options = issue.errors.flatMap((issues) =>
      issues.map(({ message }) => message.replace(/^Invalid \w+: expected |, received .*/g, '')),
    );
    if (options.length > 0) return `expected ${[...new Set(options)].join(' or ')}`;
  }
  return issue.message.replace(/^Invalid input: /, '').replace(/\.$/, '');
}

// A schema's own message may quote the value. A short one turns up by chance too, where its mask would give it away.
function withoutSecret(
  message: string,
  issue: z.core.$ZodIssue,
  slot: Slot | undefined,
  resolver: PropertyResolver,
): string {
  const given = slot?.given;
  if (!given?.text || resolver.displayValue(given.property, given.text) === given.text) return message;
  if (given.text.length > 3) return message.replaceAll(given.text, MASK);
  return issue.code === 'custom'
    ? message.replace(/[^\s'"`:,()]+/g, (word) => (word === given.text ? MASK : word))
    : message;
}

function invalid(slot: Slot | undefined, key: string, problem: string, resolver: PropertyResolver): Fault {
  const given = slot?.given;
  const source = given?.property ?? (slot && firstGiven(slot)?.property);
  const isJoined = source?.origin.kind === 'argument' && given?.text.includes(',');
  const shown = given?.text ? resolver.displayValue(given.property, given.text) : undefined;
  const value =
    shown === undefined
      ? ''
      : ` = ${JSON.stringify(shown.length > LONGEST_SHOWN ? `${shown.slice(0, LONGEST_SHOWN)}…` : shown)}`;
  return {
    code: 'PROPERTY_INVALID',
    description: `The property '${key}'${value} is invalid: ${problem}.`,
    action: `Correct ${source && source.key !== key ? `the value of ${source.key}` : 'its value'}.${isJoined ? ' An option that is given twice has both values, joined by a comma.' : ''}`,
    place: source ? describeOrigin(source.origin) : `${key}, in no source`,
  };
}

function firstGiven(slot: Slot): Slot['given'] {
  return slot.given ?? [...(slot.children?.values() ?? [])].map(firstGiven).find(Boolean);
}

function variableNameOf(key: string): string {
  return key.replace(/[-\]]/g, '').replace(/[.[]/g, '_').toUpperCase();
}

function freeze(value: unknown): unknown {
  if (value instanceof Map && value.has(PROTO_STAND_IN)) {
    value.set('__proto__', value.get(PROTO_STAND_IN)).delete(PROTO_STAND_IN);
  }
  if (Array.isArray(value)) return Object.freeze(value.map(freeze));
  if (!isPlainObject(value)) return value;
  const entries = Object.entries(value).map(([key, child]) => [
    key === PROTO_STAND_IN ? '__proto__' : key,
    freeze(child),
  ]);
  return Object.freeze(Object.fromEntries(entries));
}
