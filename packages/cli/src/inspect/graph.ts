import { VernalError } from '@vernal/core';
import { openProject } from '../project/project.js';
import { print, printJson } from '../terminal.js';
import { dryRun, type RunOptions } from './dry-run.js';
import type { BeanSummary } from './snapshot.js';

export interface GraphOptions extends RunOptions {
  readonly format: 'mermaid' | 'dot';
  /** Only the application's own beans, and what they are given. */
  readonly own?: boolean;
  readonly json?: boolean;
}

export async function graph(options: GraphOptions): Promise<number> {
  const snapshot = await dryRun(await openProject(options), options);
  if (snapshot.faults.length > 0) throw new VernalError(snapshot.faults);
  const beans = choose(snapshot.beans, options);
  if (options.json) printJson({ beans });
  else print((options.format === 'dot' ? dot(beans) : mermaid(beans)).join('\n'));
  return 0;
}

// Core's own beans are the same everywhere, and so are drawn only where something is given one.
function choose(all: readonly BeanSummary[], { own }: GraphOptions): BeanSummary[] {
  const subjects = new Set(all.filter(({ source, packageName }) => source !== 'Vernal' && !(own && packageName)));
  const needed = new Set([...subjects].flatMap(({ dependencies }) => dependencies));
  return all.flatMap((bean) => {
    if (subjects.has(bean)) return [bean];
    return needed.has(bean.name) ? [{ ...bean, dependencies: [] }] : [];
  });
}

function mermaid(beans: readonly BeanSummary[]): string[] {
  // A name can be any text, even one of Mermaid's keywords, so it is only ever a label.
  const ids = new Map(beans.map(({ name }, index) => [name, `b${index}`]));
  const label = (text: string): string => text.replace(/[^\p{L}\p{N} ._/@-]/gu, (sign) => `#${sign.codePointAt(0)};`);
  return [
    'flowchart LR',
    ...beans.map(({ name }) => `  ${ids.get(name)}["${label(name)}"]`),
    ...edgesOf(beans).map(([from, to]) => `  ${ids.get(from)} --> ${ids.get(to)}`),
  ];
}

function dot(beans: readonly BeanSummary[]): string[] {
  const quote = (text: string): string => JSON.stringify(text);
  return [
    'digraph beans {',
    '  rankdir=LR;',
    '  node [shape=box];',
    ...beans.map(({ name }) => `  ${quote(name)};`),
    ...edgesOf(beans).map(([from, to]) => `  ${quote(from)} -> ${quote(to)};`),
    '}',
  ];
}

function edgesOf(beans: readonly BeanSummary[]): [from: string, to: string][] {
  // What a parent context supplies is no node here.
  const drawn = new Set(beans.map(({ name }) => name));
  return beans.flatMap(({ name, dependencies }) =>
    dependencies.filter((each) => drawn.has(each)).map((each): [string, string] => [name, each]),
  );
}
