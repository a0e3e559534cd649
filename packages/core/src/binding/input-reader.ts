import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { deepMerge, isPlainObject } from '../annotations/class.js';
import { kebabCase, matchName, parseName, segment } from '../environment/property-name.js';
import type { PropertyResolver } from '../environment/property-resolver.js';
import { MAX_NESTING, type Property } from '../environment/property-source.js';
import { collectFaults } from '../errors/vernal-error.js';
import { advance, append, type Candidate, indexOf, isExact, splitByField, winnerOf } from './candidates.js';
import { type KeyExtent, splitByKey } from './map-entries.js';
import { convertScalar, expectationOf, INVALID } from './scalars.js';
import { isGroup, itemSchemaOf, parseOnce, type Schema, type Shape, shapeOf } from './schema-shape.js';
import { Slot } from './slot.js';

/** zod drops a key named `__proto__`, so it travels under this one. */
export const PROTO_STAND_IN = '\0__proto__';

const MAX_LIST_LENGTH = 1_000_000;

/** What reading tells about keys, apart from their values. */
export interface KeyObserver {
  /** A key that an object's schema has no field for. */
  unknown(candidate: Candidate, group: string, fields: readonly string[], shape: Shape): void;
  deprecated(property: Property, replacement: string | undefined): void;
}

/** Builds the input for a schema from properties, converting each text to the type that the schema wants. */
export class InputReader {
  constructor(
    private readonly resolver: PropertyResolver,
    private readonly observer?: KeyObserver,
    /** A trial of one option of a union, whose keys are of no use unless it is chosen. */
    private readonly isTrial = false,
  ) {}

  read(schema: Schema, candidates: readonly Candidate[], slot: Slot): unknown {
    const shape = (slot.shape = shapeOf(schema));
    slot.isSecret ||= shape.meta.secret === true;
    const [first] = candidates;
    if (first && shape.meta.deprecated) this.observer?.deprecated(first.property, shape.meta.replacement);
    if (slot.depth > MAX_NESTING) return this.#fail(slot, first, `it is nested more than ${MAX_NESTING} levels deep`);

    const isAbsent = candidates.length === 0;
    const hasEmptyDefault = shape.defaults !== undefined && Object.keys(shape.defaults).length === 0;
    if (isAbsent && shape.mayBeAbsent && !hasEmptyDefault) return undefined;
    if (shape.isNullable && this.#isNull(candidates, shape)) return isAbsent ? null : this.#consumed(candidates, null);
    const input = this.#readShape(shape, candidates, slot);
    slot.reading = { schema, input };
    if (shape.forgives) slot.problem = slot.children = undefined;
    return input;
  }

  #readShape(shape: Shape, candidates: readonly Candidate[], slot: Slot): unknown {
    const { definition } = shape;
    switch (definition.type) {
      case 'object':
        return this.#object(shape, definition, candidates, slot);
      case 'record':
      case 'map': {
        if (!this.#isGroupGiven(candidates, slot)) return undefined;
        const { keyType, valueType } = definition;
        const isTotal = definition.type === 'record' && keyType._zod.values && !parseOnce(shape.schema, {}).success;
        const entries = this.#entries(keyType, valueType, candidates, slot, isTotal ? keyType._zod.values : []);
        return definition.type === 'map' ? new Map(entries) : Object.fromEntries(entries);
      }
      case 'array':
      case 'tuple':
      case 'set': {
        const items = this.#list(shape, candidates, slot);
        return items && definition.type === 'set' ? new Set(items) : items;
      }
      case 'union':
        return this.#union(definition, candidates, slot);
      case 'intersection':
        return deepMerge(this.read(definition.left, candidates, slot), this.read(definition.right, candidates, slot));
      case 'unknown':
      case 'any':
        return this.#untyped(candidates, slot);
      default:
        return this.#scalar(shape, candidates, slot);
    }
  }

  #scalar(shape: Shape, candidates: readonly Candidate[], slot: Slot): unknown {
    const winner = winnerOf(candidates);
    const listed = candidates.find((each) => indexOf(each) !== undefined && (!each.isVariable || isFirstItem(each)));
    if (
      listed &&
      (!winner || (winner.source !== listed.source && candidates.indexOf(listed) < candidates.indexOf(winner)))
    ) {
      return this.#fail(slot, undefined, 'it was given a list, and takes a single value', listed.property);
    }
    for (const each of candidates) {
      if (isExact(each)) this.#use(each, slot);
      else this.observer?.unknown(each, slot.key, [], shape);
    }
    const text = winner && this.#text(winner, slot);
    // Whoever types a bare --option means yes.
    if (winner?.property.form === 'bare' && shape.definition.type === 'boolean') return true;
    const value = text === undefined ? undefined : convertScalar(text, shape);
    if (value !== INVALID) return value;
    slot.problem = `expected ${expectationOf(shape)}`;
    return text;
  }

