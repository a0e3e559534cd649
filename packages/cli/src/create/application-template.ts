import { SCHEMA_FILE } from '../inspect/schema.js';
import { starterPackage, type Supply } from './supply.js';
import { className, commonFiles, type Files, TOOLS, VENDOR_NOTE, zodRange } from './template.js';

export function applicationFiles(name: string, starters: readonly string[], supply: Supply): Files {
  const main = `${className(name)}Application`;
  const web = starters.find((starter) => /^web(-|$)/.test(starter));
  const own = {
    name,
    version: '0.1.0',
    private: true,
    type: 'module',
    scripts: {
      dev: 'vernal dev',
      prestart: 'vernal compile',
      // Without `exec` the shell would keep a SIGTERM from the application. Windows has neither.
      start: `${process.platform === 'win32' ? '' : 'exec '}node --enable-source-maps dist/main.js`,
      build: 'vernal build',
      test: 'vitest run',
      // An installation must succeed with broken code too, and without the development tools.
      prepare: 'vernal schema || exit 0',
    },
    engines: { node: '>=20.19' },
    dependencies: { zod: zodRange(supply) },
    devDependencies: TOOLS,
  };
  const manifest = supply.addTo(own, {
    dependencies: ['@vernal/core', ...starters.map(starterPackage)],
    devDependencies: ['@vernal/cli', '@vernal/test'],
  });
  return {
    ...commonFiles(manifest, {}, ['build/', '.env', SCHEMA_FILE]),
    'README.md': readme(name, web !== undefined),
    'resources/application.yml': `# yaml-language-server: $schema=../${SCHEMA_FILE}
boot:
  application:
    name: '${name}'

greeting:
  salutation: Hello
`,
    'src/main.ts': `import { Application, BootApplication } from '@vernal/core';

@BootApplication()
export class ${main} {}

await Application.run(${main});
`,
    'src/greeting/greeting-service.ts': SERVICE,
    ...(web
      ? { 'src/greeting/greeting-controller.ts': controller(web), 'test/greeting.test.ts': webTest(main) }
      : { 'src/greeting/greeting-runner.ts': RUNNER, 'test/greeting.test.ts': serviceTest(main) }),
  };
}

const SERVICE = `import { ConfigurationProperties, Service } from '@vernal/core';
import * as z from 'zod';

export class GreetingProperties extends ConfigurationProperties(
  'greeting',
  z.object({ salutation: z.string().default('Hi').describe('The word that a greeting starts with.') }),
) {}

@Service()
export class GreetingService {
  constructor(private readonly properties: GreetingProperties) {}

  greet(name: string): string {
    return \`\${this.properties.salutation}, \${name}!\`;
  }
}
`;

const RUNNER = `import { ApplicationRunner, Component } from '@vernal/core';
import { GreetingService } from './greeting-service.js';

@Component()
export class GreetingRunner extends ApplicationRunner {
  constructor(private readonly greetings: GreetingService) {
    super();
  }

  run(): void {
    console.log(this.greetings.greet('world'));
  }
}
`;

function controller(starter: string): string {
  return `import { GetMapping, RequestParam, RestController } from '${starterPackage(starter)}';
import * as z from 'zod';
import { GreetingService } from './greeting-service.js';

@RestController()
export class GreetingController {
  constructor(private readonly greetings: GreetingService) {}

  @GetMapping('/hello')
  hello(@RequestParam('name', z.string().default('world')) name: string) {
    return { message: this.greetings.greet(name) };
  }
}
`;
}

const TEST_IMPORTS = `import { startApplication } from '@vernal/test';
import { expect, test } from 'vitest';`;

function webTest(main: string): string {
  return `${TEST_IMPORTS}
import { ${main} } from '../src/main.js';

test('greets by name', async () => {
  await using app = await startApplication(${main});

  const response = await app.http.get('/hello?name=Ada');

  expect(await response.json()).toEqual({ message: 'Hello, Ada!' });
});
`;
}

function serviceTest(main: string): string {
  return `${TEST_IMPORTS}
import { GreetingService } from '../src/greeting/greeting-service.js';
import { ${main} } from '../src/main.js';

test('greets by name', async () => {
  await using app = await startApplication(${main});

  expect(app.getBean(GreetingService).greet('Ada')).toBe('Hello, Ada!');
});
`;
}

function readme(name: string, isWeb: boolean): string {
  return `# ${name}

A Vernal application. After \`npm install\`:

| Command | What it does |
|---|---|
| \`npm run dev\` | Runs it, and restarts it on a change.${isWeb ? ' Try http://localhost:8080/hello.' : ''} |
| \`npm test\` | Runs the tests. |
| \`npm start\` | Compiles it and runs it. |
| \`npm run build\` | Bundles it into \`build/\`, which runs without \`node_modules\`: \`node build/main.js\`. |
| \`npx vernal check\` | Reports faults of wiring and configuration, with nothing started. |
| \`npx vernal add STARTER\` | Installs another starter. |
| \`npx vernal schema\` | Renews \`${SCHEMA_FILE}\`, with which editors complete \`resources/application.yml\`. |

${VENDOR_NOTE}
`;
}
