import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { displayPath } from '@vernal/core/spi';
import { openProject } from '../project/project.js';
import { note, printJson } from '../terminal.js';
import { definedRun, type RunOptions } from './dry-run.js';
import { editorSchema } from './editor-schema.js';

export const SCHEMA_FILE = 'application.schema.json';

export interface SchemaOptions extends RunOptions {
  readonly out?: string | undefined;
  /** Print it instead of writing it. */
  readonly json?: boolean | undefined;
}

export async function schema(options: SchemaOptions): Promise<number> {
  const project = await openProject(options);
  // Faults of the plan do not matter here: a missing property is just when an editor's help is wanted.
  const { schemas, keys } = await definedRun(project, options, { wantsSchemas: true });
  const result = editorSchema(schemas, keys.read);
  if (options.json) {
    printJson(result);
    return 0;
  }
  const file = options.out ? path.resolve(options.out) : path.join(project.root, SCHEMA_FILE);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(result, undefined, 2)}\n`);
  note(`Wrote ${displayPath(file)}.`);
  return 0;
}
