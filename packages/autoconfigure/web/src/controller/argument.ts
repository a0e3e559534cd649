import { type Annotations, type Class, type Parameter, VernalError } from '@vernal/core';
import { ExtensionPoint, type Schema } from '@vernal/core/spi';
import type { Mapping } from '../http/mapping.js';
import type { FieldError } from '../http/problem.js';
import type { WebRequest } from '../http/web-request.js';

/** Gives the value of one parameter for a request, or a promise of it. */
export type Resolve = (request: WebRequest) => unknown;

/** A bean that supplies parameters of its own kind, such as the current user. */
export abstract class ArgumentResolver extends ExtensionPoint {
  /** Asked once, at start, for each parameter that has none of the built-in annotations. */
  abstract resolverFor(parameter: Parameter, controller: Class): Resolve | undefined;
}

/** Something that a client sends, as the OpenAPI document lists it. */
export interface Input {
  readonly in: FieldError['in'];
  /** The body has none. */
  readonly name: string;
  readonly schema: Schema | undefined;
  readonly isRequired: boolean;
  readonly defaultValue?: unknown;
  readonly mediaType?: string;
}

export interface Argument {
  readonly resolve: Resolve;
  readonly inputs: readonly Input[];
}

/** Where a parameter is. */
export interface ParameterSite {
  readonly parameter: Parameter;
  readonly mapping: Pick<Mapping, 'name' | 'path'>;
  readonly variableNames: readonly string[];
  readonly place: Annotations['place'];
}

export function parameterError(
  { parameter, mapping, place }: ParameterSite,
  { code, problem, action }: { code: string; problem: string; action: string },
): VernalError {
  const label = parameter.name ? `'${parameter.name}'` : parameter.index + 1;
  return new VernalError({
    code,
    description: `The parameter ${label} of ${mapping.name} ${problem}.`,
    action,
    place: place?.toString(),
  });
}
