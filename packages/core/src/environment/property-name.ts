/** One step of a property's name: `max-size`, or the `0` or `a.b` of `[0]` and `[a.b]`. */
export interface Segment {
  readonly text: string;
  /** What relaxed matching compares. A bracketed segment is matched exactly. */
  readonly relaxed: string;
  readonly isBracketed: boolean;
}

/** How much of a name has been matched so far. */
export interface NamePosition {
  readonly segments: readonly Segment[];
  readonly offset: number;
  /** In a variable's name, `_` may end a segment or only a word. */
  readonly isVariable: boolean;
}

export function relax(text: string): string {
  return text.replace(/[-_]/g, '').toLowerCase();
}

export function kebabCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1-$2')
    .replaceAll('_', '-')
    .toLowerCase();
}

export function segment(text: string): Segment {
  return { text, relaxed: relax(text), isBracketed: false };
}

const SEGMENT = /\[((?:[^[\]]|\[[^[\]]*\])*)\]|[^.[]+|\[[^.]*/g;

export function parseName(name: string): Segment[] {
  const segments = [...name.matchAll(SEGMENT)].map(([text, bracketed]) =>
    bracketed === undefined ? segment(text) : { text: bracketed, relaxed: bracketed, isBracketed: true },
  );
  return withBootAlias(segments);
}

export function parseVariableName(name: string): Segment[] {
  const parts = name.toLowerCase().split(/[_.[\]]/);
  return withBootAlias(parts.filter((part, index) => part !== '' || index === 0).map(segment));
}

// The one rule that lets Spring Boot's files and variables work as they are.
function withBootAlias(segments: Segment[]): Segment[] {
  const [first] = segments;
  if (first?.relaxed === 'spring' && segments.length > 1) segments[0] = { ...first, relaxed: 'boot' };
  return segments;
}

/** A name with its leading `spring` and `boot` swapped, if it has either. */
export function otherSpelling(name: string): string | undefined {
  const swapped: Record<string, string> = { spring: 'boot', boot: 'spring', SPRING: 'BOOT', BOOT: 'SPRING' };
  const other = name.replace(/^(spring|boot|SPRING|BOOT)(?=[._])/, (head) => swapped[head] ?? head);
  return other === name ? undefined : other;
}

/** Whether a name is in the lower-case, dashed form, which is the one that finds every other spelling. */
export function isCanonical(name: string): boolean {
  return /^[a-z\d][a-z\d.-]*$/.test(name.replace(/\[[^\]]*\]/g, '.'));
}

/** How many segments at a position spell `wanted`: one; several words of a variable's name; or none. */
export function matchSegment({ segments, offset, isVariable }: NamePosition, wanted: Segment): number {
  const first = segments[offset];
  if (!first) return 0;
  if (first.relaxed === wanted.relaxed || first.text === wanted.text) return 1;
  if (!isVariable || !relax(wanted.text).startsWith(first.relaxed)) return 0;
  const words = kebabCase(wanted.text).split('-');
  return words.every((word, index) => segments[offset + index]?.text === word) ? words.length : 0;
}

/** The offset after `wanted`, if the name goes on with it. */
export function matchName(position: NamePosition, wanted: readonly Segment[]): number | undefined {
  let { offset } = position;
  for (const each of wanted) {
    const length = matchSegment({ segments: position.segments, isVariable: position.isVariable, offset }, each);
    if (length === 0) return undefined;
    offset += length;
  }
  return offset;
}

export function joinName(parent: string, child: string): string {
  return parent === '' || child.startsWith('[') ? parent + child : `${parent}.${child}`;
}
