// The smallest applications, compiled by tsc and run as processes.
import { expect, test } from 'vitest';
import { compile, launch, project } from '../../../../test/support/project.js';

const imports = `
import { Application, Bean, ComponentScan, Configuration, EnableAutoConfiguration } from '@vernal/core';
import { GetMapping, RestController } from '@vernal/starter-web';`;

const otherController = `${imports}
@RestController()
export class Other {
  @GetMapping('/other') other() { return 'other'; }
}`;

async function run(main: string, files = {}) {
  const sources = { 'src/main.ts': `${imports}\n${main}\nawait Application.run(Main);`, ...files };
  const root = compile(project(sources, { install: { '@vernal/starter-web': 'packages/starters/web' } }));
  const { waitFor } = launch(root, { args: ['--server.port=0', '--server.address=127.0.0.1'] });
  const [, origin] = await waitFor(/Listening on port \d+: (\S+)\/\n/);
  return Object.assign((path: string) => fetch(origin + path), { waitFor });
}

test('one class serves by itself, and a controller in another file is a 404 without a scan', async () => {
  const main = `
    @RestController()
    @EnableAutoConfiguration()
    class Main {
      @GetMapping('/') home() { return 'home'; }
    }`;
  const get = await run(main, { 'src/other.ts': otherController });
  expect(await (await get('/')).text()).toBe('home');
  expect((await get('/other')).status).toBe(404);
});

test('@ComponentScan finds that controller, and warns of one that lacks its decorator', async () => {
  const main = '@RestController() @EnableAutoConfiguration() @ComponentScan() class Main {}';
  const forgotten = `${imports}\nexport class Forgotten { @GetMapping('/lost') lost() {} }`;
  const get = await run(main, { 'src/other.ts': otherController, 'src/forgotten.ts': forgotten });
  expect(await (await get('/other')).text()).toBe('other');
  const [warning] = await get.waitFor(/WARN.*/);
  expect(warning).toMatch(/@GetMapping on Forgotten\.lost .* has no effect.*@RestController/);
});

test("a @Bean method's string is injected by the parameter's name", async () => {
  const main = `
    @Configuration() @EnableAutoConfiguration() @ComponentScan()
    class Main {
      @Bean() appName(): string { return 'shop'; }
      @Bean() motto(): string { return 'tea'; }
    }`;
  const controller = `${imports}
    @RestController()
    export class Named {
      constructor(private readonly appName: string) {}
      @GetMapping('/name') name() { return this.appName; }
    }`;
  const get = await run(main, { 'src/named.ts': controller });
  expect(await (await get('/name')).text()).toBe('shop');
});
