import type { ApplicationContext } from '@vernal/core';
import type { Handler } from '../http/handler.js';
import type { Endpoint } from '../routing/endpoint.js';
import { PathPattern } from '../routing/path-pattern.js';
import type { Route } from '../routing/route.js';
import { withArguments } from './arguments.js';
import type { BeanMethod } from './handler-methods.js';
import { type ResultRules, resultWriter } from './result-writer.js';

type Methods = Record<string | symbol, (...args: unknown[]) => unknown>;

/** Turns a method into the one function that answers its requests. Only a bean that is no singleton is looked up later. */
export async function compileMethod(
  { definition, type, member, arguments: args, rules }: BeanMethod,
  context: ApplicationContext,
  render: ResultRules['render'],
): Promise<Handler> {
  const write = resultWriter({ ...rules, render });
  const resolvers = args.map(({ resolve }) => resolve);
  const { name } = member;
  const bean = (): Promise<Methods> => context.getBeanAsync<Methods>(definition.name);
  if (definition.scope !== 'singleton' && !member.isStatic) {
    return withArguments(resolvers, async (values, request) => write((await bean())[name]!(...values), request));
  }
  const target = member.isStatic ? (type as unknown as Methods) : await bean();
  return withArguments(resolvers, (values, request) => write(target[name]!(...values), request));
}

export function compileRoute(route: Route, render: ResultRules['render']): Endpoint {
  const { path, methods, consumes = [], produces = [], name = `the route ${path}` } = route;
  const write = resultWriter({ name, produces, render });
  return {
    mapping: { path, methods, consumes, produces, name },
    pattern: new PathPattern(path),
    handle: (request) => write(route.handle(request), request),
  };
}
