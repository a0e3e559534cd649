import { type Annotation, attribute, type Class, Component, componentAttributes, defineAnnotation } from '@vernal/core';
import type { Schema } from '@vernal/core/spi';

export type HttpMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** Maps requests to a method. On a class it gives a prefix to the paths, and defaults to the rest. */
export const RequestMapping = defineAnnotation({
  name: 'RequestMapping',
  targets: ['class', 'method'],
  needsBean: true,
  attributes: {
    path: attribute.list<string>(),
    method: attribute.list<HttpMethod>(),
    consumes: attribute.list<string>(),
    produces: attribute.list<string>(),
  },
  value: 'path',
  inherited: true,
});

const mappingAttributes = {
  path: attribute.list<string>().aliasFor(RequestMapping, 'path'),
  consumes: attribute.list<string>().aliasFor(RequestMapping, 'consumes'),
  produces: attribute.list<string>().aliasFor(RequestMapping, 'produces'),
};

function mappingOf(name: string, method: HttpMethod): Annotation<typeof mappingAttributes, 'path'> {
  const meta = [RequestMapping({ method })];
  return defineAnnotation({ name, targets: ['method'], attributes: mappingAttributes, value: 'path', meta });
}

export const GetMapping = mappingOf('GetMapping', 'GET');
export const PostMapping = mappingOf('PostMapping', 'POST');
export const PutMapping = mappingOf('PutMapping', 'PUT');
export const PatchMapping = mappingOf('PatchMapping', 'PATCH');
export const DeleteMapping = mappingOf('DeleteMapping', 'DELETE');

/** A string that the method returns is the body, and not the name of a view. */
export const ResponseBody = defineAnnotation({ name: 'ResponseBody', targets: ['class', 'method'], inherited: true });

/** A component whose methods handle requests. `path` is a prefix to theirs. */
export const Controller = defineAnnotation({
  name: 'Controller',
  targets: ['class'],
  attributes: { path: attribute.list<string>(), ...componentAttributes },
  value: 'path',
  meta: [Component()],
});

/** A `@Controller` with `@ResponseBody`. */
export const RestController = defineAnnotation({
  name: 'RestController',
  targets: ['class'],
  attributes: { path: attribute.list<string>().aliasFor(Controller, 'path'), ...componentAttributes },
  value: 'path',
  meta: [Controller(), ResponseBody()],
});

/** The status of a handler's responses. On an error class, the status that it is answered with, and the detail shown. */
export const ResponseStatus = defineAnnotation({
  name: 'ResponseStatus',
  targets: ['class', 'method'],
  attributes: { value: attribute.required<number>(), reason: attribute.optional<string>() },
  value: 'value',
  inherited: true,
});

/** Passes the result, or each item of a stream, through a schema. Fields that it does not name are not sent. */
export const ResponseSchema = defineAnnotation({
  name: 'ResponseSchema',
  targets: ['method'],
  attributes: { value: attribute.required<Schema>() },
  value: 'value',
});

/** Answers errors of these classes, or of the class of its parameter. The nearest class wins. */
export const ExceptionHandler = defineAnnotation({
  name: 'ExceptionHandler',
  targets: ['method'],
  needsBean: true,
  attributes: { value: attribute.list<Class>() },
  value: 'value',
});

/** A component whose `@ExceptionHandler` methods serve all controllers, or those of `assignableTypes`. */
export const ControllerAdvice = defineAnnotation({
  name: 'ControllerAdvice',
  targets: ['class'],
  attributes: { assignableTypes: attribute.list<Class>(), ...componentAttributes },
  meta: [Component()],
});

/** A `@ControllerAdvice` with `@ResponseBody`. */
export const RestControllerAdvice = defineAnnotation({
  name: 'RestControllerAdvice',
  targets: ['class'],
  attributes: {
    assignableTypes: attribute.list<Class>().aliasFor(ControllerAdvice, 'assignableTypes'),
    ...componentAttributes,
  },
  meta: [ControllerAdvice(), ResponseBody()],
});

/** Lets other origins call a handler: any origin, with the mapping's methods, unless the attributes say otherwise. */
export const CrossOrigin = defineAnnotation({
  name: 'CrossOrigin',
  targets: ['class', 'method'],
  attributes: {
    origins: attribute.list<string>(),
    originPatterns: attribute.list<string>(),
    methods: attribute.list<HttpMethod>(),
    allowedHeaders: attribute.list<string>(),
    exposedHeaders: attribute.list<string>(),
    allowCredentials: attribute.optional<boolean>(),
    /** Seconds, or a text such as `1h`. */
    maxAge: attribute.optional<number | string>(),
  },
  value: 'origins',
  inherited: true,
});

/** Describes a handler, or all those of a class, in the OpenAPI document. */
export const Operation = defineAnnotation({
  name: 'Operation',
  targets: ['class', 'method'],
  attributes: {
    summary: attribute.optional<string>(),
    description: attribute.optional<string>(),
    tags: attribute.list<string>(),
    deprecated: attribute.optional<boolean>(),
    hidden: attribute.optional<boolean>(),
  },
  value: 'summary',
});
