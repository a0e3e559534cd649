import { type AttributeValues, getLogger } from '@vernal/core';
import {
  didYouMean,
  expectationOf,
  INVALID,
  isSchema,
  itemSchemaOf,
  type Schema,
  schemaOfType,
  shapeOf,
} from '@vernal/core/spi';
import { parse as parseCookies } from 'cookie';
import * as z from 'zod';
import { after, type MaybePromise } from '../http/handler.js';
import { FORM_TYPE, MULTIPART_TYPE } from '../http/media-type.js';
import { textOfPart } from '../http/multipart.js';
import { ValidationError } from '../http/problem.js';
import { decodePart } from '../http/request-target.js';
import { parseJson } from '../http/text.js';
import type { WebRequest } from '../http/web-request.js';
import { type Argument, parameterError, type ParameterSite, type Resolve } from './argument.js';
import {
  convertDefault,
  fieldsOf,
  groupReader,
  isGroup,
  isList,
  type NamedValue,
  type Place,
  type Sent,
  validate,
  valueReader,
} from './conversion.js';
import type { namedValueAttributes } from './parameter-annotations.js';

const log = getLogger('vernal.web');

type Entries = Iterable<readonly [string, Sent]>;
type NamedPlace = Exclude<Place, 'body'>;

/** The argument of `@PathVariable`, `@RequestParam`, `@RequestHeader`, `@CookieValue` or `@RequestPart`. */
export function namedArgument(
  site: ParameterSite,
  place: NamedPlace,
  given: AttributeValues<typeof namedValueAttributes>,
): Argument {
  const givenName = given.name ?? given.value.find((each) => typeof each === 'string');
  const givenSchema = given.schema ?? given.value.find(isSchema);
  if (givenName === undefined && givenSchema && isGroup(givenSchema)) return groupArgument(site, place, givenSchema);

  const name = givenName ?? site.parameter.name ?? refuseNameless(site);
  const schema = givenSchema ?? declaredSchema(site, place, name);
  const defaultValue = given.defaultValue?.toString();
  const mayBeAbsent = site.parameter.hasDefault || defaultValue !== undefined || shapeOf(schema).mayBeAbsent;
  const isRequired = given.required ?? !mayBeAbsent;
  // The schema of a URL or a file does the work that conversion does for other declared types.
  const isChecked = givenSchema !== undefined || place === 'part' || site.parameter.type === URL;
  const mayBeMeantOptional = place !== 'path' && given.required === undefined && givenSchema === undefined;
  const onMissing = mayBeMeantOptional ? optionalityHint(site, name) : undefined;
  const value = { place, name, schema, isChecked, isRequired, defaultValue, onMissing };
  if (place === 'path' && isRequired) checkVariable(site, name);
  const input = { in: place, name, schema, isRequired, defaultValue: checkedDefault(site, value) };
  return { resolve: resolverOf(site, value), inputs: [input] };
}

// The client's 400 is no place for advice to the author, and one line is enough of it.
function optionalityHint({ mapping }: ParameterSite, name: string): () => void {
  let isGiven = false;
  return () => {
    if (isGiven) return;
    isGiven = true;
    log.info(
      `A request to ${mapping.name} lacks '${name}', and is a 400. If that is meant to be optional, pass { required: false } or give it a default: the ? of a parameter is not there at run time.`,
    );
  };
}

function checkedDefault(site: ParameterSite, { schema, defaultValue }: NamedValue): unknown {
  const value = defaultValue === undefined ? undefined : convertDefault(schema, defaultValue);
  if (value !== INVALID) return value;
  const shape = shapeOf(schema);
  throw parameterError(site, {
    code: 'WEB_PARAMETER_DEFAULT_INVALID',
    problem: `has the defaultValue '${defaultValue}', which is not ${expectationOf(shapeOf(itemSchemaOf(shape) ?? schema))}`,
    action: 'Write the default as a client would send it.',
  });
}

function resolverOf({ variableNames }: ParameterSite, value: NamedValue): Resolve {
  const { place, name, schema } = value;
  const read = valueReader(value);
  const wantsList = isList(schema);
  const listed = (text: string | undefined): string[] => {
    if (text === undefined) return [];
    return wantsList ? itemsOf(text) : [text];
  };
  if (place === 'path') {
    const index = variableNames.indexOf(name) + 1;
    return ({ variableValues }) => read(index > 0 ? listed(decodePart(variableValues![index]!)) : []);
  }
  if (place === 'header') return (request) => read(listed(request.header(name)));
  if (place === 'cookie') return (request) => read(listed(request.cookie(name)));
  if (place === 'query') {
    return (request) => {
      const inQuery = request.query.getAll(name);
      if (!hasForm(request)) return read(inQuery);
      const isText = (sent: Sent): boolean => typeof sent === 'string';
      return request.formData().then((form) => read([...inQuery, ...form.getAll(name).filter(isText)]));
    };
  }
  const item = shapeOf(itemSchemaOf(shapeOf(schema)) ?? schema);
  const wantsFiles = item.definition.type === 'file' || item.definition.type === 'custom';
  return async (request) => {
    if (!value.isRequired && !request.mediaType) return read([]);
    const parts: Sent[] = (await request.formData()).getAll(name);
    if (wantsFiles || parts.length === 0) return read(parts);
    const texts = await Promise.all(parts.map(textOfPart));
    return isGroup(item.schema) ? validate(schema, jsonOfPart(name, texts[0]!), place, name) : read(texts);
  };
}

