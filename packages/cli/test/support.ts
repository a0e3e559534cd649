import path from 'node:path';
import { type Files, launch, type LaunchOptions, project, workspace } from '../../../test/support/project.js';

/** Starts the built command in a folder. */
export function startVernal(cwd: string, args: string[], options: LaunchOptions = {}) {
  return launch(path.join(workspace, 'packages/cli'), { main: 'dist/vernal.js', cwd, args, ...options });
}

export function vernal(cwd: string, ...args: string[]) {
  return startVernal(cwd, args).exited;
}

export async function vernalJson(cwd: string, ...args: string[]) {
  return JSON.parse((await vernal(cwd, ...args, '--json')).stdout);
}

export const TSCONFIG = {
  compilerOptions: {
    target: 'es2023',
    module: 'nodenext',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    noCheck: true,
    types: [],
    rootDir: 'src',
    outDir: 'dist',
  },
  include: ['src'],
};

export const MAIN = `
  import { Application, BootApplication } from '@vernal/core';
  @BootApplication()
  export class Shop {}
  await Application.run(Shop);
`;

/** A TypeScript application with the bamboo starter installed, and not compiled. */
export function application(files: Files = {}, name?: string) {
  return project(
    { 'tsconfig.json': TSCONFIG, 'src/main.ts': MAIN, ...files },
    { install: { typescript: 'node_modules/typescript', 'bamboo-starter': 'examples/bamboo-starter' }, name },
  );
}

/** A component whose constructor has these parameters and this body. */
export function component(name: string, { imports = '', parameters = '', body = '', decorators = '' } = {}) {
  return `import { Component, Profile, Value } from '@vernal/core'; ${imports}
    @Component() ${decorators}
    export class ${name} { constructor(${parameters}) { ${body} } }`;
}
