import type { Files } from './files.js';
import { beanContainers, manyRoutes, scannedApplications, shopOnFetchStarter } from './generated-sources.js';

/** What is installed from a registry. Vernal is held to the same versions as its peers. */
export const VERSIONS = {
  '@hono/node-server': '2.1.13',
  '@nestjs/common': '12.7.2',
  '@nestjs/core': '12.7.0',
  '@nestjs/platform-fastify': '12.6.3',
  '@types/pg': '8.15.0',
  autocannon: '9.0.0',
  fastify: '5.12.10',
  hono: '4.13.27',
  kysely: '0.28.21',
  'lru-cache': '11.6.2',
  pg: '8.23.1',
  'reflect-metadata': '0.2.2',
  rxjs: '7.8.2',
  zod: '4.6.7',
} as const;

/** A folder with an installation of its own, since what is installed decides what a Vernal application does. */
export interface Project {
  /** Each is a key of `VERSIONS` or a package of Vernal. */
  readonly dependencies: readonly string[];
  /** Files and folders of contenders/, which are copied to src/. */
  readonly sources?: readonly string[];
  /** A folder of examples/, whose sources and resources are copied. */
  readonly example?: string;
  /** More files for src/. */
  readonly generate?: () => Files;
}

const CORE = ['@vernal/core', 'zod'];
const WEB = [...CORE, '@vernal/starter-web'];
const SHOP = ['common/items.ts', 'vernal'];

export const PROJECTS = {
  peers: {
    dependencies: Object.keys(VERSIONS),
    sources: ['common', 'fastify', 'hono', 'nest', 'by-hand'],
    generate: () => ({ ...manyRoutes.fastify(), ...manyRoutes.nest(), ...beanContainers.nest() }),
  },
  cli: { dependencies: [...CORE, '@vernal/cli'] },
  hello: { dependencies: WEB, example: 'hello' },
  web: { dependencies: WEB, sources: SHOP },
  fetch: {
    dependencies: [...CORE, '@vernal/starter-web-fetch'],
    sources: ['common/items.ts'],
    generate: shopOnFetchStarter,
  },
  instrumented: {
    dependencies: [...WEB, '@vernal/starter-actuator'],
    sources: ['common/items.ts', 'vernal-instrumented'],
  },
  large: { dependencies: WEB, sources: ['common/items.ts', 'vernal-discovery'], generate: manyRoutes.vernal },
  core: {
    dependencies: CORE,
    sources: ['vernal-configuration'],
    generate: () => ({ ...beanContainers.vernal(), ...scannedApplications() }),
  },
  datasource: {
    dependencies: [...CORE, '@vernal/starter-datasource', 'kysely', 'pg'],
    sources: ['common/deposits.ts', 'vernal-transaction'],
  },
  cache: { dependencies: [...CORE, '@vernal/starter-cache'], sources: ['common/look-ups.ts', 'vernal-cache'] },
} satisfies Record<string, Project>;

export type ProjectName = keyof typeof PROJECTS;