  #object(shape: Shape, definition: z.core.$ZodObjectDef, candidates: readonly Candidate[], slot: Slot): unknown {
    if (!this.#isGroupGiven(candidates, slot)) return undefined;
    if (shape.mayBeAbsent && !shape.defaults && candidates.every(isExact)) return undefined;
    const names = Object.keys(definition.shape);
    const { byField, rest } = splitByField(candidates, names.map(segment));
    const entries = Object.entries(definition.shape).flatMap(([name, field]): [string, unknown][] => {
      const own = byField.get(name);
      const fallback = shape.defaults?.[name];
      const fieldSlot = slot.child(name, kebabCase(name));
      if (!own && fallback !== undefined && standsFor(fallback, field, shape)) return [[name, fallback]];
      const value = this.read(field, own ?? [], fieldSlot);
      return value === undefined ? [] : [[name, value]];
    });
    const { catchall } = definition;
    if (catchall && shapeOf(catchall).definition.type !== 'never')
      entries.push(...(this.#entries(z.string(), catchall, rest, slot) as [string, unknown][]));
    else for (const each of rest) this.observer?.unknown(each, slot.key, names.map(kebabCase), shape);
    return Object.fromEntries(entries);
  }

  #entries(
    keySchema: Schema,
    valueSchema: Schema,
    candidates: readonly Candidate[],
    slot: Slot,
    required: Iterable<unknown> = [],
  ): [unknown, unknown][] {
    const keyShape = shapeOf(keySchema);
    const byKey = splitByKey(candidates, extentOf(shapeOf(valueSchema)));
    // A record with fixed keys is a group like any other, whose absent parts still get their defaults.
    for (const key of required) {
      if (![...byKey.keys()].some((text) => convertScalar(text, keyShape) === key)) byKey.set(String(key), []);
    }
    return [...byKey].flatMap(([text, own]): [unknown, unknown][] => {
      const converted = convertScalar(text, keyShape);
      const key = text === '__proto__' ? PROTO_STAND_IN : converted === INVALID ? text : converted;
      const value = this.read(valueSchema, own, slot.child(String(key), text));
      return value === undefined ? [] : [[key, value]];
    });
  }

  // The strongest source that says anything about a list supplies all of it.
  #list(shape: Shape, candidates: readonly Candidate[], slot: Slot): unknown[] | undefined {
    const relevant = candidates.filter((each) => isExact(each) || indexOf(each) !== undefined);
    const own = relevant.filter(({ source }) => source === relevant[0]?.source);
    const whole = winnerOf(own);
    for (const each of candidates) {
      if (!isExact(each) && indexOf(each) === undefined) this.observer?.unknown(each, slot.key, [], shape);
      else if (whole || each.source !== own[0]?.source) this.#use(each, slot);
    }
    const readItem = (item: readonly Candidate[], index: number): unknown =>
      this.read(itemSchemaOf(shape, index)!, item, slot.child(index, `[${index}]`));

    if (whole) {
      const text = this.#text(whole, slot);
      const items = text?.trim() ? text.split(',') : [];
      if (items.length > MAX_LIST_LENGTH)
        return this.#fail(slot, undefined, `it has more than ${MAX_LIST_LENGTH} items`);
      return items.map((item, index) => readItem([{ ...whole, item: item.trim() }], index));
    }
    const byIndex = new Map<number, Candidate[]>();
    for (const each of own) append(byIndex, indexOf(each)!, advance(each, 1));
    const stray = own.find((each) => indexOf(each)! >= Math.min(byIndex.size, MAX_LIST_LENGTH));
    if (!stray)
      return own.length === 0 ? undefined : Array.from(byIndex, (_, index) => readItem(byIndex.get(index)!, index));
    for (const each of own) this.#use(each, slot);
    let gap = 0;
    while (byIndex.has(gap)) gap++;
    const problem = `${slot.key}[${indexOf(stray)}] is set, and ${slot.key}[${gap}] is not. One source must give all items, from 0 on`;
    return this.#fail(slot, undefined, problem, stray.property);
  }

