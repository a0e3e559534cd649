// A bundle's main.js.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileChunk } from './code-cache.js';
import { ORIGINS, type Origins } from './origins.js';
import { mapStackTraces } from './stack-traces.js';

const root = import.meta.dirname;
const chunks = path.join(root, 'chunks');
const requireByNode = createRequire(path.join(chunks, 'launch.cjs'));
const loaded = new Map<string, { exports: unknown }>();

const origins: Origins = {
  pathOf: (file) => path.join(root, file),
  urlOf: (file) => pathToFileURL(path.join(root, file)).href,
  classes: new WeakMap(),
  load: (specifier, options) => import(specifier, options),
};
Object.defineProperty(globalThis, ORIGINS, { value: origins });

const requireCached = Object.assign((specifier: string): unknown => {
  if (!/^\.\/[^/]+\.cjs$/.test(specifier)) return requireByNode(specifier);
  let module = loaded.get(specifier);
  if (!module) {
    const file = path.join(chunks, specifier);
    loaded.set(specifier, (module = { exports: {} }));
    const run = compileChunk(file).script.runInThisContext() as (...args: unknown[]) => void;
    try {
      run(module.exports, requireCached, module, file, chunks);
    } catch (error) {
      loaded.delete(specifier);
      throw error;
    }
  }
  return module.exports;
}, requireByNode);

if (!process.sourceMapsEnabled) mapStackTraces(root);
if (existsSync(path.join(chunks, 'launch.mjs'))) void origins.load('./chunks/launch.mjs');
// Node's own source maps, which a debugger wants, cover only the files that it has loaded itself.
else (process.sourceMapsEnabled ? requireByNode : requireCached)('./launch.cjs');
