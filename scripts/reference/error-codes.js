// Every code that the source throws, with the row that the manual has for it.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { publicPackages, table, workspace } from './packages.js';

function textsIn(folder, extension, options) {
  const names = readdirSync(folder, options).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => ({ name, text: readFileSync(path.join(folder, name), 'utf8') }));
}

function documentedCodes() {
  const documented = new Map();
  for (const { name, text } of textsIn(path.join(workspace, 'docs'), '.md')) {
    for (const [, codes, rest] of text.matchAll(/^\|(?:[^|\n]*\|)?? ((?:`[A-Z]+_[A-Z_]+`,? ?)+)\|(.*)\|$/gm)) {
      const cause = rest
        .split(/(?<!\\)\|/)
        .at(-1)
        .trim()
        .replace(/\]\((?!http)/g, '](../');
      for (const code of codes.match(/[A-Z_]+/g))
        if (!documented.has(code)) documented.set(code, { page: name, cause });
    }
  }
  return documented;
}

export function errorCodePages() {
  const documented = documentedCodes();
  const undocumented = [];
  const sections = publicPackages.flatMap(({ name, folder }) => {
    const source = textsIn(path.join(folder, 'src'), '.ts', { recursive: true }).map(({ text }) => text);
    const codes = new Set(
      source.flatMap((text) =>
        [...text.matchAll(/(?:\bcode:|#error\()\s*'([A-Z]+_[A-Z_]+)'/g)].map(([, code]) => code),
      ),
    );
    const rows = [...codes]
      .sort((a, b) => (a < b ? -1 : 1))
      .flatMap((code) => {
        const row = documented.get(code);
        if (!row) undocumented.push(code);
        return row ? [[`[\`${code}\`](../${row.page})`, row.cause]] : [];
      });
    return rows.length > 0 ? [`## ${name}`, table(['Code', 'Cause'], rows)] : [];
  });
  if (undocumented.length > 0) throw new Error(`No table in docs/ has a row for: ${undocumented.join(', ')}.`);
  return { 'error-codes.md': ['# Error codes', ...sections] };
}
