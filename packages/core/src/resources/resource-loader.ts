import path from 'node:path';
import { VernalError } from '../errors/vernal-error.js';
import { antPattern } from './ant-pattern.js';
import { kindOfPath, walkFiles } from './files.js';
import { FileResource, HttpResource, type ReadableResource } from './resource.js';

/** Gives meaning to a prefix of your own. It is also a key of `boot.factories`. */
export interface ProtocolResolver {
  /** The resource, or `undefined` if the location is not this resolver's. */
  resolve(location: string, loader: ResourceLoader): ReadableResource | undefined;
}

// Two letters at least, so that a Windows drive is no prefix.
const PREFIX = /^([a-z][a-z\d+.-]+\*?):(.*)$/is;

export function splitPrefix(location: string): { prefix: string | undefined; rest: string } {
  const [, prefix, rest = location] = PREFIX.exec(location) ?? [];
  return { prefix, rest };
}

/** The path that follows `file:`, which may be written as in a URL. */
export function filePathOf(rest: string): string {
  const plain = rest.replace(/^\/\/(?=\/)/, '').replace(/^\/(?=[a-z]:)/i, '');
  if (!/%[\da-f]{2}/i.test(plain) || kindOfPath(plain)) return plain;
  try {
    return decodeURIComponent(plain);
  } catch {
    return plain;
  }
}

/** Finds resources by `classpath:` (the default), `classpath*:`, `file:`, `http:` and `https:`. */
export class ResourceLoader {
  readonly #resolvers: ProtocolResolver[] = [];

  /** @param classpath The `resources` folders, the application's first. */
  constructor(
    readonly classpath: readonly string[],
    readonly cwd: string,
  ) {}

  addProtocolResolver(resolver: ProtocolResolver): void {
    this.#resolvers.push(resolver);
  }

  /** One resource, which may not exist. On the class path the first folder that has it wins. */
  getResource(location: string): ReadableResource {
    const resource = this.findResource(location);
    if (resource) return resource;
    throw new VernalError({
      code: 'RESOURCE_PREFIX_UNKNOWN',
      description: `Nothing knows the prefix of the resource '${location}'.`,
      action: 'Use classpath:, file:, http: or https:, or add a ProtocolResolver. For classpath*: call getResources.',
    });
  }

  /** @internal Like `getResource`, but `undefined` for a prefix that nothing knows. */
  findResource(location: string): ReadableResource | undefined {
    const custom = this.#resolveCustom(location);
    if (custom) return custom;
    const { prefix = 'classpath', rest } = splitPrefix(location);
    if (prefix === 'http' || prefix === 'https') return new HttpResource(location);
    if (prefix === 'file') return new FileResource(path.resolve(this.cwd, filePathOf(rest)));
    if (prefix !== 'classpath') return undefined;
    const candidates = this.classpath.map((folder) => inside(folder, rest));
    return new FileResource(candidates.find(kindOfPath) ?? candidates[0] ?? inside(this.cwd, rest));
  }

  /** The files that match an Ant pattern, by name. `classpath*:` keeps those that an earlier folder would hide. */
  getResources(pattern: string): ReadableResource[] {
    const { prefix = 'classpath', rest } = splitPrefix(pattern);
    const isLocal = ['classpath', 'classpath*', 'file'].includes(prefix) && !this.#resolveCustom(pattern);
    if (!isLocal) return [this.getResource(pattern)];

    const target = prefix === 'file' ? filePathOf(rest) : rest;
    const wildcard = target.search(/[*?]/);
    const fixedLength = wildcard < 0 ? target.length : target.lastIndexOf('/', wildcard) + 1;
    const [fixed, variable] = [target.slice(0, fixedLength), target.slice(fixedLength)];
    const bases = prefix === 'file' ? [path.resolve(this.cwd, fixed)] : this.classpath.map((each) => inside(each, fixed));

    const seen = new Set<string>();
    const resources: ReadableResource[] = [];
    for (const base of bases) {
      for (const name of namesMatching(base, variable)) {
        if (prefix === 'classpath*' || !seen.has(name)) resources.push(new FileResource(path.join(base, name)));
        seen.add(name);
      }
    }
    return resources;
  }

  #resolveCustom(location: string): ReadableResource | undefined {
    for (const resolver of this.#resolvers) {
      const resource = resolver.resolve(location, this);
      if (resource) return resource;
    }
    return undefined;
  }
}

// `..` stops at the folder, as it does at the root of a disk.
function inside(folder: string, name: string): string {
  return path.join(folder, path.join('/', name)).replace(/[\\/]$/, '');
}

function namesMatching(base: string, pattern: string): string[] {
  if (pattern === '') return kindOfPath(base) ? [''] : [];
  const matcher = antPattern(pattern);
  return [...walkFiles(base, () => pattern.includes('/') || pattern.includes('**'))]
    .map((file) => path.relative(base, file).replaceAll(path.sep, '/'))
    .filter((name) => matcher.test(name));
}
