// What it takes for a bundle to be CommonJS, and so to start from a code cache.
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import MagicString from 'magic-string';
import type { Plugin } from 'rolldown';
import { parseSync, Visitor } from 'rolldown/utils';
import { compileChunk } from '../bundled/code-cache.js';
import { ORIGINS } from '../bundled/origins.js';
import { readPackageFile } from '../project/package-file.js';

// As long as `import`, so that putting it in that word's place leaves the source map true.
const LOAD = '__load';

export function commonJsOutput(entry: string): Plugin {
  return {
    name: 'vernal:common-js',
    transform: {
      filter: { code: 'await' },
      handler(code, file) {
        const edited = file === entry ? asAsyncFunction(file, code) : undefined;
        return edited && { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) };
      },
    },
    renderChunk(code, { fileName }) {
      if (!code.includes('import(')) return undefined;
      const edited = new MagicString(code);
      new Visitor({
        ImportExpression: ({ start }) => void edited.overwrite(start, start + LOAD.length, LOAD),
      }).visit(parseSync(fileName, code).program);
      edited.append(`\nfunction ${LOAD}(...args) { return ${ORIGINS}.load(...args); }`);
      return { code: edited.toString(), map: null };
    },
  };
}

/** The usual entry awaits `Application.run`. Nothing can import from it while it does, so it needs no exports. */
function asAsyncFunction(file: string, code: string): MagicString | undefined {
  const { program, module } = parseSync(file, code, { sourceType: 'unambiguous' });
  let depth = 0;
  let awaits = false;
  const functions = ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'];
  new Visitor({
    ...Object.fromEntries(functions.map((type) => [type, () => void depth++])),
    ...Object.fromEntries(functions.map((type) => [`${type}:exit`, () => void depth--])),
    AwaitExpression: () => void (awaits ||= depth === 0),
  }).visit(program);
  if (!awaits || !module.hasModuleSyntax) return undefined;

  const edited = new MagicString(code);
  const imports: string[] = [];
  if (program.hashbang) edited.remove(program.hashbang.start, program.hashbang.end);
  for (const statement of program.body) {
    const { start, end } = statement;
    if (!/^(Import|Export)/.test(statement.type)) continue;
    const declaration = 'declaration' in statement && statement.declaration;
    if (declaration) {
      const isNamed = statement.type === 'ExportNamedDeclaration' || ('id' in declaration && declaration.id);
      edited.overwrite(start, declaration.start, isNamed ? ';' : ';const __default = ');
    } else {
      if ('source' in statement && statement.source) imports.push(`${code.slice(start, end)};`);
      edited.overwrite(start, end, ';');
    }
  }
  return edited.prepend(`${imports.join('')}void (async () => {`).append('\n})();');
}

export function isEsModulePackage(folder: string): boolean {
  const { type, exports, main } = readPackageFile(folder);
  return /"(module|import)"|\.mjs"/.test(JSON.stringify([type, exports, main]));
}

/** Compiles every function of every CommonJS chunk, without running any. */
export function writeCodeCaches(chunks: string): void {
  const files = readdirSync(chunks).filter((name) => name.endsWith('.cjs'));
  setFlagsFromString('--no-lazy');
  const compiled = files.map((name) => compileChunk(path.join(chunks, name)));
  // A cache is good only for a process with the flags under which it is written.
  setFlagsFromString('--lazy');
  for (const { script, cacheFile } of compiled) writeFileSync(cacheFile, script.createCachedData());
}
