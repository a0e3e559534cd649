import { lstatSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { VernalError } from '@vernal/core';
import { displayPath } from '@vernal/core/spi';
import { foldersUpFrom } from '../project/package-file.js';
import { ask, isInteractive, print } from '../terminal.js';
import { applicationFiles } from './application-template.js';
import { barRegistry } from './package-manager.js';
import { starterFiles } from './starter-template.js';
import { Supply, VENDOR_FOLDER } from './supply.js';
import type { Files } from './template.js';

export interface NewOptions {
  readonly starters?: readonly string[] | undefined;
  readonly starter?: boolean | undefined;
  readonly supply?: string | undefined;
}

export async function create(given: string | undefined, options: NewOptions): Promise<number> {
  const supply = Supply.forNewProject(options.supply);
  const target = given ?? (isInteractive() ? await ask('Name') : '');
  const root = path.resolve(target);
  const name = packageNameFor(target, root);
  const files = options.starter
    ? starterFiles(name, supply)
    : applicationFiles(name, await chooseStarters(options.starters, supply), supply);

  checkFree(root, files);
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), text, { flag: 'wx' });
  }
  supply.copyInto(root);
  barRegistry(root);

  const folder = displayPath(root);
  const steps = [
    ...(root === process.cwd() ? [] : [`cd ${/^[\w./@-]+$/.test(folder) ? folder : `"${folder}"`}`]),
    'npm install',
    'npm test',
    ...(options.starter ? [] : ['npm run dev']),
  ];
  print(`Created ${name} in ${folder}. Next:\n\n${steps.map((step) => `  ${step}\n`).join('')}`);
  return 0;
}

/** The folder's name, as far as npm allows it: `My Shop` gives `my-shop`. */
function packageNameFor(target: string, root: string): string {
  const name = path
    .basename(root)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');
  if (target !== '' && name !== '') return name;
  throw new VernalError({
    code: 'CLI_USAGE_NAME',
    description: target === '' ? 'The project needs a name.' : `No package can be named after '${target}'.`,
    action: "Give a name with Latin letters or digits in it, as in 'vernal new shop'.",
  });
}

async function chooseStarters(given: readonly string[] | undefined, supply: Supply): Promise<string[]> {
  const question = `Starters (${supply.starters.join(', ')}, or none)`;
  const names = given ?? (isInteractive() ? await ask(question, 'web') : 'web').split(/[\s,]+/).filter(Boolean);
  return [...new Set(names.filter((name) => name !== 'none').map((name) => supply.starterNamed(name)))];
}

function checkFree(root: string, files: Files): void {
  const wanted = [...Object.keys(files), VENDOR_FOLDER, '.npmrc'].map((file) => path.join(root, file));
  const obstacles = new Set(
    wanted.flatMap((file) => {
      const blocked = foldersUpFrom(path.dirname(file)).findLast(
        (folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false,
      );
      return blocked ?? (lstatSync(file, { throwIfNoEntry: false }) ? file : []);
    }),
  );
  if (obstacles.size === 0) return;
  throw new VernalError({
    code: 'CLI_FILE_EXISTS',
    description: `Nothing was written, since these exist already: ${[...obstacles].map(displayPath).join(', ')}.`,
    action: 'Choose another name, or move them away.',
  });
}
