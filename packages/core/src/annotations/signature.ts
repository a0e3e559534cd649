// Parameter names exist at run time only in a function's source text.
import jsTokens from 'js-tokens';

const IGNORED = new Set(['WhiteSpace', 'LineTerminatorSequence', 'SingleLineComment', 'MultiLineComment']);
const OPENING = new Set(['(', '[', '{']);
const CLOSING = new Set([')', ']', '}']);

/** The significant tokens of a function's source, each with the depth of the brackets around it. */
function* tokensOf(source: Function): Generator<{ text: string; depth: number }> {
  let depth = 0;
  for (const { type, value } of jsTokens(Function.prototype.toString.call(source))) {
    if (IGNORED.has(type)) continue;
    if (CLOSING.has(value) || type === 'TemplateTail') depth--;
    yield { text: value, depth };
    if (OPENING.has(value) || type === 'TemplateHead') depth++;
  }
}

/** One parameter, as it is written. */
export interface WrittenParameter {
  /** Its name, `...`, or the bracket of a pattern. */
  readonly firstToken: string;
  hasDefault: boolean;
}

export type Signature = readonly WrittenParameter[];

function listAfter(source: Function, opensList: (previous: string, depth: number) => boolean): Signature | undefined {
  let listDepth: number | undefined;
  let previous = '';
  let current: WrittenParameter | undefined;
  const parameters: WrittenParameter[] = [];
  for (const { text, depth } of tokensOf(source)) {
    if (listDepth === undefined) {
      if (text === '(' && opensList(previous, depth)) listDepth = depth + 1;
      previous = previous === '.' ? `.${text}` : text;
    } else if (depth < listDepth) {
      return parameters;
    } else if (depth === listDepth) {
      if (!current) parameters.push((current = { firstToken: text, hasDefault: text === '...' }));
      else if (text === '=') current.hasDefault = true;
      else if (text === ',') current = undefined;
    }
  }
  return undefined;
}

export function methodSignature(method: Function): Signature {
  return listAfter(method, (_, depth) => depth === 0) ?? [];
}

/** That of the class's own constructor; nothing if it declares none. */
export function constructorSignature(type: Function): Signature | undefined {
  return listAfter(type, (previous, depth) => depth === 1 && previous === 'constructor');
}
