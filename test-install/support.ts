// Real package managers, in folders outside the checkout.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { workspace } from '../test/support/project.js';

export const release = path.join(workspace, 'release');

/** The tarballs of `npm run pack`, by the name of their package. */
export const tarballs: Record<string, string> = Object.fromEntries(
  readdirSync(release).map((file) => [file.replace(/^vernal-(.*?)-\d+\.\d.*/, '@vernal/$1'), path.join(release, file)]),
);

const PNPM = `npx --yes ${JSON.parse(readFileSync(path.join(workspace, 'package.json'), 'utf8')).packageManager}`;

/** A user's shell, in which the registry of `@vernal` is a local one that fails the test if it is ever asked. */
export async function shell() {
  const asked: string[] = [];
  const registry = createServer((request, response) => {
    asked.push(decodeURIComponent(request.url!));
    response.writeHead(404).end('{}');
  });
  await once(registry.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    registry.close();
    expect(asked, 'what was asked of a registry').toEqual([]);
  });

  const url = `http://127.0.0.1:${(registry.address() as AddressInfo).port}/`;

  // Nothing of the scripts that run these tests may leak in, such as the workspace's tools on the path.
  const isInherited = ([name]: [string, unknown]) =>
    !/^(npm_|pnpm_|vitest|node_(env|path)$|init_cwd$)/i.test(name) ||
    /^npm_config_(registry|cache|cafile|(https_|no)?proxy)$/i.test(name);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(isInherited)),
    PATH: process.env
      .PATH!.split(path.delimiter)
      .filter((each) => !each.startsWith(workspace + path.sep))
      .join(path.delimiter),
    'npm_config_@vernal:registry': url,
    npm_config_prefer_offline: 'true',
    NO_COLOR: '1',
  };

  // No shell stands between, since some drop a variable with a name like the registry's.
  function start(cwd: string, command: string, ...more: string[]) {
    const [program, ...args] = command.split(' ');
    const child = spawn(program, [...args, ...more], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
    onTestFinished(() => void child.kill());
    const seen = { output: '' };
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (seen.output += text));
    return { child, seen, closed: once(child, 'close') };
  }

  return {
    /** The commands that install a project. npx starts pnpm through a shell. */
    install: { npm: 'npm install', pnpm: `${PNPM} install --config.@vernal:registry=${url}` },

    /** Gives the output of a command that must succeed. */
    async run(cwd: string, command: string, ...more: string[]) {
      const { seen, closed } = start(cwd, command, ...more);
      const [code] = await closed;
      expect(code, `${command}\n${seen.output}`).toBe(0);
      return seen.output;
    },

    /** Starts a web application, gives its reply to one request, and stops it. */
    async get(cwd: string, command: string, target: string) {
      const { child, seen, closed } = start(cwd, command, '--server.port=0', '--server.address=127.0.0.1');
      const address = /http:\/\/(?:127\.0\.0\.1|localhost):(\d+)/;
      await vi.waitFor(() => expect(seen.output).toMatch(address), { timeout: 120_000 });
      const reply = await (await fetch(`http://127.0.0.1:${address.exec(seen.output)![1]}${target}`)).text();
      child.kill('SIGTERM');
      await closed;
      return reply;
    },
  };
}