  // The first option that accepts its reading wins. Failing that, a discriminator's choice explains the failure best.
  #union(definition: z.core.$ZodUnionDef, candidates: readonly Candidate[], slot: Slot): unknown {
    const hasChildren = candidates.length > 0 && !isExact(candidates[0]!);
    const tag = (definition as Partial<z.core.$ZodDiscriminatedUnionDef>).discriminator;
    const trials = definition.options.map((option) => {
      const trial = new Slot(slot.key, slot.isSecret, slot.depth);
      // Where a key chooses the option, the others' keys are idle and not unknown: another profile may choose them.
      const input = new InputReader(this.resolver, undefined, this.isTrial || tag === undefined).read(
        option,
        candidates,
        trial,
      );
      return { option, trial, accepted: input !== undefined && !trial.problem && parseOnce(option, input).success };
    });
    const chosen =
      trials.find(({ accepted }) => accepted) ??
      trials.find(
        ({ trial }) => tag !== undefined && trial.children?.get(tag)?.given && !trial.children.get(tag)?.problem,
      ) ??
      trials.find(
        ({ option }) => hasChildren && tag === undefined && (isGroup(shapeOf(option)) || itemSchemaOf(shapeOf(option))),
      );
    if (chosen) return this.#readShape(shapeOf(chosen.option), candidates, slot);
    if (hasChildren && tag !== undefined) {
      const { byField } = splitByField(candidates, [segment(tag)]);
      return { [tag]: this.read(z.string(), byField.get(tag) ?? [], slot.child(tag, kebabCase(tag))) };
    }
    const text = this.#scalar(shapeOf(z.string()), candidates, slot);
    return typeof text === 'string' && text.trim() !== '' ? text : undefined;
  }

  #untyped(candidates: readonly Candidate[], slot: Slot): unknown {
    const [first] = candidates;
    if (!first || isExact(first)) return this.#scalar(shapeOf(z.string()), candidates.filter(isExact), slot);
    const isList = indexOf(first) !== undefined && first.segments[first.offset]?.isBracketed;
    return this.#readShape(
      shapeOf(isList ? z.array(z.unknown()) : z.record(z.string(), z.unknown())),
      candidates,
      slot,
    );
  }

  // A plain value at a group's key is an error only when nothing is set below it.
  #isGroupGiven(candidates: readonly Candidate[], slot: Slot): boolean {
    for (const each of candidates) if (isExact(each)) this.#use(each, slot);
    // A variable such as MAIL or HOME says nothing about a prefix of that name.
    const plain = candidates.every(isExact)
      ? winnerOf(candidates.filter((each) => !each.isVariable || slot.depth > 0))
      : undefined;
    if (!plain || this.#text(plain, slot)?.trim() === '') return true;
    slot.problem ??= 'expected a group of keys, not a single value';
    return false;
  }

  #isNull(candidates: readonly Candidate[], shape: Shape): boolean {
    const [first] = candidates;
    if (!first) return true;
    const isEmpty = isExact(first) && (first.item ?? first.property.value).trim() === '';
    return isEmpty && (!isGroup(shape) || candidates.every((each) => isExact(each) || each.source !== first.source));
  }

  #consumed<T>(candidates: readonly Candidate[], value: T): T {
    for (const { property } of this.isTrial ? [] : candidates) this.resolver.markKnown(property);
    return value;
  }

  #use({ property }: Candidate, slot: Slot): void {
    if (!this.isTrial) this.resolver.markKnown(property);
    if (slot.isSecret) this.resolver.markSecret(property);
  }

  #text({ property, item }: Candidate, slot: Slot): string | undefined {
    const text =
      item ??
      collectFaults(
        (fault) => (slot.problem = fault),
        () => this.resolver.resolveValue(property),
      );
    if (text !== undefined) slot.given = { property, text };
    return text;
  }

  #fail(slot: Slot, candidate: Candidate | undefined, problem: string, property = candidate?.property): undefined {
    slot.problem = problem;
    if (property) slot.given = { property, text: '' };
    return undefined;
  }
}

// Docker's SERVER_PORT_80_TCP is no list, and SERVER_PORT_0 is.
function isFirstItem(candidate: Candidate): boolean {
  return indexOf(candidate) === 0 && isExact(advance(candidate, 1));
}

// A field gets its part of the group's default, unless that is a result which a second transform would change.
function standsFor(fallback: unknown, field: Schema, group: Shape): boolean {
  const { success, data } = parseOnce(field, fallback);
  return success && (!group.defaultsAreOutput || contains(data, fallback));
}

function contains(whole: unknown, part: unknown): boolean {
  return isPlainObject(whole) && isPlainObject(part)
    ? Object.keys(part).every((key) => contains(whole[key], part[key]))
    : isDeepStrictEqual(whole, part);
}

function extentOf(value: Shape): KeyExtent {
  const item = itemSchemaOf(value);
  if (isGroup(value) || value.definition.type === 'unknown' || value.definition.type === 'any') return 'segment';
  const options = value.definition.type === 'union' ? value.definition.options : [];
  return item || options.some((option) => itemSchemaOf(shapeOf(option))) ? 'until-index' : 'rest';
}

/** Whether a key that a group does not know is one of those that its schema leaves to Spring Boot. */
export function isSpringOnly(candidate: Candidate, { meta }: Shape): boolean {
  return meta.springOnly?.some((key) => matchName(candidate, parseName(key)) !== undefined) ?? false;
}
