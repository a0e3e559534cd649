import { displayPath } from '../errors/place.js';

/** Where a value came from. */
export type Origin =
  | { readonly kind: 'file'; readonly file: string; readonly line?: number; readonly column?: number }
  | { readonly kind: 'variable'; readonly name: string; readonly line?: number }
  | { readonly kind: 'argument'; readonly name: string }
  | { readonly kind: 'other'; readonly description: string };

export function describeOrigin(origin: Origin): string {
  switch (origin.kind) {
    case 'file':
      return [displayPath(origin.file), origin.line, origin.column].filter((part) => part !== undefined).join(':');
    case 'variable':
      return `${origin.line === undefined ? '' : `line ${origin.line} of `}the environment variable ${origin.name}`;
    case 'argument':
      return `the argument --${origin.name}`;
    case 'other':
      return origin.description;
  }
}
