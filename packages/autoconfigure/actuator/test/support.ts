import type { ApplicationContext } from '@vernal/core';
import { ManagementServer } from '@vernal/autoconfigure-actuator';
import { ContextRunner } from '@vernal/test';
import { onTestFinished, vi } from 'vitest';
import { project, type Files } from '../../../../test/support/project.js';

const ACTUATOR = { '@vernal/autoconfigure-actuator': 'packages/autoconfigure/actuator' };

/** An application with the actuator and these workspace packages, whose endpoints have a port of their own. */
export function runner(files: Files = {}, install: Record<string, string> = {}) {
  return new ContextRunner(project(files, { install: { ...ACTUATOR, ...install } }))
    .withInstalledAutoConfigurations()
    .withProperties({
      'management.server': { port: 0, address: '127.0.0.1' },
      'logging.level.root': 'off',
    });
}

export const exposing = (ids: string) => ({ 'management.endpoints.web.exposure.include': ids });

/** Starts the application until the test ends, and gives a client for its endpoints. */
export async function serve(each: ContextRunner) {
  const context = await each.start();
  onTestFinished(() => context.close());
  return clientOf(context);
}

export function clientOf(context: ApplicationContext) {
  const port = context.getBean(ManagementServer).port ?? context.environment.getProperty('local.server.port');
  const origin = `http://127.0.0.1:${port}`;
  const request = (path: string, init?: RequestInit) => fetch(`${origin}/actuator${path}`, init);
  return {
    context,
    origin,
    request,
    status: async (path: string, init?: RequestInit) => (await request(path, init)).status,
    json: async (path: string): Promise<any> => (await request(path)).json(),
    text: async (path: string) => (await request(path)).text(),
    post: (path: string, body: unknown) =>
      request(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }),
  };
}

/** Gives what has been logged from now on. */
export function captureLog() {
  const spies = (['log', 'error', 'warn'] as const).map((method) => vi.spyOn(console, method).mockReturnValue());
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  return () => spies.flatMap((spy) => spy.mock.calls.flat()).join('\n');
}
