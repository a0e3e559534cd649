import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { walkFiles } from '../../resources/files.js';

const TYPESCRIPT = /\.[cm]?tsx?$/;
const JAVASCRIPT = /\.[cm]?js$/;
const NOT_CODE = /\.(test|spec|e2e-spec|d)\.[cm]?[jt]sx?$/;
const IMPORTS_TEST_RUNNER =
  /^(?:import|\}|const)[^'"\n]*(?:from |require\()['"](?:vitest|node:test|@jest\/globals|mocha)['"]/m;
// No tokenizer reads JavaScript, TypeScript and JSX alike. These can go wrong only within a line, or towards importing.
const COMMENT_OR_STRING =
  /\/\/.*|(?<![^\s({,;])\/\*[^]*?\*\/|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|"[^"\\\n]*(?:\\.[^"\\\n]*)*"/g;
const TEMPLATE = /`[^`]*`/g;
const COMPILED_DECORATOR = /\b_+(?:ts_)?(?:es)?decorate(?:Class)?\d*\)?\(|Reflect\.decorate\(/i;
const OTHER_SIGNS = [
  /(?:^|[\s(,])@[\w$.]+\(/,
  /\bConfigurationProperties(?:\)?\(| as )|\bextends [\w$.]*Properties\b/,
  // A decorator that plain JavaScript applies by hand: Component()(Shop).
  /^[\w$.]*\b[A-Z][\w$]*\([^;]*?\)\(\s*[A-Z]/m,
];
const RUNS_APPLICATION = /\bApplication\.run\(|\bnew [\w$.]*\bApplication\([^]*\.run\(/;

export function isTypeScript(file: string): boolean {
  return TYPESCRIPT.test(file);
}

export function isTestFile(file: string): boolean {
  return NOT_CODE.test(file);
}

/** The file that the process was started with. */
export function entryFile(): string | undefined {
  const given = process.argv[1];
  const file = given && [`${given}.js`, path.join(given, 'index.js'), given].find((each) => existsSync(each));
  return file && realpathSync(file);
}

export interface ComponentFileOptions {
  /** Whether the application runs from TypeScript source, so that such files can be imported. */
  readonly typeScript: boolean;
  /** Whether undecorated classes count too, as they do for an include filter. */
  readonly anyClass?: boolean;
}

/** The files below a folder that can hold components, told by their text: never a test, an entry or a plain script. */
export function componentFiles(folder: string, { typeScript, anyClass = false }: ComponentFileOptions): string[] {
  const entry = entryFile();
  const isPackageRoot = existsSync(path.join(folder, 'package.json'));
  const besideSource = isPackageRoot
    ? ['test', 'tests', 'resources', 'coverage', 'build', ...(typeScript ? ['dist'] : [])]
    : [];
  const enters = (name: string): boolean => !/^(\.|node_modules$|__(tests|mocks|fixtures)__$)/.test(name);

  return [...walkFiles(folder, enters)].filter((file) => {
    const isCode = JAVASCRIPT.test(file) || (typeScript && isTypeScript(file));
    if (
      !isCode ||
      isTestFile(file) ||
      file === entry ||
      besideSource.includes(path.relative(folder, file).split(path.sep)[0] ?? '')
    )
      return false;
    const text = readFileSync(file, 'utf8');
    return canHoldComponents(text, anyClass) && !importsTestRunner(text) && !startsApplication(text);
  });
}

function canHoldComponents(text: string, anyClass: boolean): boolean {
  if (!/\bclass\b/.test(text)) return false;
  if (COMPILED_DECORATOR.test(text)) return true;
  const code = codeOf(text);
  return (
    /\bclass\b/.test(code) && ((anyClass && /\bexports?\b/.test(code)) || OTHER_SIGNS.some((sign) => sign.test(code)))
  );
}

// At the top level; or anywhere in a file that also has a main class.
function startsApplication(text: string): boolean {
  if (!RUNS_APPLICATION.test(text)) return false;
  const code = codeOf(text).replace(TEMPLATE, '');
  return RUNS_APPLICATION.test(
    /\b(BootApplication|EnableAutoConfiguration)\b/.test(code) ? code : code.replace(/^[ \t].*/gm, ''),
  );
}

function importsTestRunner(text: string): boolean {
  return IMPORTS_TEST_RUNNER.test(text) && IMPORTS_TEST_RUNNER.test(text.replace(TEMPLATE, ''));
}

function codeOf(text: string): string {
  return text.replace(COMMENT_OR_STRING, '');
}
