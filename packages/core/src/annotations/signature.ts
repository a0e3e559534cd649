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

function namesAfter(source: Function, opensList: (previous: string, depth: number) => boolean): string[] | undefined {
  let listDepth: number | undefined;
  let previous = '';
  let startsParameter = true;
  const names: string[] = [];
  for (const { text, depth } of tokensOf(source)) {
    if (listDepth === undefined) {
      if (text === '(' && opensList(previous, depth)) listDepth = depth + 1;
      previous = previous === '.' ? `.${text}` : text;
    } else if (depth < listDepth) {
      return names;
    } else if (depth === listDepth) {
      if (startsParameter) names.push(text);
      startsParameter = text === ',';
    }
  }
  return undefined;
}

/** The first token of each parameter: its name, `...`, or the bracket of a pattern. */
export function methodSignature(method: Function): string[] {
  return namesAfter(method, (_, depth) => depth === 0) ?? [];
}

/** Like `methodSignature`, for the class's own constructor; nothing if it declares none. */
export function constructorSignature(type: Function): string[] | undefined {
  return namesAfter(type, (previous, depth) => depth === 1 && previous === 'constructor');
}
