import type { AliasEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { describeOrigin, type Origin } from '../../environment/origin.js';
import { looksSecret } from '../../errors/secrets.js';
import { getLogger } from '../../logging/logger.js';
import { positionFinder } from '../../resources/text.js';
import { limitError, noBreakSpaceError, type SourceText, syntaxError } from './format.js';
import { MAX_NODES, parseYamlEvents, type YamlLibrary } from './yaml-events.js';

export type YamlNode =
  | { readonly kind: 'scalar'; readonly text: string; readonly isPlain: boolean; readonly origin: Origin }
  | { readonly kind: 'list'; readonly items: readonly YamlNode[]; readonly origin: Origin }
  | { readonly kind: 'map'; readonly entries: ReadonlyMap<string, YamlNode>; readonly origin: Origin };

const log = getLogger('vernal.config');

const MAX_ALIASES = 10_000;
const STANDARD_TAG = /^!(!(str|int|float|bool|null|timestamp|binary|map|seq|set|omap|pairs|merge))?$/;

/** Parses YAML into one tree for each document, with merges applied and every scalar left as it was typed. */
export async function parseYamlTrees(given: SourceText): Promise<YamlNode[]> {
  const library = await import('js-yaml');
  const { source, events } = parseYamlEvents(library, given);
  return new TreeBuilder(library, source, events).documents();
}

class TreeBuilder {
  readonly #anchors = new Map<string, YamlNode>();
  readonly #positionOf: ReturnType<typeof positionFinder>;
  #next = 0;
  #offset = 0;
  #aliases = 0;
  #merged = 0;

  constructor(
    private readonly library: YamlLibrary,
    private readonly source: SourceText,
    private readonly events: readonly Event[],
  ) {
    this.#positionOf = positionFinder(source.text);
  }

  documents(): YamlNode[] {
    const documents: YamlNode[] = [];
    while (this.#next++ < this.events.length) {
      this.#anchors.clear();
      while (!this.#closes()) documents.push(this.#node());
    }
    return documents;
  }

  #node(): YamlNode {
    const { EVENT_ID, SCALAR_STYLE, getScalarValue } = this.library;
    const event = this.events[this.#next++] as AliasEvent | MappingEvent | ScalarEvent | SequenceEvent;
    const anchor = event.anchorStart < 0 ? undefined : this.source.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.#alias(anchor ?? '', this.#originAt(event.anchorStart));

    const origin = this.#originAt(event.type === EVENT_ID.SCALAR ? event.valueStart : event.start);
    const tag = event.tagStart < 0 ? undefined : this.source.text.slice(event.tagStart, event.tagEnd);
    if (tag !== undefined && !STANDARD_TAG.test(tag)) {
      throw syntaxError(
        this.source,
        origin,
        `the tag ${tag} has no meaning`,
        'Remove it. If the ! is part of the value, put the value in quotes.',
      );
    }
    const node: YamlNode =
      event.type === EVENT_ID.SCALAR
        ? {
            kind: 'scalar',
            text: getScalarValue(this.source.text, event),
            isPlain: event.style === SCALAR_STYLE.PLAIN && tag !== '!!str',
            origin,
          }
        : event.type === EVENT_ID.SEQUENCE
          ? { kind: 'list', items: this.#items(), origin }
          : { kind: 'map', entries: this.#entries(), origin };
    // Only now, so that a node cannot contain itself.
    if (anchor !== undefined) this.#anchors.set(anchor, node);
    return node;
  }

  #alias(name: string, origin: Origin): YamlNode {
    if (++this.#aliases > MAX_ALIASES) throw limitError(this.source, `has more than ${MAX_ALIASES} aliases`);
    const node = this.#anchors.get(name);
    if (node) return node;
    throw syntaxError(
      this.source,
      origin,
      `the alias *${name} has no finished anchor before it in its document`,
      'Add the anchor. If the * is part of the value, put the value in quotes.',
    );
  }

  #items(): YamlNode[] {
    const items: YamlNode[] = [];
    while (!this.#closes()) items.push(this.#node());
    return items;
  }

  #entries(): Map<string, YamlNode> {
    const entries = new Map<string, YamlNode>();
    const merges: YamlNode[] = [];
    while (!this.#closes()) {
      const key = this.#node();
      const name = this.#keyText(key);
      if (looksSecret(name)) this.#checkSecret(name, key.origin);
      const value = this.#node();
      checkSpaceAfterKey(this.source, key, value);
      if (name === '<<' && key.kind === 'scalar' && key.isPlain)
        merges.push(...(value.kind === 'list' ? value.items : [value]));
      else if (!entries.has(name)) entries.set(name, value);
      else throw syntaxError(this.source, key.origin, `'${name}' is a duplicate key`, 'Join the two, or remove one.');
    }
    for (const merge of merges) {
      if (merge.kind !== 'map')
        throw syntaxError(
          this.source,
          merge.origin,
          '<< merges only maps',
          'Give it the alias of a map, or a list of such.',
        );
      if ((this.#merged += merge.entries.size) > MAX_NODES)
        throw limitError(this.source, `merges more than ${MAX_NODES} keys`);
      for (const [name, value] of merge.entries) if (!entries.has(name)) entries.set(name, value);
    }
    return entries;
  }

  // An unquoted password that starts with *, !, & or # is syntax to YAML. The usual messages would quote it, and & or #
  // would lose it.
  #checkSecret(name: string, origin: Origin): void {
    const { EVENT_ID } = this.library;
    const event = this.events[this.#next];
    const isUnknownAlias =
      event?.type === EVENT_ID.ALIAS && !this.#anchors.has(this.source.text.slice(event.anchorStart, event.anchorEnd));
    const isOnlyMarks =
      event?.type === EVENT_ID.SCALAR && event.valueStart < 0 && Math.max(event.anchorStart, event.tagStart) >= 0;
    const isComment =
      event?.type === EVENT_ID.SCALAR &&
      event.valueStart < 0 &&
      /^[^\n#:]*:[ \t]+#[^\s#]\S*\s*?(\n|$)/.test(this.source.text.slice(this.#offset, this.#offset + 200));
    if (isComment)
      log.warn(
        `'${name}' at ${describeOrigin(origin)} is empty, since # starts a comment. If that is its value, put it in quotes.`,
      );
    if (isUnknownAlias || isOnlyMarks)
      throw syntaxError(
        this.source,
        origin,
        `the value of '${name}' starts with *, ! or &`,
        'Put the value in quotes.',
      );
  }

  #keyText(key: YamlNode): string {
    if (key.kind === 'scalar') return key.text;
    // An unquoted `[a.b]` is a list to YAML, and a bracketed key to its author.
    const [only, ...others] = key.kind === 'list' ? key.items : [];
    if (only?.kind === 'scalar' && others.length === 0) return `[${only.text}]`;
    throw syntaxError(
      this.source,
      key.origin,
      'a key is a list or a map',
      'Put the key, or a value such as {{name}}, in quotes.',
    );
  }

  #closes(): boolean {
    const closes = this.events[this.#next]?.type === this.library.EVENT_ID.POP;
    if (closes) this.#next++;
    return closes;
  }

  // An empty scalar has no position, and takes that of its key.
  #originAt(offset: number): Origin {
    if (offset >= 0) this.#offset = offset;
    const { line, column } = this.#positionOf(this.#offset);
    return this.source.originAt(line, column);
  }
}

// A group's only line, `port:9000`, is valid YAML: text as the value of the group.
function checkSpaceAfterKey(source: SourceText, key: YamlNode, value: YamlNode): void {
  if (value.kind !== 'scalar' || !value.isPlain || lineOf(value) <= lineOf(key)) return;
  if (/^[a-z][\w.-]*:\u00a0/.test(value.text)) throw noBreakSpaceError(source, value.origin);
  if (/^(?!localhost:)[a-z][a-z-]*[:=][\w-]+$/i.test(value.text))
    log.warn(
      `The line at ${describeOrigin(value.origin)} is read as text. If it starts with a key, put a colon and a space after that.`,
    );
}

function lineOf({ origin }: YamlNode): number {
  return ('line' in origin ? origin.line : undefined) ?? 0;
}
