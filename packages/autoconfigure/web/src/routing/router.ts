import { BYTES_TYPE, closeness, essenceOf, negotiate } from '../http/media-type.js';
import { notAcceptable, ResponseStatusError, unsupportedType } from '../http/problem.js';
import type { WebRequest } from '../http/web-request.js';
import { WebResponse } from '../http/web-response.js';
import type { Endpoint } from './endpoint.js';
import { PathPattern } from './path-pattern.js';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** The endpoints whose paths have one shape. */
class Resource {
  readonly endpoints: Endpoint[] = [];
  readonly #byMethod = new Map<string, readonly Endpoint[]>();

  constructor(readonly pattern: PathPattern) {}

  /** Those that name the method come before those that take any. */
  taking(method: string): readonly Endpoint[] {
    let found = this.#byMethod.get(method);
    if (found) return found;
    const naming = (name: string): Endpoint[] => this.endpoints.filter(({ mapping }) => mapping.methods.includes(name));
    const any = this.endpoints.filter(({ mapping }) => mapping.methods.length === 0 && method !== 'OPTIONS');
    found = [...naming(method), ...(method === 'HEAD' ? naming('GET') : []), ...any];
    // A client chooses the method, so only the usual ones are remembered.
    if (METHODS.includes(method)) this.#byMethod.set(method, found);
    return found;
  }
}

/** The place that a run of literal segments leads to. */
interface Node {
  readonly children: Map<string, Node>;
  /** Every resource that could match a path which leads here and no further, the most specific first. */
  resources: Resource[];
}

/** Finds the most specific endpoint of a request. It is the same on every server, since their own routers disagree. */
export class Router {
  readonly #root: Node = { children: new Map(), resources: [] };

  constructor(endpoints: readonly Endpoint[]) {
    for (const endpoint of endpoints) this.#resourceOf(endpoint.pattern).endpoints.push(endpoint);
    inherit(this.#root, []);
  }

  /** Finds the endpoint, and notes its mapping and path variables on the request. */
  find(request: WebRequest): Endpoint | undefined {
    const { path, method } = request;
    for (const resource of this.#candidates(path)) {
      const values = resource.pattern.match(path);
      const endpoint = values && choose(resource.taking(method), request);
      if (!endpoint) continue;
      // Once decoded, it would hold segments that no filter has seen.
      if (endpoint.pattern.capturesRest && values.at(-1)!.includes('%2F')) {
        throw new ResponseStatusError(400, 'This path cannot hold an escaped slash.');
      }
      request.mapping = endpoint.mapping;
      request.variableNames = endpoint.pattern.variableNames;
      request.variableValues = values;
      return endpoint;
    }
    return undefined;
  }

  /** The endpoints that take a method at a path, whatever the media types. */
  taking(method: string, path: string): Endpoint[] {
    return this.#matching(path).flatMap((resource) => resource.taking(method));
  }

  /** For a request that no endpoint takes: the answer to OPTIONS, or a 405, 415 or 406, if its path is mapped. */
  explainMiss(request: WebRequest): WebResponse | undefined {
    const { method, path, mediaType } = request;
    const resources = this.#matching(path);
    if (resources.length === 0) return undefined;
    const taking = this.taking(method, path);
    if (taking.length === 0) {
      const named = resources.flatMap(({ endpoints }) => endpoints.flatMap(({ mapping }) => mapping.methods));
      const allow = [...new Set([...METHODS, ...named])]
        .filter((each) => each === 'OPTIONS' || this.taking(each, path).length > 0)
        .join(', ');
      if (method === 'OPTIONS') return new WebResponse(200, { allow });
      throw new ResponseStatusError(405, `${method} is not supported here. Use ${allow}.`, { headers: { allow } });
    }
    const consuming = taking.filter((endpoint) => fitOfBody(endpoint, mediaType) > 0);
    const listed = (among: Endpoint[], key: 'consumes' | 'produces'): string[] => [
      ...new Set(among.flatMap(({ mapping }) => mapping[key])),
    ];
    throw consuming.length === 0
      ? unsupportedType(mediaType, listed(taking, 'consumes'))
      : notAcceptable(listed(consuming, 'produces'));
  }

  #matching(path: string): Resource[] {
    return this.#candidates(path).filter(({ pattern }) => pattern.match(path));
  }

  #candidates(path: string): readonly Resource[] {
    let node = this.#root;
    for (let start = 1; start > 0 && node.children.size > 0;) {
      const end = path.indexOf('/', start);
      const child = node.children.get(end < 0 ? path.slice(start) : path.slice(start, end));
      if (!child) break;
      node = child;
      start = end + 1;
    }
    return node.resources;
  }

  #resourceOf(pattern: PathPattern): Resource {
    let node = this.#root;
    for (const segment of pattern.prefix) {
      if (!node.children.has(segment)) node.children.set(segment, { children: new Map(), resources: [] });
      node = node.children.get(segment)!;
    }
    let resource = node.resources.find((each) => each.pattern.shape === pattern.shape);
    if (!resource) node.resources.push((resource = new Resource(pattern)));
    return resource;
  }
}

function inherit(node: Node, above: readonly Resource[]): void {
  node.resources = [...node.resources, ...above].sort((a, b) => PathPattern.compare(a.pattern, b.pattern));
  const open = node.resources.filter(({ pattern }) => !pattern.isLiteral);
  for (const child of node.children.values()) inherit(child, open);
}

function choose(endpoints: readonly Endpoint[], request: WebRequest): Endpoint | undefined {
  const first = endpoints[0];
  if (!first || (endpoints.length === 1 && isUnconditional(first))) return first;
  const { mediaType } = request;
  const accept = request.accept;
  const fitting = endpoints
    .map((endpoint) => ({ endpoint, fit: fitOfBody(endpoint, mediaType) }))
    .filter(
      ({ endpoint: { mapping }, fit }) => fit > 0 && (!mapping.produces.length || negotiate(accept, mapping.produces)),
    );
  const bestFit = Math.max(...fitting.map(({ fit }) => fit));
  const best = fitting.filter(({ fit }) => fit === bestFit).map(({ endpoint }) => endpoint);
  // A client that takes anything gets the handler that names no type.
  const general = best.find(({ mapping }) => mapping.produces.length === 0);
  if (general && (!accept || accept === '*/*')) return general;
  const type = negotiate(
    accept,
    best.flatMap(({ mapping }) => mapping.produces),
  );
  return type ? best.find(({ mapping }) => mapping.produces.includes(type)) : general;
}

function isUnconditional({ mapping }: Endpoint): boolean {
  return mapping.consumes.length === 0 && mapping.produces.length === 0;
}

function fitOfBody({ mapping: { consumes } }: Endpoint, mediaType = BYTES_TYPE): number {
  return consumes.length === 0 ? 0.5 : Math.max(...consumes.map((range) => closeness(essenceOf(range), mediaType)));
}
