import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, writeFiles } from '../test/support/project.js';
import { release, shell, tarballs } from './support.js';

const STARTER = `
const { AutoConfiguration, Bean } = require('@vernal/core');
class DeepAutoConfiguration {
  motto() { return 'from two levels down'; }
}
const { prototype } = DeepAutoConfiguration;
Bean()(prototype, 'motto', Object.getOwnPropertyDescriptor(prototype, 'motto'));
AutoConfiguration()(DeepAutoConfiguration);
exports.DeepAutoConfiguration = DeepAutoConfiguration;
`;

const SOURCES = {
  'src/main.ts': `
import { Application, BootApplication } from '@vernal/core';
@BootApplication()
export class Shop {}
void Application.run(Shop);
`,
  'src/motto-controller.ts': `
import { ConfigurationProperties, Inject } from '@vernal/core';
import { GetMapping, PathVariable, RestController } from '@vernal/starter-web';
import * as z from 'zod';

export class ShopProperties extends ConfigurationProperties('shop', z.object({ offset: z.number() })) {}

@RestController()
export class MottoController {
  constructor(@Inject('motto') private readonly motto: string, private readonly shop: ShopProperties) {}

  @GetMapping('/motto/{id}')
  find(@PathVariable('id') id: number) { return { id: id + this.shop.offset, motto: this.motto }; }
}
`,
  'resources/application.yml': 'shop.offset: 40',
};

const TSCONFIG = {
  compilerOptions: {
    target: 'es2023',
    module: 'nodenext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    rootDir: 'src',
    outDir: 'dist',
  },
  include: ['src'],
};

test.each(['npm', 'pnpm'] as const)(
  'installed by %s, an application finds a starter two dependencies deep, however it is compiled',
  async (manager) => {
    const { run, get, install } = await shell();
    const shelf = folderWith({
      'deep-starter/index.js': STARTER,
      'deep-starter/package.json': {
        name: 'deep-starter',
        version: '1.0.0',
        peerDependencies: { '@vernal/core': '*' },
        boot: { factories: { AutoConfiguration: ['./index.js#DeepAutoConfiguration'] } },
      },
    });
    const dependOn = (name: string) => ({ [name]: `file:${path.join(shelf, `${name}-1.0.0.tgz`)}` });
    writeFiles(shelf, {
      'middle/package.json': { name: 'middle', version: '1.0.0', dependencies: dependOn('deep-starter') },
      'platform/package.json': { name: 'platform', version: '1.0.0', dependencies: dependOn('middle') },
    });
    await run(shelf, 'npm pack ./deep-starter ./middle ./platform');

    const vernal = Object.fromEntries(Object.entries(tarballs).map(([name, file]) => [name, `file:${file}`]));
    // pnpm looks an optional peer up if it is installed and yet no dependency of the project itself.
    const used = ['@vernal/core', '@vernal/cli', '@vernal/starter-web', '@vernal/autoconfigure-logging'];
    const root = folderWith({ ...SOURCES, 'tsconfig.json': TSCONFIG }, 'my shop');
    const manifest = {
      name: 'shop',
      dependencies: {
        ...Object.fromEntries(used.map((name) => [name, vernal[name]])),
        ...dependOn('platform'),
        zod: '^4',
      },
      devDependencies: { '@types/node': '^20', typescript: '^5', 'typescript-7': 'npm:typescript@^7' },
      overrides: vernal,
      // pnpm would turn an optional peer that is named here into a dependency.
      resolutions: Object.fromEntries(Object.entries(vernal).filter(([name]) => /(web|fastify|logging)$/.test(name))),
    };
    writeFiles(root, { 'package.json': manifest });
    await run(root, install[manager]);

    const reply = '{"id":42,"motto":"from two levels down"}';
    for (const type of ['module', 'commonjs']) {
      writeFiles(root, { 'package.json': { ...manifest, type } });
      for (const typescript of ['typescript', 'typescript-7']) {
        rmSync(path.join(root, 'dist'), { recursive: true, force: true });
        await run(root, `node node_modules/${typescript}/bin/tsc`);
        expect(readFileSync(path.join(root, 'dist/main.js'), 'utf8').includes('require(')).toBe(type === 'commonjs');
        expect(await get(root, 'node dist/main.js', '/motto/2'), `${type}, ${typescript}`).toBe(reply);
      }
    }

    // The command works with TypeScript 5 and CommonJS too.
    const bundle = folderWith();
    await run(root, 'node_modules/.bin/vernal build --out', bundle);
    expect(await get(bundle, 'node main.js', '/motto/2')).toBe(reply);

    await run(root, 'node_modules/.bin/vernal new other');
    expect(existsSync(path.join(root, 'other/vendor/vernal', path.relative(release, tarballs['@vernal/cli'])))).toBe(
      true,
    );
  },
);
