import { type Health, EndpointAuthorizer, HealthIndicator } from '@vernal/autoconfigure-actuator';
import { AvailabilityChangeEvent } from '@vernal/core';
import type { ContextRunner } from '@vernal/test';
import { expect, test } from 'vitest';
import { captureLog, clientOf, runner, serve } from './support.js';

const DETAILS = { 'management.endpoint.health.show-details': 'always' };

function withIndicators(indicators: Record<string, (signal: AbortSignal) => unknown>, base: ContextRunner = runner()) {
  return Object.entries(indicators).reduce(
    (each, [name, health]) =>
      each.withBean(HealthIndicator, { health } as HealthIndicator, { name: `${name}HealthIndicator` }),
    base,
  );
}
const down = (): Health => ({ status: 'DOWN', details: { reason: 'closed' } });

test('health and both probes answer with no settings, and without details', async () => {
  const app = await serve(runner());
  expect(await app.json('/health')).toEqual({ status: 'UP', groups: ['liveness', 'readiness'] });
  expect(await app.json('/health/liveness')).toEqual({ status: 'UP' });
  expect(await app.json('/health/readiness')).toEqual({ status: 'UP' });
  expect(await app.status('/health/diskSpace')).toBe(404);
});

test('an indicator that is DOWN gives a 503, and leaves the probes alone', async () => {
  const app = await serve(withIndicators({ payments: down }).withProperties(DETAILS));
  expect(await app.status('/health')).toBe(503);
  expect((await app.json('/health')).components).toMatchObject({ payments: down(), ping: { status: 'UP' } });
  expect(await app.json('/health/payments')).toEqual(down());
  expect([await app.status('/health/payments'), await app.status('/health/nothing')]).toEqual([503, 404]);
  expect([await app.status('/health/liveness'), await app.status('/health/readiness')]).toEqual([200, 200]);
});

test('checks run together', async () => {
  let arrived = 0;
  let open: () => void;
  const both = new Promise<void>((resolve) => (open = resolve));
  const meet = async () => {
    if (++arrived === 2) open();
    await both;
    return { status: 'UP' };
  };
  const app = await serve(withIndicators({ a: meet, b: meet }));
  expect(await app.status('/health')).toBe(200);
});

test('a check that hangs is DOWN at its deadline, is aborted, and is asked afresh next time', async () => {
  const signals: AbortSignal[] = [];
  const slow = (signal: AbortSignal) => (signals.push(signal) === 1 ? new Promise(() => {}) : { status: 'UP' });
  const app = await serve(
    withIndicators({ slow }).withProperties({ ...DETAILS, 'management.endpoint.health.timeout': '30ms' }),
  );
  expect(await app.json('/health/slow')).toEqual({
    status: 'DOWN',
    details: { error: 'TimeoutError: There was no answer within 30 ms.' },
  });
  expect(signals[0].aborted).toBe(true);
  expect(await app.json('/health/slow')).toEqual({ status: 'UP' });
});

test('a check that throws or gives no status is DOWN, logged once, with its secrets masked', async () => {
  const log = captureLog();
  const broken = () => {
    throw new Error('cannot reach postgres://shop:hunter22@db/shop');
  };
  const app = await serve(
    withIndicators({ broken, mute: () => true }).withProperties({ ...DETAILS, 'logging.level.root': 'warn' }),
  );
  await app.json('/health');
  const { components } = await app.json('/health');
  expect(components.broken.details.error).toBe('Error: cannot reach postgres://shop:******@db/shop');
  expect(components.mute).toMatchObject({ status: 'DOWN', details: { error: expect.stringContaining('no status') } });
  expect(log().match(/The health of 'broken' is DOWN/g)).toHaveLength(1);
});

test('show-components gives the statuses alone', async () => {
  const app = await serve(
    withIndicators({ payments: down }).withProperties({ 'management.endpoint.health.show-components': 'always' }),
  );
  expect((await app.json('/health')).components.payments).toEqual({ status: 'DOWN' });
});

test('when-authorized asks the authorizer, and shows nothing without one', async () => {
  const base = runner().withProperties({ 'management.endpoint.health.show-details': 'when-authorized' });
  const headers = { 'x-role': 'operator' };
  const authorizer = { isAuthorized: (request) => request.header('X-Role') === 'operator' } as EndpointAuthorizer;
  const app = await serve(base.withBean(EndpointAuthorizer, authorizer));
  expect([await app.status('/health/ping', { headers }), await app.status('/health/ping')]).toEqual([200, 404]);
  expect(await (await serve(base)).status('/health/ping', { headers })).toBe(404);
});

test('a group has its own members and presentation, and readiness can take in an indicator', async () => {
  const app = await serve(
    withIndicators({ payments: down }).withProperties({
      'management.endpoint.health.group': {
        readiness: { include: 'readinessState,payments' },
        local: { exclude: 'payments', showComponents: 'always' },
        hopeful: { showDetails: 'always', status: { order: 'up,down' } },
        lenient: { include: 'payments', status: { httpMapping: { down: 207 } } },
      },
    }),
  );
  expect(await app.status('/health/readiness')).toBe(503);
  expect(Object.keys((await app.json('/health/local')).components)).toEqual([
    'diskSpace',
    'livenessState',
    'ping',
    'readinessState',
  ]);
  expect([await app.status('/health/local/ping'), await app.status('/health/local/payments')]).toEqual([200, 404]);
  expect(await app.status('/health/lenient')).toBe(207);
  expect(await app.json('/health/hopeful')).toMatchObject({ status: 'UP', components: { payments: down() } });
});

