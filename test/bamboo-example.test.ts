import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, runToEnd, workspace } from './support/project.js';

const application = path.join(workspace, 'examples/bamboo-starter/application');

test.for([
  {
    name: 'installing the starter is enough, and application.yml names the server',
    args: [],
    line: '测试服务 answers within 5000 ms',
  },
  {
    name: 'a duration is bound as milliseconds',
    args: ['--bamboo.timeout=1.5s'],
    line: '测试服务 answers within 1500 ms',
  },
  {
    name: 'bamboo.enabled=false removes the bean',
    args: ['--bamboo.enabled=false'],
    line: 'There is no bamboo server.',
  },
  {
    name: "the application's own bean replaces it",
    args: ['--boot.profiles.active=own'],
    line: 'my own server answers within 5000 ms',
  },
])('$name', async ({ args, line }) => {
  const { code, output } = await runToEnd(application, { args, cwd: folderWith() });
  expect(output).toContain(line);
  expect(output).not.toContain('WARN');
  expect(code).toBe(0);
});