function itemsOf(text: string): string[] {
  return text.split(',').map((item) => item.trim());
}

function jsonOfPart(name: string, text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    throw new ValidationError([{ in: 'part', field: name, message: 'expected JSON' }]);
  }
}

function hasForm({ mediaType }: WebRequest): boolean {
  return mediaType === FORM_TYPE || mediaType === MULTIPART_TYPE;
}

function groupArgument(site: ParameterSite, place: NamedPlace, schema: Schema): Argument {
  const read = groupReader(schema, place);
  const inputs = fieldsOf(schema).map(([name, field]) => ({
    in: place,
    name,
    schema: field,
    isRequired: !shapeOf(field).mayBeAbsent,
  }));
  if (place === 'path') for (const { name, isRequired } of inputs) if (isRequired) checkVariable(site, name);

  const lists = new Set(inputs.filter((input) => isList(input.schema)).map(({ name }) => name));
  const listed = (texts: Readonly<Record<string, string | undefined>>): Entries =>
    Object.entries(texts).flatMap(([name, text]) =>
      text === undefined ? [] : (lists.has(name) ? itemsOf(text) : [text]).map((item) => [name, item] as const),
    );
  const sources: Record<NamedPlace, (request: WebRequest) => MaybePromise<Entries>> = {
    path: (request) => listed(request.pathVariables),
    query: (request) =>
      hasForm(request) ? request.formData().then((form) => [...request.query, ...form]) : request.query,
    header: (request) => {
      const names = inputs.length > 0 ? inputs.map(({ name }) => name) : Object.keys(request.headers);
      return listed(Object.fromEntries(names.map((name) => [name, request.header(name)])));
    },
    cookie: (request) => listed(parseCookies(request.header('cookie') ?? '')),
    part: (request) => request.formData(),
  };
  const entriesOf = sources[place];
  return { resolve: (request) => after(entriesOf(request), read), inputs };
}

function declaredSchema(site: ParameterSite, place: NamedPlace, name: string): Schema {
  const { type, hasMetadata } = site.parameter;
  const item = place === 'part' ? z.file('expected a file') : z.string();
  if (type === Array || type === Set) {
    if (place === 'part') return type === Array ? z.array(item) : z.set(item);
    const list = type === Array ? 'z.array' : 'z.set';
    throw parameterError(site, {
      code: 'WEB_PARAMETER_TYPE_UNKNOWN',
      problem: 'is a list, and the type of its items is not there at run time',
      action: `Give a schema after the name, as in ('${name}', ${list}(z.string())) or ('${name}', ${list}(z.number())).`,
    });
  }
  // Plain JavaScript declares no types, and gets what was sent.
  const schema = schemaOfType(type) ?? (hasMetadata && place !== 'part' ? undefined : item);
  if (schema) return schema;
  const example = site.parameter.hasDefault
    ? `also with a default: write '${name}: number = 1'`
    : `for an optional one, write '${name}?: number' and pass { required: false }`;
  throw parameterError(site, {
    code: 'WEB_PARAMETER_TYPE_UNKNOWN',
    problem: 'has no type that text converts to: a union, an interface or an inferred type is not there at run time',
    action: `Declare it as string, number, boolean, bigint or Date (${example}), or give a schema after the name, as in ('${name}', z.number().optional()).`,
  });
}

function checkVariable(site: ParameterSite, name: string): void {
  if (site.variableNames.includes(name)) return;
  throw parameterError(site, {
    code: 'WEB_PATH_VARIABLE_MISSING',
    problem: `wants the variable '${name}', which the path '${site.mapping.path}' lacks`,
    action: `${didYouMean(name, site.variableNames)}Add {${name}} to the path, or correct the name.`,
  });
}

function refuseNameless(site: ParameterSite): never {
  throw parameterError(site, {
    code: 'WEB_PARAMETER_UNRESOLVED',
    problem: 'has no name',
    action: 'Give its annotation a name or an object schema.',
  });
}
