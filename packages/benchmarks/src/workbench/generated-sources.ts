// Applications too large to keep in the repository. They are written as a user would write them, and compiled by tsc.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { benchmarks, type Files } from './files.js';

const range = (count: number): number[] => [...Array(count).keys()];
const lines = (count: number, line: (index: number) => string): string => range(count).map(line).join('\n');
const eachSize = (sizes: number[], files: (size: number) => Files): Files =>
  Object.fromEntries(sizes.flatMap((size) => Object.entries(files(size))));

const VERNAL_MAIN = `
import { Application, BootApplication } from '@vernal/core';
@BootApplication() export class Main {}`;

export function shopOnFetchStarter(): Files {
  const read = (name: string): string => readFileSync(path.join(benchmarks, 'contenders/vernal', name), 'utf8');
  return {
    'vernal/main.ts': read('main.ts'),
    'vernal/item-controller.ts': read('item-controller.ts').replace('starter-web', 'starter-web-fetch'),
  };
}

/** 100 controllers with 10 routes each: `/c0/r0/{id}` to `/c99/r9/{id}`. */
export const manyRoutes = {
  vernal: (): Files => ({
    'routes/main.ts': `${VERNAL_MAIN}\nawait Application.run(Main);`,
    'routes/controllers.ts': `
      import { GetMapping, PathVariable, RestController } from '@vernal/starter-web';
      import { Catalogue, Id } from '../common/items.js';
      const items = new Catalogue();
      ${controllers('RestController', (route) => `@GetMapping('/r${route}/{id}') r${route}(@PathVariable('id', Id)`)}`,
  }),
  nest: (): Files => ({
    'nest/routes.ts': `
      import { Controller, Get, Module, Param } from '@nestjs/common';
      import { Catalogue, Id } from '../common/items.js';
      import { serve } from './server.js';
      const items = new Catalogue();
      ${controllers('Controller', (route) => `@Get('/r${route}/:id') r${route}(@Param('id', { schema: Id })`)}
      @Module({ controllers: [${lines(100, (index) => `C${index},`)}] }) class Main {}
      await serve(Main);`,
  }),
  fastify: (): Files => ({
    'fastify/routes.ts': `
      import { addItemRoute, address, createServer } from './server.js';
      const fastify = createServer();
      ${lines(1000, (index) => `addItemRoute(fastify, '/c${Math.floor(index / 10)}/r${index % 10}/:id');`)}
      await fastify.listen(address);`,
  }),
};

function controllers(decorator: string, head: (route: number) => string): string {
  const methods = lines(10, (route) => `${head(route)} id: number) { return items.find(id); }`);
  return lines(100, (index) => `@${decorator}('/c${index}') export class C${index} {\n${methods}\n}`);
}

/** Bean n takes beans n/2 and n/3, so the graph is wide, and about as deep as a real one. */
const dependenciesOf = (index: number): number[] => (index === 0 ? [] : [index >> 1, Math.floor(index / 3)]);

function bean(decorator: string, index: number): string {
  const parameters = dependenciesOf(index).map((each, position) => `readonly p${position}: B${each}`);
  return `@${decorator}() export class B${index} { constructor(${parameters.join(', ')}) {} }`;
}

/** The body of a main file that times the loading of beans.ts and then `start`, and checks the wiring with `get`. */
function timedContainer(size: number, start: string, get: string): string {
  return `
    const startedAt = performance.now();
    const beans = await import('./beans.js');
    const loadedAt = performance.now();
    ${start}
    const readyAt = performance.now();
    if (context.${get}(beans.B${size - 1}).p0 !== context.${get}(beans.B${(size - 1) >> 1})) throw new Error('Miswired.');
    await context.close();
    console.log(JSON.stringify({ container: readyAt - loadedAt, withClasses: readyAt - startedAt }));`;
}

/** The least that any container must do: read each class's parameter types, and construct it once. */
const NO_CONTAINER = `
  const made = new Map<unknown, any>();
  const get = (type: any): any => {
    if (!made.has(type)) made.set(type, new type(...(Reflect as any).getOwnMetadata('design:paramtypes', type).map(get)));
    return made.get(type);
  };
  Object.values(beans).forEach(get);
  const context = { get, close() {} };`;

export const beanContainers = {
  vernal: (): Files =>
    eachSize([1000, 10_000], (size) => ({
      [`beans-${size}/beans.ts`]: `import { Service } from '@vernal/core';\n${lines(size, (index) => bean('Service', index))}`,
      [`beans-${size}/main.ts`]:
        VERNAL_MAIN + timedContainer(size, 'const context = await Application.run(Main);', 'getBean'),
      [`beans-${size}/by-hand.ts`]: timedContainer(size, NO_CONTAINER, 'get'),
    })),
  nest: (): Files =>
    eachSize([10_000], (size) => ({
      [`beans-${size}/beans.ts`]: `import { Injectable } from '@nestjs/common';\n${lines(size, (index) => bean('Injectable', index))}`,
      [`beans-${size}/main.ts`]: `
        import { Module } from '@nestjs/common';
        import { NestFactory } from '@nestjs/core';
        ${timedContainer(
          size,
          `@Module({ providers: Object.values(beans) }) class Main {}
          const context = await NestFactory.createApplicationContext(Main, { logger: ['error'] });`,
          'get',
        )}`,
    })),
};

/** One bean a file. imports-N loads the same files with no scan, which is what any framework must pay. */
export function scannedApplications(): Files {
  return eachSize([100, 1000], (size) => {
    const files = range(size).map((index) => {
      const imports = [...new Set(dependenciesOf(index))].map((each) => `import { B${each} } from './b${each}.js';`);
      const source = [`import { Service } from '@vernal/core';`, ...imports, bean('Service', index)].join('\n');
      return [`scan-${size}/b${index}.ts`, source] as const;
    });
    return {
      ...Object.fromEntries(files),
      [`scan-${size}/main.ts`]: `${VERNAL_MAIN}
        const startedAt = performance.now();
        const context = await Application.run(Main);
        const time = performance.now() - startedAt;
        ${lines(size, (index) => `context.getBean('b${index}');`)}
        await context.close();
        console.log(JSON.stringify({ time }));`,
      [`imports-${size}/all.ts`]: lines(size, (index) => `import '../scan-${size}/b${index}.js';`),
      [`imports-${size}/main.ts`]: `
        import '@vernal/core';
        const startedAt = performance.now();
        await import('./all.js');
        console.log(JSON.stringify({ time: performance.now() - startedAt }));`,
    };
  });
}
