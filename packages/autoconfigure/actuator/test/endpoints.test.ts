import {
  DeleteOperation,
  Endpoint,
  EndpointRequestError,
  ManagementServer,
  type OperationRequest,
  ReadOperation,
  WriteOperation,
} from '@vernal/autoconfigure-actuator';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { captureLog, exposing, runner, serve } from './support.js';

const BUILT_IN = 'beans conditions configprops dashboard env info loggers metrics prometheus startup'.split(' ');

@Endpoint('feature-flags')
class FlagsEndpoint {
  flags = new Map<string, boolean>();

  @ReadOperation('/{name}')
  one({ selectors }: OperationRequest<'name'>) {
    if (selectors.name === 'refused') throw new EndpointRequestError(403, 'That flag is private.');
    if (selectors.name === 'broken') throw new Error('an inner detail');
    return this.flags.has(selectors.name) ? { on: this.flags.get(selectors.name) } : undefined;
  }

  @ReadOperation('/count')
  count() {
    return { count: BigInt(this.flags.size) };
  }

  @WriteOperation('/{name}', { body: z.object({ on: z.boolean() }) })
  set({ selectors, body }: OperationRequest<'name', { on: boolean }>) {
    this.flags.set(selectors.name, body.on);
  }

  @DeleteOperation('/{name}')
  remove({ selectors }: OperationRequest<'name'>) {
    this.flags.delete(selectors.name);
  }
}

const withFlags = () => runner().withUserConfiguration(FlagsEndpoint).withProperties(exposing('featureflags'));

describe('exposure', () => {
  const served = async (properties: object) => {
    const app = await serve(runner().withProperties(properties));
    const statuses = await Promise.all(BUILT_IN.map((id) => app.status(`/${id}`)));
    expect(statuses.filter((status) => status !== 200 && status !== 404)).toEqual([]);
    return BUILT_IN.filter((_, index) => statuses[index] === 200);
  };

  test('everything but health is 404 until it is named', async () => {
    expect(await served({})).toEqual([]);
    expect(await served(exposing('info, env'))).toEqual(['env', 'info']);
    expect(await served(exposing('*'))).toEqual(BUILT_IN);
  });

  test('exclude and access beat include', async () => {
    const all = exposing('env,beans,info');
    expect(await served({ ...all, 'management.endpoints.web.exposure.exclude': 'env' })).toEqual(['beans', 'info']);
    expect(
      await served({ ...all, 'management.endpoint.env.access': 'none', 'management.endpoint.info.enabled': false }),
    ).toEqual(['beans']);
    expect(await served({ ...exposing('configprops,info'), 'management.endpoint.configprops.enabled': false })).toEqual(
      ['info'],
    );
    expect(
      await served({
        ...all,
        'management.endpoints.access.default': 'none',
        'management.endpoint.info.access': 'read-only',
      }),
    ).toEqual(['info']);
    expect(
      await served({
        ...all,
        'management.endpoints.enabled-by-default': false,
        'management.endpoint.env.enabled': true,
      }),
    ).toEqual(['env']);
  });

  test.for([{ access: 'none' }, { enabled: false }])(
    '%j holds for the endpoints that have other settings',
    async (off) => {
      const app = await serve(
        runner().withProperties({ ...exposing('*'), 'management.endpoint': { health: off, configprops: off } }),
      );
      expect(await Promise.all(['/health', '/configprops', '/env'].map((path) => app.status(path)))).toEqual([
        404, 404, 200,
      ]);
    },
  );

  test('read-only access leaves out the operations that write', async () => {
    const app = await serve(
      withFlags().withProperties({
        'management.endpoint.feature-flags.access': 'unrestricted',
        'management.endpoints.access.max-permitted': 'read-only',
      }),
    );
    const response = await app.post('/feature-flags/a', { on: true });
    expect([response.status, response.headers.get('allow')]).toEqual([405, 'GET, HEAD']);
  });

  test('a misspelt name is a warning with the nearest one', async () => {
    const log = captureLog();
    const slips = { 'management.endpoint.logers.access': 'none', 'management.health.diskspce.enabled': false };
    await serve(
      runner().withProperties({ ...exposing('health,promethus,heapdump'), ...slips, 'logging.level.root': 'warn' }),
    );
    expect(
      log()
        .match(/Did you mean '\w+'/g)
        ?.sort(),
    ).toEqual(['diskSpace', 'loggers', 'prometheus'].map((name) => `Did you mean '${name}'`));
    expect(log()).not.toContain('heapdump');
  });

  test("a Spring Boot service's settings start without a warning, from a file or from variables", async () => {
    const log = captureLog();
    const file = `logging.level.root=warn
management.endpoints.web.exposure.include=health,info,prometheus,threaddump
management.endpoints.jmx.exposure.include=*
management.endpoint.health.probes.enabled=true
management.endpoint.health.roles=ADMIN
management.endpoint.info.cache.time-to-live=10s
management.endpoint.shutdown.access=none
management.health.livenessstate.enabled=true
management.health.mail.enabled=false
management.info.java.enabled=true
management.metrics.distribution.percentiles-histogram.http.server.requests=true
management.prometheus.metrics.export.enabled=true
management.tracing.sampling.probability=0.1`;
    const variables = {
      MANAGEMENT_ENDPOINT_HEALTH_SHOW_DETAILS: 'when_authorized',
      MANAGEMENT_ENDPOINT_HEALTH_SHOWCOMPONENTS: 'ALWAYS',
    };
    const strict = { 'boot.config.strict': true, 'logging.level.root': undefined };
    const app = await serve(
      runner({ 'resources/application.properties': file }).withEnv(variables).withProperties(strict),
    );
    expect(await app.json('/health/diskSpace')).toEqual({ status: 'UP' });
    expect(log()).toBe('');
  });

  test('the base path lists what is exposed, and paths can be moved', async () => {
    const moved = runner().withProperties({
      'management.server.base-path': '/ops',
      'management.endpoints.web': { basePath: '/manage/', pathMapping: { health: 'status' } },
    });
    const { origin } = await serve(moved);
    const { _links }: any = await (await fetch(`${origin}/ops/manage`)).json();
    expect(_links.health).toEqual({ href: `${origin}/ops/manage/status`, templated: false });
    expect(Object.keys(_links).filter((name) => !name.startsWith('health'))).toEqual(['self']);
    expect((await fetch(_links.health.href)).status).toBe(200);
    expect(
      await (await serve(runner().withProperties({ 'management.endpoints.web.discovery.enabled': false }))).status(''),
    ).toBe(404);
  });
});

