import { attribute, Component, defineAnnotation } from '@vernal/core';
import type { ZodType } from 'zod';

/** A component whose operations are served under `/actuator/ID`, once that id is exposed. */
export const Endpoint = defineAnnotation({
  name: 'Endpoint',
  targets: ['class'],
  attributes: { id: attribute.required<string>() },
  value: 'id',
  inherited: true,
  meta: [Component()],
});

/** Below the endpoint's own path, with selectors in braces: `/{name}`. */
const path = attribute.default('');

/** Answers GET. The method is given an `OperationRequest`, and `undefined` from it is a 404. */
export const ReadOperation = defineAnnotation({
  name: 'ReadOperation',
  targets: ['method'],
  needsBean: true,
  attributes: { path },
  value: 'path',
});

/** Answers POST with a JSON body, which `body` validates. `undefined` from the method is a 204. */
export const WriteOperation = defineAnnotation({
  name: 'WriteOperation',
  targets: ['method'],
  needsBean: true,
  attributes: { path, body: attribute.optional<ZodType>() },
  value: 'path',
});

/** Answers DELETE. `undefined` from the method is a 204. */
export const DeleteOperation = defineAnnotation({
  name: 'DeleteOperation',
  targets: ['method'],
  needsBean: true,
  attributes: { path },
  value: 'path',
});
