import type { Class, Parameter } from '@vernal/core';
import { ValidationError } from '../http/problem.js';
import { WebRequest } from '../http/web-request.js';
import { Session } from '../session/session.js';
import { Model, modelOf } from '../view/model.js';
import { type Argument, parameterError, type ParameterSite, type Resolve } from './argument.js';
import { bodyArgument } from './body-argument.js';
import { namedArgument } from './named-arguments.js';
import {
  CookieValue,
  PathVariable,
  RequestBody,
  RequestHeader,
  RequestLocale,
  RequestParam,
  RequestPart,
} from './parameter-annotations.js';

const NAMED = [
  [PathVariable, 'path'],
  [RequestParam, 'query'],
  [RequestHeader, 'header'],
  [CookieValue, 'cookie'],
  [RequestPart, 'part'],
] as const;

/** Where the values come from that only the running application can give. */
export interface ArgumentSources {
  readonly session: Resolve;
  readonly custom: (parameter: Parameter, controller: Class) => Resolve | undefined;
}

export function argumentOf(site: ParameterSite, controller: Class, sources: ArgumentSources): Argument {
  const { parameter } = site;
  for (const [annotation, place] of NAMED) {
    const given = parameter.annotations.get(annotation);
    if (given) return namedArgument(site, place, given);
  }
  const body = parameter.annotations.get(RequestBody);
  if (body) return bodyArgument(site, body);
  const resolve = sources.custom(parameter, controller) ?? builtIn(parameter, sources);
  if (resolve) return { resolve, inputs: [] };
  throw parameterError(site, {
    code: 'WEB_PARAMETER_UNRESOLVED',
    problem: 'does not say where its value comes from',
    action:
      "Annotate it with @PathVariable, @RequestParam, @RequestHeader, @CookieValue, @RequestBody or @RequestPart; declare it as WebRequest, Session, Model, AbortSignal or Intl.Locale, without 'import type'; or add an ArgumentResolver bean.",
  });
}

function builtIn({ type, annotations }: Parameter, sources: ArgumentSources): Resolve | undefined {
  if (type === Intl.Locale) return (request) => new Intl.Locale(request.locale);
  if (annotations.has(RequestLocale)) return (request) => request.locale;
  if (type === WebRequest) return (request) => request;
  if (type === Session) return sources.session;
  if (type === Model) return modelOf;
  return type === AbortSignal ? (request) => request.signal : undefined;
}

/**
 * Resolves the arguments in order and calls `invoke`, with a promise only where a resolver gives one.
 * A bad value does not stop it, so that one reply lists them all.
 */
export function withArguments<R>(
  resolvers: readonly Resolve[],
  invoke: (args: unknown[], request: WebRequest) => R | Promise<R>,
): (request: WebRequest) => R | Promise<R> {
  function resolveRest(request: WebRequest, args: unknown[], invalid?: ValidationError): R | Promise<R> {
    while (args.length < resolvers.length) {
      let value: unknown;
      try {
        value = resolvers[args.length]!(request);
      } catch (error) {
        invalid = joined(invalid, error);
      }
      if (value instanceof Promise) return resume(value, request, args, invalid);
      args.push(value);
    }
    if (invalid) throw invalid;
    return invoke(args, request);
  }
  function resume(
    value: Promise<unknown>,
    request: WebRequest,
    args: unknown[],
    invalid?: ValidationError,
  ): Promise<R> {
    return value.then(
      (resolved) => resolveRest(request, [...args, resolved], invalid),
      (error: unknown) => resolveRest(request, [...args, undefined], joined(invalid, error)),
    );
  }
  return (request) => resolveRest(request, []);
}

function joined(earlier: ValidationError | undefined, error: unknown): ValidationError {
  if (!(error instanceof ValidationError)) throw error;
  return earlier ? new ValidationError([...earlier.errors, ...error.errors]) : error;
}
