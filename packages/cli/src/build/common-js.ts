// What it takes for a bundle to be CommonJS, and so to start from a code cache.
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { crc32 } from 'node:zlib';
import MagicString from 'magic-string';
import type { Plugin } from 'rolldown';
import { parseSync, Visitor } from 'rolldown/utils';
import { compileChunk } from '../bundled/code-cache.js';
import { ORIGINS } from '../bundled/origins.js';
import { readPackageFile } from '../project/package-file.js';

// As long as `import`, so that putting it in that word's place leaves the source map true.
const LOAD = '__load';
const LAZY = '\0vernal-lazy:';
// Indentation is evidence enough: a wrong guess costs one more chunk.
const NESTED_REQUIRE = /^[ \t].*\brequire\(['"]([@\w][^'"]*)['"]\)/gm;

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

/**
 * Gives a chunk of its own to each package that a library requires only when it needs it, as Fastify does Ajv. The
 * bundler would put it into the library's chunk, which is read as a whole.
 */
export function splitLazyRequires(root: string): Plugin {
  const lazy = new Map<string, string[]>();
  const chunks = new Map<string, string>();
  return {
    name: 'vernal:split-lazy-requires',
    transform: {
      filter: { code: 'require(' },
      handler: (code, file) =>
        void lazy.set(
          file,
          [...code.matchAll(NESTED_REQUIRE)].map(([, id]) => id!),
        ),
    },
    load: {
      filter: { id: /vernal-lazy:/ },
      handler: (id) => `module.exports = require(${JSON.stringify(id.slice(LAZY.length))});`,
    },
    resolveId: {
      filter: { id: /^[@\w]|vernal-lazy:/ },
      async handler(id, importer = '', { kind }) {
        if (id.startsWith(LAZY)) return id;
        if (kind !== 'require-call' || !lazy.get(importer)?.includes(id)) return undefined;
        const target = await this.resolve(id, importer, { kind });
        if (!target || target.external) return undefined;
        let fileName = chunks.get(target.id);
        if (!fileName) {
          chunks.set(
            target.id,
            (fileName = `${id.replace(/\W+/g, '-').replace(/^-/, '')}.${crc32(path.relative(root, target.id)).toString(16)}.cjs`),
          );
          this.emitFile({ type: 'chunk', id: LAZY + target.id, fileName });
        }
        return { id: `./${fileName}`, external: true };
      },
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
    ...Object.fromEntries(functions.map((type) => [type, () => depth++])),
    ...Object.fromEntries(functions.map((type) => [`${type}:exit`, () => depth--])),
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
  // Node 20 keeps this name for stack traces, so it must hold wherever the bundle is put.
  const compiled = files.map((name) => compileChunk(path.join(chunks, name), `chunks/${name}`));
  // A cache is good only for a process with the flags under which it is written.
  setFlagsFromString('--lazy');
  for (const { script, cacheFile } of compiled) writeFileSync(cacheFile, script.createCachedData());
}
