// Finds the endpoints among the bean definitions, with nothing constructed.
import { annotatedMembers, annotationsOf, type Class, type Fault } from '@vernal/core';
import type { BeanDefinition, BeanRegistry } from '@vernal/core/spi';
import type { ZodType } from 'zod';
import { DeleteOperation, Endpoint, ReadOperation, WriteOperation } from './annotations.js';
import { relaxed } from './exposure.js';

export type HttpMethod = 'GET' | 'POST' | 'DELETE';

export interface Operation {
  readonly method: HttpMethod;
  readonly path: string;
  readonly body?: ZodType | undefined;
  readonly member: string | symbol;
  /** `Class.method`. */
  readonly name: string;
  readonly place: string | undefined;
}

export interface DiscoveredEndpoint {
  readonly id: string;
  readonly definition: BeanDefinition;
  readonly operations: readonly Operation[];
}

const ID = /^[a-z][a-zA-Z\d-]*$/;
const PATH = /^(\/([\w.~-]+|\{\w+\}))*$/;

/** The endpoints of a context. One of the application's own replaces a starter's of the same id. */
export function discoverEndpoints(registry: BeanRegistry): DiscoveredEndpoint[] {
  const all = registry.withAnnotation(Endpoint).map((definition): DiscoveredEndpoint => {
    const type = definition.beanClass!;
    return { id: annotationsOf(type).get(Endpoint)!.id, definition, operations: operationsOf(type) };
  });
  const own = new Set(all.filter(({ definition }) => !definition.packageName).map(({ id }) => relaxed(id)));
  return all.filter(({ id, definition }) => !definition.packageName || !own.has(relaxed(id)));
}

function operationsOf(type: Class): Operation[] {
  const members = {
    GET: annotatedMembers(type, ReadOperation),
    POST: annotatedMembers(type, WriteOperation),
    DELETE: annotatedMembers(type, DeleteOperation),
  };
  return (['GET', 'POST', 'DELETE'] as const).flatMap((method) =>
    members[method].map(({ name, attributes, annotations }) => ({
      ...attributes,
      method,
      member: name,
      name: `${type.name}.${String(name)}`,
      get place() {
        return annotations.place?.toString();
      },
    })),
  );
}

export function* endpointFaults(endpoints: readonly DiscoveredEndpoint[]): Iterable<Fault> {
  for (const endpoint of endpoints) {
    const { id, definition, operations } = endpoint;
    const invalid = (problem: string, action: string, place = definition.place?.toString()): Fault => ({
      code: 'ENDPOINT_INVALID',
      description: `The endpoint '${id}' ${problem}.`,
      action,
      place,
    });
    const namesake = endpoints.find((each) => relaxed(each.id) === relaxed(id))!;
    if (namesake !== endpoint) {
      yield {
        code: 'ENDPOINT_ID_TAKEN',
        description: `Two endpoints have the id '${id}':\n  ${namesake.definition.describe()}\n  ${definition.describe()}`,
        action: 'Give one of them another id.',
        place: definition.place?.toString(),
      };
    }
    if (!ID.test(id))
      yield invalid('has an id that is no path segment', 'Use letters, digits and dashes, and begin in lower case.');
    if (operations.length === 0)
      yield invalid('has no operation', 'Put @ReadOperation(), @WriteOperation() or @DeleteOperation() on a method.');
    for (const operation of operations) {
      const twin = operations.find((each) => shapeOf(each) === shapeOf(operation))!;
      if (!PATH.test(operation.path))
        yield invalid(
          `has the path '${operation.path}' on ${operation.name}`,
          "Write it as '/word' or '/{selector}'.",
          operation.place,
        );
      if (twin !== operation)
        yield invalid(
          `answers one request with both ${twin.name} and ${operation.name}`,
          'Give one of them another path.',
          operation.place,
        );
    }
  }
}

function shapeOf({ method, path }: Operation): string {
  return `${method} ${path.replaceAll(/\{\w+\}/g, '{}')}`;
}
