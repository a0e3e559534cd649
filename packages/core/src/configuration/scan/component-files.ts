import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { walkFiles } from '../../resources/files.js';

const TYPESCRIPT = /\.[cm]?tsx?$/;
const JAVASCRIPT = /\.[cm]?js$/;
const NOT_CODE = /\.(test|spec|e2e-spec|d)\.[cm]?[jt]sx?$/;
const IMPORTS_TEST_RUNNER = /(?:from |require\()['"](?:vitest|node:test|@jest\/globals|mocha)['"]/;

const SIGNS_OF_COMPONENTS = [
  /\b_+(?:ts_)?(?:es)?decorate(?:Class)?\d*\b|Reflect\.decorate\(/i,
  /^[^'"`/*\n]*@[\w$.]+\(/m,
  /\bConfigurationProperties\b|\bextends [\w$.]*Properties\b/,
  // A decorator that plain JavaScript applies by hand: Component()(Shop).
  /^[\w$.]*\b[A-Z][\w$]*\([^;]*?\)\(\s*[A-Z]/m,
];
const RUNS_APPLICATION = String.raw`(?:\bApplication\.run|\bnew [\w$.]*\bApplication)\(`;
const RUNS_AT_TOP_LEVEL = new RegExp(String.raw`^(?![\s/*]).*${RUNS_APPLICATION}`, 'm');
const RUNS_ANYWHERE = new RegExp(String.raw`^(?!\s*[/*]).*${RUNS_APPLICATION}`, 'm');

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
  const enters = (name: string): boolean => !/^(\.|node_modules$|__\w+__$)/.test(name);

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
    const canHold =
      /\bclass\b/.test(text) &&
      ((anyClass && /\bexports?\b/.test(text)) || SIGNS_OF_COMPONENTS.some((sign) => sign.test(text)));
    return canHold && !IMPORTS_TEST_RUNNER.test(text) && !startsApplication(text);
  });
}

function startsApplication(text: string): boolean {
  if (!text.includes('Application')) return false;
  return (
    RUNS_AT_TOP_LEVEL.test(text) ||
    (RUNS_ANYWHERE.test(text) && /\b(BootApplication|EnableAutoConfiguration)\b/.test(text))
  );
}
