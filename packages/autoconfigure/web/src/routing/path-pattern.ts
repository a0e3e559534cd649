import { VernalError } from '@vernal/core';

type Values = readonly (string | undefined)[];

type Token =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'variable'; readonly name: string; readonly constraint: string | undefined }
  | { readonly kind: 'wildcard'; readonly source: string }
  | { readonly kind: 'rest'; readonly name: string | undefined };

const NO_VALUES: Values = [];

// Several open parts in one segment make a regular expression backtrack, so such a segment has a longest length.
const LONGEST_AMBIGUOUS_SEGMENT = 255;

/** A path template: `{id}`, `{id:\d+}`, `?` and `*` within a segment, and `**` or `{*rest}` at the end. */
export class PathPattern {
  readonly variableNames: readonly string[];
  /** The literal segments at its start. */
  readonly prefix: readonly string[];
  readonly isLiteral: boolean;
  /** Whether its last variable is a `{*rest}`. */
  readonly capturesRest: boolean;
  /** Equal for two patterns that differ only in the names of their variables. */
  readonly shape: string;
  /** As OpenAPI writes it: `/items/{id}`. */
  readonly template: string;
  /** The values of the variables, from index 1, or `null` if the path does not match. */
  readonly match: (path: string) => Values | null;
  readonly #rank: readonly number[];

  constructor(readonly text: string) {
    const segments = parse(text);
    const tokens = segments.flat();
    const count = (kind: Token['kind']): number => tokens.filter((token) => token.kind === kind).length;
    const write = (form: (token: Token) => string): string =>
      segments.map((segment) => `/${segment.map(form).join('')}`).join('');
    const firstOpen = segments.findIndex((segment) => !isText(segment));

    this.variableNames = tokens.flatMap((token) => ('name' in token && token.name) || []);
    const repeated = this.variableNames.find((name, index, names) => names.indexOf(name) < index);
    if (repeated) throw invalid(text, `names the variable '${repeated}' twice`, 'Rename one.');
    this.isLiteral = firstOpen < 0;
    this.capturesRest = tokens.some((token) => token.kind === 'rest' && token.name);
    this.prefix = segments
      .slice(0, this.isLiteral ? undefined : firstOpen)
      .map((segment) => segment.map(templateOf).join(''));
    this.shape = write((token) => (token.kind === 'variable' ? `{${token.constraint ?? ''}}` : sourceOf(token)));
    this.template = write(templateOf);
    const { template } = this;
    this.match = this.isLiteral ? (path) => (path === template ? NO_VALUES : null) : compile(text, segments);

    const textLength = tokens.reduce((sum, token) => sum + (token.kind === 'text' ? token.text.length : 0), 0);
    const constrained = tokens.filter((token) => token.kind === 'variable' && token.constraint).length;
    const openness = segments.reduce((sum, segment) => sum + opennessOf(segment), 0);
    this.#rank = count('rest')
      ? [1, -segments.length, openness, -textLength, -constrained]
      : [0, 0, openness, -textLength, -constrained];
  }

  /** Sorts the more specific first: no `**`, then fewer and narrower open segments, then more text. */
  static compare(a: PathPattern, b: PathPattern): number {
    const difference = a.#rank.map((value, index) => value - b.#rank[index]!).find(Boolean);
    return difference ?? (b.prefix.length - a.prefix.length || Number(a.shape > b.shape) - Number(a.shape < b.shape));
  }
}

/** Whether a path is within some patterns and outside some others. With none to be within, every path is. */
export function pathMatcher(
  included: readonly string[] = [],
  excluded: readonly string[] = [],
): (path: string) => boolean {
  const [within, outside] = [included, excluded].map((texts) => texts.map((text) => new PathPattern(text)));
  return (path) =>
    (within!.length === 0 || within!.some(({ match }) => match(path))) && !outside!.some(({ match }) => match(path));
}

function parse(text: string): Token[][] {
  const segments: Token[][] = [[]];
  for (let index = text.startsWith('/') ? 1 : 0; index < text.length;) {
    const part = text[index] === '{' ? braced(text, index) : /^(\*\*?|[?/}]|[^{}*?/]+)/.exec(text.slice(index))![0];
    index += part.length;
    if (part === '/') segments.push([]);
    else segments.at(-1)!.push(tokenOf(text, part));
  }
  const rest = segments.findIndex((segment) => segment.some(({ kind }) => kind === 'rest'));
  if (rest >= 0 && (rest < segments.length - 1 || segments[rest]!.length > 1)) {
    throw invalid(text, 'has more after or beside ** or {*name}', 'Make that the whole last segment, or use *.');
  }
  return segments;
}

