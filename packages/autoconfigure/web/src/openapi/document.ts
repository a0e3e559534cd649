import { types } from 'node:util';
import { declaredTypeOf } from '@vernal/core/spi';
import * as z from 'zod';
import { Operation } from '../controller/annotations.js';
import type { Input } from '../controller/argument.js';
import type { HandlerMethod } from '../controller/handler-methods.js';
import {
  essenceOf,
  EVENT_STREAM_TYPE,
  FORM_TYPE,
  JSON_TYPE,
  MULTIPART_TYPE,
  NDJSON_TYPE,
  PROBLEM_TYPE,
} from '../http/media-type.js';
import { titleOf } from '../http/problem.js';
import type { Content, JsonSchema, OpenApiDocument, OpenApiOperation } from './model.js';
import { SchemaCollector } from './schema-collector.js';

const ANY_METHOD = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

const PROBLEM = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().optional(),
    instance: z.string().optional(),
    errors: z.array(z.object({ in: z.string(), field: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: 'ProblemDetail', description: 'Problem details, as RFC 9457 defines them.' });

/** Describes the handlers that answer with a body. Pages, and paths with wildcards, have no place in OpenAPI. */
export function openApiDocument(handlers: readonly HandlerMethod[], info: OpenApiDocument['info']): OpenApiDocument {
  const schemas = new SchemaCollector();
  const paths: OpenApiDocument['paths'] = {};
  const ids = new Set<string>();
  // To OpenAPI, paths that differ only in the names of their variables are one path. The first one names them.
  const spellings = new Map<string, HandlerMethod['pattern']>();
  for (const handler of handlers) {
    const { member, classAnnotations, mapping, pattern, rules } = handler;
    const isHidden = member.annotations.get(Operation)?.hidden ?? classAnnotations.get(Operation)?.hidden;
    if (isHidden || rules.namesViews || pattern.capturesRest || pattern.template.includes('*')) continue;
    const key = pattern.template.replace(/\{.*?\}/g, '{}');
    const { template, variableNames } = spellings.get(key) ?? pattern;
    if (!spellings.has(key)) spellings.set(key, pattern);
    const item = (paths[template] ??= {});
    for (const method of mapping.methods.length > 0 ? mapping.methods : ANY_METHOD) {
      const operation = operationOf(handler, unusedId(String(member.name), ids), schemas);
      for (const [index, variable] of variableNames.entries()) operation.parameters[index]!.name = variable;
      item[method.toLowerCase()] = merged(item[method.toLowerCase()], operation);
    }
  }
  return { openapi: '3.1.0', info, paths, components: { schemas: schemas.components } };
}

function unusedId(name: string, used: Set<string>): string {
  let id = name;
  for (let count = 2; used.has(id); count++) id = `${name}_${count}`;
  used.add(id);
  return id;
}

function operationOf(handler: HandlerMethod, operationId: string, schemas: SchemaCollector): OpenApiOperation {
  const { member, classAnnotations, mapping, pattern, rules, type } = handler;
  const [own, shared] = [member.annotations.get(Operation), classAnnotations.get(Operation)];
  const inputs = distinct(handler.arguments.flatMap((argument) => argument.inputs));
  const schemaOf = ({ schema, defaultValue }: Pick<Input, 'schema' | 'defaultValue'>): JsonSchema => ({
    ...(schema && schemas.convert(schema, 'input')),
    ...(['string', 'number', 'boolean'].includes(typeof defaultValue) && { default: defaultValue }),
  });
  const takesForm = mapping.consumes.some((each) => [FORM_TYPE, MULTIPART_TYPE].includes(essenceOf(each)));
  const isField = (input: Input): boolean => input.in === 'part' || (input.in === 'query' && takesForm);
  const variables = pattern.variableNames.map((name) => ({
    ...(inputs.find((input) => input.in === 'path' && input.name === name) ?? { in: 'path', name, schema: z.string() }),
    isRequired: true,
  }));
  const others = inputs.filter((input) => input.in !== 'path' && input.in !== 'body' && !isField(input));
  const tags = [...(own?.tags ?? []), ...(shared?.tags ?? [])];
  const status = rules.status ?? 200;
  const problem = { [PROBLEM_TYPE]: { schema: schemas.convert(PROBLEM, 'output') } };
  return {
    operationId,
    tags: tags.length > 0 ? tags : [type.name.replace(/(?<=.)Controller$/, '')],
    summary: own?.summary,
    description: own?.description ?? shared?.description,
    deprecated: own?.deprecated ?? shared?.deprecated,
    parameters: [...variables, ...others].map((input) => {
      const schema = schemaOf(input);
      const description = schema.description as string | undefined;
      return { name: input.name, in: input.in, required: input.isRequired, description, schema };
    }),
    requestBody: bodyOf(
      inputs.find((input) => input.in === 'body'),
      inputs.filter(isField),
      mapping.consumes,
      schemaOf,
    ),
    responses: {
      [status]: { description: titleOf(status), content: status === 204 ? undefined : resultOf(handler, schemas) },
      ...(inputs.length > 0 && { 400: { description: 'The request is invalid.', content: problem } }),
    },
  };
}

// A handler may take one value twice, as by its name and within a schema. OpenAPI lists it once.
function distinct<T extends { readonly in: string; readonly name: string }>(values: readonly T[]): T[] {
  return values.filter(
    (value, index) => values.findIndex((other) => other.in === value.in && other.name === value.name) === index,
  );
}

function bodyOf(
  body: Input | undefined,
  fields: readonly Input[],
  consumes: readonly string[],
  schemaOf: (input: Input) => JsonSchema,
): OpenApiOperation['requestBody'] {
  if (body) return { required: body.isRequired, content: contentOf(consumes, [body.mediaType!], schemaOf(body)) };
  if (fields.length === 0) return undefined;
  const required = fields.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  const properties = Object.fromEntries(fields.map((field) => [field.name, schemaOf(field)]));
  return {
    required: required.length > 0,
    content: contentOf(consumes, [MULTIPART_TYPE], { type: 'object', properties, required }),
  };
}

function resultOf({ type, member, mapping, rules }: HandlerMethod, schemas: SchemaCollector): Content {
  const { produces } = mapping;
  const schema = rules.schema && schemas.convert(rules.schema, 'output');
  const method: unknown = Reflect.get(member.isStatic ? type : (type.prototype as object), member.name);
  if (types.isGeneratorFunction(method) && types.isAsyncFunction(method))
    return contentOf(produces, [EVENT_STREAM_TYPE, NDJSON_TYPE], schema ?? {});
  if (schema)
    return contentOf(produces, [schema.type === 'string' && !schema.format ? 'text/plain' : JSON_TYPE], schema);
  if (declaredTypeOf(member).type === String) return contentOf(produces, ['text/plain'], { type: 'string' });
  // Without any content, a generated client would drop the body.
  return contentOf(produces, ['*/*'], {});
}

function contentOf(named: readonly string[], fallback: readonly string[], schema: JsonSchema): Content {
  return Object.fromEntries((named.length > 0 ? named : fallback).map((type) => [type, { schema }]));
}

// Handlers that differ only in their media types are one operation.
function merged(first: OpenApiOperation | undefined, second: OpenApiOperation): OpenApiOperation {
  if (!first) return second;
  const isAlwaysRequired = (parameter: OpenApiOperation['parameters'][number]): boolean =>
    [first, second].every(({ parameters }) =>
      parameters.some((each) => each.required && each.in === parameter.in && each.name === parameter.name),
    );
  first.parameters = distinct([...first.parameters, ...second.parameters]).map((parameter) => ({
    ...parameter,
    required: isAlwaysRequired(parameter),
  }));
  first.requestBody ??= second.requestBody;
  if (first.requestBody) Object.assign(first.requestBody.content, second.requestBody?.content);
  for (const [status, response] of Object.entries(second.responses)) {
    const known = (first.responses[status] ??= response);
    if (response.content) known.content = { ...response.content, ...known.content };
  }
  return first;
}