test("a probe's own additional path replaces the usual one, also without a web server", async () => {
  const app = await serve(
    withIndicators({ payments: down }).withProperties({
      'management.endpoint.health.probes.add-additional-paths': true,
      'management.endpoint.health.group.readiness': { include: '*', additionalPath: 'server:/ready' },
    }),
  );
  const statuses = ['/livez', '/readyz', '/ready'].map(async (path) => (await fetch(app.origin + path)).status);
  expect(await Promise.all(statuses)).toEqual([200, 404, 503]);
});

test.for([
  ['/healthz', 'PROPERTY_INVALID'],
  ['server:/a/b', 'PROPERTY_INVALID'],
  ['server:/livez', 'HEALTH_PATH_TAKEN'],
])('the additional path %s is a fault', async ([path, code]) => {
  const error = await runner()
    .withProperties({
      'management.endpoint.health.probes.add-additional-paths': true,
      'management.endpoint.health.group.own.additional-path': path,
    })
    .failure();
  expect(error.code).toBe(code);
});

test('a readiness group that would not drop at shutdown is a warning', async () => {
  const log = captureLog();
  await serve(
    runner().withProperties({
      'management.endpoint.health.group.readiness.include': 'ping',
      'logging.level.root': 'warn',
    }),
  );
  expect(log()).toContain('group.readiness lacks readinessState');
});

test('a group that names no indicator fails the start, unless that is allowed', async () => {
  const base = runner().withProperties({ 'management.endpoint.health.group.readiness.include': 'pong' });
  const error = await base.failure();
  expect(error.code).toBe('HEALTH_INDICATOR_UNKNOWN');
  expect(error.message).toContain("Did you mean 'ping'?");
  const app = await serve(base.withProperties({ 'management.endpoint.health.validate-group-membership': false }));
  expect(await app.status('/health/readiness')).toBe(200);
});

test("a status of one's own counts once it is in the order", async () => {
  const base = withIndicators({ queue: () => ({ status: 'DEGRADED' }) });
  expect((await (await serve(base)).json('/health')).status).toBe('UP');
  const app = await serve(
    base.withProperties({
      'management.endpoint.health.status': { order: 'down,degraded,up', httpMapping: { degraded: 429 } },
    }),
  );
  expect([(await app.json('/health')).status, await app.status('/health')]).toEqual(['DEGRADED', 429]);
});

test('the disk is DOWN below its threshold, or when its path is missing', async () => {
  const disk = async (settings: object) =>
    (await serve(runner().withProperties({ ...DETAILS, 'management.health.diskspace': settings }))).json(
      '/health/diskSpace',
    );
  expect(await disk({ threshold: '1KB' })).toMatchObject({ status: 'UP', details: { threshold: 1024 } });
  expect((await disk({ threshold: '4000TB' })).status).toBe('DOWN');
  expect((await disk({ path: 'no/such/folder' })).details.error).toContain('ENOENT');
});

test('indicators and probes can be switched off, and replaced by name', async () => {
  const names = async (properties: object) => {
    const app = await serve(withIndicators({ own: down }).withProperties({ ...DETAILS, ...properties }));
    return Object.keys((await app.json('/health')).components).join();
  };
  expect(await names({ 'management.health.diskspace.enabled': false, 'management.health.own.enabled': false })).toBe(
    'livenessState,ping,readinessState',
  );
  expect(await names({ 'management.health.defaults.enabled': false, 'management.health.ping.enabled': true })).toBe(
    'livenessState,own,ping,readinessState',
  );
  expect(await names({ 'management.endpoint.health.probes.enabled': false })).toBe('diskSpace,own,ping');
  expect(await (await serve(withIndicators({ ping: down }))).status('/health')).toBe(503);
});

test('two indicators of one name are a fault', async () => {
  const error = await runner()
    .withBean(HealthIndicator, { health: down } as unknown as HealthIndicator, { name: 'ping' })
    .failure();
  expect(error.code).toBe('HEALTH_NAME_TAKEN');
});

test('the application can change its own availability', async () => {
  const app = await serve(runner());
  await app.context.publishEvent(new AvailabilityChangeEvent('BROKEN'));
  expect([await app.status('/health/liveness'), await app.status('/health/readiness')]).toEqual([503, 200]);
});

test('readiness drops first at shutdown, and the port stays open for the delay', async () => {
  const app = clientOf(
    await runner().withProperties({ 'management.endpoint.health.probes.shutdown-delay': '1500ms' }).start(),
  );
  await app.status('/health');
  const closed = app.context.close();
  const [readiness, liveness] = await Promise.all([app.json('/health/readiness'), app.json('/health/liveness')]);
  expect([readiness, liveness]).toEqual([{ status: 'OUT_OF_SERVICE' }, { status: 'UP' }]);
  await closed;
  await expect(app.request('/health')).rejects.toThrow('fetch failed');
});

test('a delay that the shutdown would cut off is a fault', async () => {
  const error = await runner().withProperties({ 'management.endpoint.health.probes.shutdown-delay': '1m' }).failure();
  expect(error.code).toBe('SHUTDOWN_DELAY_TOO_LONG');
});

test('an invalid setting is reported once, and a misspelt one is not passed over', async () => {
  const invalid = await runner().withProperties({ 'management.endpoint.health.show-details': 'sometimes' }).failure();
  expect(invalid.faults).toHaveLength(1);
  const misspelt = await runner()
    .withProperties({ 'boot.config.strict': true, 'management.endpoint.health.show-detail': 'always' })
    .failure();
  expect(misspelt.message).toContain("Did you mean 'management.endpoint.health.show-details'?");
});
