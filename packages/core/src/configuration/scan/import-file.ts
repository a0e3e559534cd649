import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { IMPORT_CYCLE_ACTION } from '../../beans/metadata-faults.js';
import { placeOfError, sourcePathOf } from '../../errors/place.js';
import { codeOf, messageOf, VernalError } from '../../errors/vernal-error.js';
import { exportsOf, type ModuleExports, type ModuleLoader } from '../../factories/module-loader.js';

const PATIENCE = 1000;

/**
 * Imports a file of the application. If it imports from a file that is itself awaiting `Application.run`, Node would
 * wait for ever or exit without a word, so a slow import is examined for that.
 */
export async function importFile(
  file: string,
  modules: ModuleLoader,
  awaiting: readonly string[],
): Promise<ModuleExports> {
  let timer: NodeJS.Timeout | undefined;
  const deadlock = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      const chain = importChain([file], awaiting, new Set());
      if (chain) reject(deadlockError(chain));
    }, PATIENCE);
  });
  try {
    return exportsOf(await Promise.race([modules.load(file), deadlock]));
  } catch (cause) {
    throw cause instanceof VernalError ? cause : importError(file, cause);
  } finally {
    clearTimeout(timer);
  }
}

function importChain(
  trail: readonly string[],
  targets: readonly string[],
  seen: Set<string>,
): readonly string[] | undefined {
  const file = trail.at(-1)!;
  if (seen.has(file) || !existsSync(file)) return undefined;
  seen.add(file);
  const text = readFileSync(file, 'utf8');
  if (
    trail.length > 1 &&
    (targets.includes(file) ? /\bawait\b/ : /^\S.*\bawait .*\.run\(|^await .*\.run\(/m).test(text)
  )
    return trail;
  for (const [, specifier = ''] of text.matchAll(
    /^(?:import|export)\b(?! type\b)[^;'"]*['"](\.[^'"]*\.[cm]?[jt]s)['"]/gm,
  )) {
    const imported = path.resolve(path.dirname(file), specifier);
    const chain = importChain(
      [...trail, existsSync(imported) ? imported : imported.replace(/js$/, 'ts')],
      targets,
      seen,
    );
    if (chain) return chain;
  }
  return undefined;
}

function deadlockError(chain: readonly string[]): VernalError {
  const files = chain.map(sourcePathOf);
  return new VernalError({
    code: 'SCAN_IMPORTS_ENTRY',
    description: `A scanned file imports from the entry file: ${files.join(' -> ')}. The entry cannot finish loading while it awaits Application.run, which waits for the scan.`,
    action: `Move what is imported out of ${files.at(-1)} into a file of its own.`,
    place: files.at(-2),
  });
}

function importError(file: string, cause: unknown): VernalError {
  const name = sourcePathOf(file);
  const place = placeOfError(cause) ?? name;
  const early = /^Cannot access '(.+)' before initialization/.exec(messageOf(cause))?.[1];
  if (early === undefined) {
    return new VernalError({
      code: 'SCAN_IMPORT_FAILED',
      description: `${name} could not be imported: ${messageOf(cause)}`,
      action:
        codeOf(cause) === 'ERR_UNKNOWN_FILE_EXTENSION'
          ? "Node cannot import it as it is. Compile it first. Under vitest, import '@vernal/test' before the entry file, or name it in setupFiles."
          : 'Fix the cause; its stack shows where it was thrown.',
      place,
      cause,
    });
  }
  return new VernalError({
    code: 'IMPORT_CYCLE',
    description: `While ${name} was loading, ${early} was used before it was initialised. Either two files import each other, or it is declared below its first use.`,
    action: IMPORT_CYCLE_ACTION,
    place,
    cause,
  });
}
