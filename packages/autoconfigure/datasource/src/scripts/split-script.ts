import { VernalError } from '@vernal/core';
import type { DialectName } from '../settings/database-url.js';

export interface Statement {
  readonly sql: string;
  /** Where it starts, counted from 1. */
  readonly line: number;
}

const WORD = /[\p{L}_][\p{L}\p{N}_]*/uy;
const POSTGRES_WORD = /[\p{L}_][\p{L}\p{N}_$]*/uy;
const DOLLAR_TAG = /\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$/uy;
const DELIMITER_COMMAND = /delimiter[ \t]+(\S+)[^\n]*/iy;
// pg_dump wraps its output in these, which only concern psql.
const PSQL_GUARD = /\\(?:un)?restrict\b[^\n]*/y;
const END_OF_CONSTRUCT = /\s+(?:if|loop|while|repeat|case|for)\b/iy;
const ROUTINES = new Set(['trigger', 'function', 'procedure', 'event']);
const OTHER_OBJECTS = new Set(['table', 'view', 'index']);

/** Cuts a script into statements, as the database's own command-line client would. */
export function splitScript(text: string, dialect: DialectName, name: string, separator = ';'): Statement[] {
  return new Splitter(text, dialect, name, separator).split();
}

class Splitter {
  readonly #statements: Statement[] = [];
  #at = 0;
  #counted = { offset: 0, line: 1 };
  /** Where the current statement starts; -1 between statements. */
  #start = -1;
  #kind: 'create' | 'routine' | 'plain' | undefined;
  #previous = '';
  #parentheses = 0;
  #blocks = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: DialectName,
    private readonly name: string,
    private separator: string,
  ) {}

  split(): Statement[] {
    const { text } = this;
    while (this.#at < text.length) {
      if (this.#isAtSeparator()) {
        this.#endStatement();
        this.#at += this.separator.length;
      } else if (/\s/.test(text[this.#at]!)) this.#at++;
      else if (!this.#skipComment() && !this.#readClientCommand()) this.#readToken();
    }
    if (this.#parentheses > 0) throw this.#unclosed('statement has a parenthesis that', this.#start);
    if (this.#blocks > 0 && this.separator === ';') throw this.#unclosed('statement has a BEGIN that', this.#start);
    this.#endStatement();
    return this.#statements;
  }

  #isAtSeparator(): boolean {
    if (!this.text.startsWith(this.separator, this.#at)) return false;
    // A separator such as GO is not the start of GOODS.
    if (/^\w\w/.test(this.separator.slice(-1) + this.text.charAt(this.#at + this.separator.length))) return false;
    return this.#parentheses === 0 && (this.#blocks === 0 || this.separator !== ';');
  }

  #endStatement(): void {
    if (this.#start >= 0)
      this.#statements.push({ sql: this.text.slice(this.#start, this.#at).trimEnd(), line: this.#lineOf(this.#start) });
    this.#start = -1;
    this.#kind = undefined;
    this.#previous = '';
    this.#blocks = 0;
  }

  #skipComment(): boolean {
    const ahead = this.text.slice(this.#at, this.#at + 4);
    // In MySQL `1--1` is arithmetic, and `/*! … */` is code.
    const isLine = this.dialect === 'mysql' ? (this.#start < 0 ? /^(#|--)/ : /^(#|--(\s|$))/) : /^--/;
    if (isLine.test(ahead)) {
      const end = this.text.indexOf('\n', this.#at);
      this.#at = end < 0 ? this.text.length : end;
      return true;
    }
    if (!ahead.startsWith('/*')) return false;
    if (this.dialect === 'mysql' && /^\/\*M?!/.test(ahead) && this.#start < 0) this.#start = this.#at;
    const marks = this.dialect === 'postgres' ? /\/\*|\*\//g : /\*\//g;
    marks.lastIndex = this.#at + 2;
    for (let depth = 1; depth > 0;) {
      const mark = marks.exec(this.text);
      if (!mark) throw this.#unclosed('comment', this.#at);
      depth += mark[0] === '/*' ? 1 : -1;
    }
    this.#at = marks.lastIndex;
    return true;
  }

  #readClientCommand(): boolean {
    if (this.#start >= 0 || this.dialect === 'sqlite') return false;
    const command = this.#match(this.dialect === 'mysql' ? DELIMITER_COMMAND : PSQL_GUARD);
    if (!command && this.text[this.#at] === '\\') throw this.#clientCommand();
    if (!command) return false;
    this.separator = command[1] ?? this.separator;
    this.#at += command[0].length;
    return true;
  }

  #readToken(): void {
    const { text, dialect } = this;
    if (this.#start < 0) this.#start = this.#at;
    const character = text[this.#at]!;
    const word = this.#match(dialect === 'postgres' ? POSTGRES_WORD : WORD)?.[0];
    const tag = dialect === 'postgres' ? this.#match(DOLLAR_TAG)?.[0] : undefined;
    const token = word?.toLowerCase() ?? character;

    if (word) {
      this.#at += word.length;
      if (dialect === 'postgres' && token === 'e' && text[this.#at] === "'") this.#skipQuoted("'", true);
      else this.#noteWord(token);
    } else if (tag) this.#skipQuoted(tag, false);
    else if (character === "'" || character === '"') this.#skipQuoted(character, dialect === 'mysql');
    else if (character === '`' && dialect !== 'postgres') this.#skipQuoted('`', false);
    else if (character === '[' && dialect === 'sqlite') this.#skipQuoted(']', false);
    else {
      if (character === '(') this.#parentheses++;
      if (character === ')' && this.#parentheses > 0) this.#parentheses--;
      this.#at++;
    }
    this.#previous = token;
  }

  #skipQuoted(quote: string, hasEscapes: boolean): void {
    const { text } = this;
    for (let at = this.#at + quote.length; at < text.length; at++) {
      if (hasEscapes && (text[at] === '\\' || text.startsWith(quote + quote, at))) at++;
      else if (text.startsWith(quote, at)) return void (this.#at = at + quote.length);
    }
    throw this.#unclosed(`quotation (${text.slice(this.#at, this.#at + quote.length)})`, this.#at);
  }

  // The body of a trigger or a routine has semicolons of its own, between BEGIN and END.
  #noteWord(word: string): void {
    const previous = this.#previous;
    if (this.#kind === undefined) this.#kind = word === 'create' ? 'create' : 'plain';
    else if (this.#kind === 'create' && ROUTINES.has(word)) this.#kind = 'routine';
    else if (this.#kind === 'create' && OTHER_OBJECTS.has(word)) this.#kind = 'plain';
    if (this.#kind !== 'routine' || this.#parentheses > 0 || previous === '.') return;

    const opens = this.dialect === 'postgres' ? previous === 'begin' && word === 'atomic' : word === 'begin';
    // The END of a CASE expression never starts a statement, which tells it from that of a block.
    const closes = word === 'end' && [';', 'begin', 'atomic'].includes(previous) && !this.#match(END_OF_CONSTRUCT);
    if (opens) this.#blocks = this.dialect === 'mysql' ? this.#blocks + 1 : 1;
    else if (closes && this.#blocks > 0) this.#blocks--;
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text);
  }

  #lineOf(offset: number): number {
    const line = this.#counted.line + this.text.slice(this.#counted.offset, offset).split('\n').length - 1;
    this.#counted = { offset, line };
    return line;
  }

  #clientCommand(): VernalError {
    const place = `${this.name}:${this.#lineOf(this.#at)}`;
    return new VernalError({
      code: 'SQL_SCRIPT_MALFORMED',
      description: `${place} has ${this.#match(/\S+/y)![0]}, which only the database's command-line client can run. Nothing of the script was run.`,
      action: "Remove it. The datasource's URL chooses the database.",
      place,
    });
  }

  #unclosed(what: string, offset: number): VernalError {
    const place = `${this.name}:${this.#lineOf(offset)}`;
    return new VernalError({
      code: 'SQL_SCRIPT_MALFORMED',
      description: `In ${place} a ${what} is never closed. Nothing of the script was run.`,
      action: 'Close it.',
      place,
    });
  }
}
