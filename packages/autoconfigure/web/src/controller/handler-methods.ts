// Reads controllers from their bean definitions. Nothing is constructed, so a dry run finds the same faults.
import {
  annotatedMembers,
  type Annotations,
  annotationsOf,
  type Class,
  type Environment,
  type Fault,
  type Member,
  parametersOf,
  VernalError,
} from '@vernal/core';
import type { BeanDefinition, BeanRegistry } from '@vernal/core/spi';
import { isStatus } from '../http/web-response.js';
import type { Mapped } from '../routing/endpoint.js';
import { PathPattern } from '../routing/path-pattern.js';
import {
  Controller,
  ControllerAdvice,
  ExceptionHandler,
  RequestMapping,
  ResponseBody,
  ResponseSchema,
  ResponseStatus,
} from './annotations.js';
import type { Argument } from './argument.js';
import { argumentOf, type ArgumentSources } from './arguments.js';
import type { ResultRules } from './result-writer.js';

/** A method of a controller or an advice. */
export interface BeanMethod {
  readonly definition: BeanDefinition;
  readonly type: Class;
  readonly classAnnotations: Annotations;
  readonly member: Member;
  readonly arguments: readonly Argument[];
  readonly rules: Omit<ResultRules, 'render'>;
}

export interface HandlerMethod extends BeanMethod, Mapped {}

export interface ErrorMethod extends BeanMethod {
  readonly errorTypes: readonly Class[];
}

type Owner = Pick<BeanMethod, 'definition' | 'type' | 'classAnnotations'>;

export class ControllerReader {
  readonly handlers: HandlerMethod[] = [];
  readonly errorMethods: ErrorMethod[] = [];
  readonly faults: Fault[] = [];

  constructor(
    registry: BeanRegistry,
    private readonly environment: Environment,
    private readonly sources: ArgumentSources,
  ) {
    const controllers = new Set(registry.withAnnotation(Controller));
    const advice = new Set(registry.withAnnotation(ControllerAdvice));
    for (const definition of registry.definitions) {
      const type = definition.beanClass;
      if (!type) continue;
      const members = annotatedMembers(type, RequestMapping);
      if (!controllers.has(definition) && members[0]) this.faults.push(notAController(type, members[0]));
      if (!controllers.has(definition) && !advice.has(definition)) continue;
      const owner = { definition, type, classAnnotations: annotationsOf(type) };
      for (const member of members) this.#attempt(member, () => this.#readHandler(owner, member));
      for (const member of annotatedMembers(type, ExceptionHandler)) this.#readErrorMethod(owner, member);
    }
  }

  #readHandler(owner: Owner, member: Member): void {
    const { classAnnotations } = owner;
    const shared = classAnnotations.get(RequestMapping);
    const prefixes = [...(classAnnotations.get(Controller)?.path ?? []), ...(shared?.path ?? [])];
    const { place } = member.annotations;
    const rules = this.#rulesOf(owner, member);
    for (const own of member.annotations.all(RequestMapping)) {
      const methods = [...new Set([...own.method, ...(shared?.method ?? [])])];
      const consumes = own.consumes.length > 0 ? own.consumes : (shared?.consumes ?? []);
      const produces = own.produces.length > 0 ? own.produces : (shared?.produces ?? []);
      const paths = orEmpty(prefixes).flatMap((prefix) =>
        orEmpty(own.path).map((path) => joinPaths(this.#resolve(prefix), this.#resolve(path))),
      );
      for (const path of new Set(paths)) {
        const pattern = new PathPattern(path);
        const mapping = { path, methods, consumes, produces, name: rules.name };
        const args = parametersOf(owner.type, member).flatMap((parameter) => {
          const site = { parameter, mapping, variableNames: pattern.variableNames, place };
          return this.#attempt(member, () => argumentOf(site, owner.type, this.sources)) ?? [];
        });
        this.handlers.push({
          ...owner,
          member,
          arguments: args,
          rules: { ...rules, produces },
          mapping,
          pattern,
          place,
        });
      }
    }
  }

  #readErrorMethod(owner: Owner, member: Member): void {
    const { place } = member.annotations;
    const rules = { ...this.#rulesOf(owner, member), answersErrors: true };
    const parameters = parametersOf(owner.type, member);
    const errorParameter =
      parameters.find(({ type }) => type === Error || type?.prototype instanceof Error) ??
      parameters.find(({ type, annotations }) => (!type || type === Object) && annotations.uses.length === 0);
    const named = member.annotations.get(ExceptionHandler)!.value;
    const declared = errorParameter?.type === Object ? undefined : errorParameter?.type;
    const errorTypes = named.length > 0 ? named : declared ? [declared] : [];
    const twin = this.errorMethods.find(
      (other) => other.definition === owner.definition && other.errorTypes.some((type) => errorTypes.includes(type)),
    );
    if (errorTypes.length === 0 || twin) {
      return void this.faults.push({
        code: 'WEB_EXCEPTION_HANDLER_INVALID',
        description: twin
          ? `${twin.rules.name} and ${rules.name} handle the same class of error.`
          : `${rules.name} does not say which errors it handles.`,
        action: twin ? 'Keep one of them.' : 'Name the class, as in @ExceptionHandler(OutOfStockError).',
        place: place?.toString(),
      });
    }
    const args = parameters.flatMap((parameter): Argument | [] => {
      if (parameter === errorParameter) return { resolve: (request) => request.error, inputs: [] };
      const site = { parameter, mapping: { name: rules.name, path: '' }, variableNames: [], place };
      return this.#attempt(member, () => argumentOf(site, owner.type, this.sources)) ?? [];
    });
    this.errorMethods.push({ ...owner, member, arguments: args, rules, errorTypes });
  }

  #rulesOf({ type, classAnnotations }: Owner, { name: method, annotations }: Member): BeanMethod['rules'] {
    const name = `${type.name}.${String(method)}`;
    const status = (annotations.get(ResponseStatus) ?? classAnnotations.get(ResponseStatus))?.value;
    if (status !== undefined && !isStatus(status)) {
      this.faults.push({
        code: 'WEB_STATUS_INVALID',
        description: `The @ResponseStatus of ${name} is ${status}.`,
        action: 'Use a whole number from 200 to 599.',
        place: annotations.place?.toString(),
      });
    }
    const namesViews = !annotations.has(ResponseBody) && !classAnnotations.has(ResponseBody);
    return { name, status, namesViews, schema: annotations.get(ResponseSchema)?.value };
  }

  #resolve(path: string): string {
    return path.includes('${') ? this.environment.resolvePlaceholders(path) : path;
  }

  #attempt<T>({ annotations }: Member, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      this.faults.push(...error.faults.map((fault) => ({ ...fault, place: annotations.place?.toString() })));
      return undefined;
    }
  }
}

function orEmpty(paths: readonly string[]): readonly string[] {
  return paths.length > 0 ? paths : [''];
}

function joinPaths(prefix: string, path: string): string {
  const rooted = (text: string): string => (text === '' || text.startsWith('/') ? text : `/${text}`);
  return (path === '' ? rooted(prefix) : rooted(prefix).replace(/\/$/, '') + rooted(path)) || '/';
}

function notAController(type: Class, { name, annotations }: Member): Fault {
  return {
    code: 'WEB_CONTROLLER_MISSING',
    description: `${type.name}.${String(name)} has a request mapping, and ${type.name} is not a controller.`,
    action: `Put @RestController() or @Controller() on ${type.name}.`,
    place: annotations.place?.toString(),
  };
}