describe("an endpoint of one's own", () => {
  test('reads, writes and deletes', async () => {
    const app = await serve(withFlags());
    expect((await app.post('/feature-flags/caf%C3%A9%2F2', { on: true })).status).toBe(204);
    expect([...app.context.getBean(FlagsEndpoint).flags]).toEqual([['café/2', true]]);
    expect(await app.json('/feature-flags/count')).toEqual({ count: '1' });
    expect(await app.status('/feature-flags/caf%C3%A9%2F2', { method: 'DELETE' })).toBe(204);
    expect(await app.status('/feature-flags/caf%C3%A9%2F2')).toBe(404);
  });

  test('bad requests are refused with the cause, and a failure keeps its own to itself', async () => {
    const app = await serve(withFlags());
    const post = (body: string, type = 'application/json') =>
      app.status('/feature-flags/a', { method: 'POST', body, headers: { 'content-type': type } });
    expect(await (await app.post('/feature-flags/a', { on: 'yes' })).json()).toMatchObject({
      status: 400,
      detail: expect.stringMatching(/^on: /),
    });
    expect([await post('{'), await post('{"on":true}', 'text/plain'), await post(' '.repeat(2 ** 20 + 1))]).toEqual([
      400, 415, 413,
    ]);
    expect(await app.status('/feature-flags/%E0')).toBe(400);
    expect(await app.json('/feature-flags/refused')).toMatchObject({ status: 403, detail: 'That flag is private.' });
    expect(await app.json('/feature-flags/broken')).toEqual({
      type: 'about:blank',
      title: 'Internal Server Error',
      status: 500,
    });
  });

  test("replaces a starter's of the same id", async () => {
    @Endpoint('info')
    class OwnInfo {
      @ReadOperation()
      read() {
        return 'mine';
      }
    }
    expect(
      await (await serve(runner().withUserConfiguration(OwnInfo).withProperties(exposing('info')))).text('/info'),
    ).toBe('mine');
  });

  test('has its faults reported at start, all at once', async () => {
    @Endpoint('featureFlags')
    class Empty {}
    @Endpoint('two words')
    class Odd {
      @ReadOperation('name') a() {}
      @ReadOperation('/{x}') b() {}
      @ReadOperation('/{y}') c() {}
    }
    const { faults } = await withFlags().withUserConfiguration(Empty, Odd).failure();
    expect(faults.map(({ description }) => description.split('\n')[0])).toEqual([
      "Two endpoints have the id 'featureFlags':",
      "The endpoint 'featureFlags' has no operation.",
      "The endpoint 'two words' has an id that is no path segment.",
      "The endpoint 'two words' has the path 'name' on Odd.a.",
      "The endpoint 'two words' answers one request with both Odd.b and Odd.c.",
    ]);
  });
});

describe('the management port', () => {
  test("is published, answers HEAD, and speaks Spring Boot's media type on request", async () => {
    const app = await serve(runner());
    const accept = 'application/vnd.spring-boot.actuator.v3+json';
    expect(app.origin).toBe(`http://127.0.0.1:${app.context.environment.getProperty('local.management.port')}`);
    expect((await app.request('/health', { method: 'HEAD', headers: { accept } })).headers.get('content-type')).toBe(
      accept,
    );
  });

  test('fails the start when it is taken', async () => {
    const { port } = (await serve(runner())).context.getBean(ManagementServer);
    const error = await runner().withProperties({ 'management.server.port': port }).failure();
    expect([error.code, error.message]).toEqual([
      'MANAGEMENT_PORT_UNAVAILABLE',
      expect.stringContaining(`127.0.0.1:${port}`),
    ]);
  });

  test('is not opened for -1', async () => {
    const off = runner().withProperties({ 'management.server.port': -1 });
    expect(await off.run((context) => context.getBean(ManagementServer).port)).toBeUndefined();
  });
});