function braced(text: string, start: number): string {
  for (let index = start, depth = 0; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === '{') depth++;
    else if (text[index] === '}' && --depth === 0) return text.slice(start, index + 1);
  }
  throw invalid(text, 'has a { that is never closed', 'Write a variable as {name}.');
}

function tokenOf(text: string, part: string): Token {
  if (part === '**') return { kind: 'rest', name: undefined };
  if (part === '*' || part === '?') return { kind: 'wildcard', source: part === '*' ? '[^/]*' : '[^/]' };
  if (part.startsWith(':') && text.includes(`/${part}`)) {
    throw invalid(text, `has the segment ${part}`, `Write a variable as {${part.slice(1)}}.`);
  }
  if (!/^[{}]/.test(part)) return { kind: 'text', text: part };
  const [, star, name, constraint] = /^\{(\*?)([\p{L}\d_$-]+)(?::(.+))?\}$/su.exec(part) ?? [];
  if (!name || (star && constraint)) throw invalid(text, `has ${part}`, 'Write {name}, {name:regex} or {*name}.');
  // A string literal drops the backslash of \d, which leaves a mapping that quietly matches nothing useful.
  if (constraint && /^[dw]([+*]|\{[\d,]+\})$/.test(constraint)) {
    throw invalid(
      text,
      `has ${part}, which matches only the letter ${constraint[0]}`,
      `Double the backslash: '{${name}:\\\\${constraint}}'.`,
    );
  }
  return star ? { kind: 'rest', name } : { kind: 'variable', name, constraint };
}

function isText(segment: readonly Token[]): boolean {
  return segment.every(({ kind }) => kind === 'text');
}

function opennessOf(segment: readonly Token[]): number {
  if (isText(segment)) return 0;
  const isNarrowed = segment.some((token) => token.kind === 'text' || (token.kind === 'variable' && token.constraint));
  if (isNarrowed) return 2;
  return segment.some(({ kind }) => kind === 'wildcard') ? 100 : 3;
}

function templateOf(token: Token): string {
  if (token.kind === 'text') return token.text;
  return token.kind !== 'wildcard' && token.name ? `{${token.name}}` : '*';
}

function sourceOf(token: Token, index = 0): string {
  if (token.kind === 'text') return token.text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  if (token.kind === 'variable') return `(?<v${index}>${token.constraint ?? '.+'})`;
  return token.kind === 'wildcard' ? token.source : '**';
}

// One expression splits the path. A segment with a constraint gets its own, so that it cannot reach into the next.
function compile(text: string, segments: readonly Token[][]): (path: string) => Values | null {
  const readers: (((segment: string) => Values | undefined) | undefined)[] = [];
  const sources = segments.map((segment) => {
    const [first] = segment;
    if (isText(segment)) return `/${segment.map(sourceOf).join('')}`;
    if (first?.kind === 'rest' && !first.name) return '(?:/.*)?';
    const isWhole =
      segment.length === 1 && first?.kind !== 'wildcard' && !(first?.kind === 'variable' && first.constraint);
    readers.push(isWhole ? undefined : segmentReader(text, segment));
    return first?.kind === 'rest' ? '((?:/.*)?)' : '/([^/]+)';
  });
  const whole = new RegExp(`^${sources.join('')}$`, 's');
  if (!readers.some(Boolean)) return (path) => whole.exec(path);
  return (path) => {
    const match = whole.exec(path);
    if (!match) return null;
    const values = readers.map((read, index) => (read ? read(match[index + 1]!) : [match[index + 1]]));
    return values.every(Boolean) ? [path, ...values.flat()] : null;
  };
}

function segmentReader(text: string, segment: readonly Token[]): (segment: string) => Values | undefined {
  const groups = segment.flatMap(({ kind }, index) => (kind === 'variable' ? `v${index}` : []));
  const longest = segment.filter(({ kind }) => kind !== 'text').length > 1 ? LONGEST_AMBIGUOUS_SEGMENT : Infinity;
  const source = `^${segment.map(sourceOf).join('')}$`;
  try {
    const expression = new RegExp(source, /\\p\{/i.test(source) ? 'su' : 's');
    return (value) => {
      const match = value.length <= longest ? expression.exec(value) : null;
      return match ? groups.map((group) => match.groups![group]) : undefined;
    };
  } catch (error) {
    throw invalid(text, `has a bad constraint (${(error as Error).message})`, 'Correct the regular expression.');
  }
}

function invalid(text: string, problem: string, action: string): VernalError {
  return new VernalError({ code: 'WEB_PATH_INVALID', description: `The path '${text}' ${problem}.`, action });
}
