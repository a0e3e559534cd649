/** What the reader has asked to see. It lives in the URL, so that any view can be linked to. */
export class View {
  readonly search: string;
  /** The bean whose neighbours the graph shows. */
  readonly bean: string | undefined;
  readonly showsAllBeans: boolean;
  readonly #words: readonly string[];

  constructor(query: URLSearchParams) {
    this.search = query.get('q') ?? '';
    this.bean = query.get('bean') ?? undefined;
    this.showsAllBeans = query.has('all');
    this.#words = this.search.toLowerCase().split(/\s+/).filter(Boolean);
  }

  get isSearching(): boolean {
    return this.#words.length > 0;
  }

  /** Whether each word of the search is in one of these texts. */
  matches(...texts: readonly (string | undefined)[]): boolean {
    const text = texts.join('\n').toLowerCase();
    return this.#words.every((word) => text.includes(word));
  }
}
