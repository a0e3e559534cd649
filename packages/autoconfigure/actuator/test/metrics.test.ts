import { MeterRegistry } from '@vernal/autoconfigure-actuator';
import { ApplicationStartup, Service } from '@vernal/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { exposing, runner, serve } from './support.js';

@Service()
class Orders {
  readonly placed;
  readonly checkout;

  constructor(meters: MeterRegistry) {
    this.placed = meters.counter('orders.placed', { help: 'Orders taken.', labelNames: ['region', 'channel'] });
    this.checkout = meters.timer('orders.checkout');
  }
}

async function measured(properties: object = {}) {
  const app = await serve(
    runner()
      .withUserConfiguration(Orders)
      .withProperties({ ...exposing('metrics,prometheus'), ...properties }),
  );
  return { ...app, orders: app.context.getBean(Orders), meters: app.context.getBean(MeterRegistry) };
}

test('the process and the event loop are scraped', async () => {
  const response = await (await measured()).request('/prometheus');
  expect(response.headers.get('content-type')).toContain('text/plain; version=0.0.4');
  const text = await response.text();
  for (const name of [
    'process_resident_memory_bytes',
    'process_uptime_seconds',
    'nodejs_eventloop_active_seconds_total',
    'application_ready_time_seconds',
  ])
    expect(Number(new RegExp(`^${name} (.+)$`, 'm').exec(text)?.[1]), name).toBeGreaterThan(0);
  expect(text).toMatch(/^nodejs_eventloop_lag_p99_seconds /m);
});

test("an application's counter is in both formats, and can be narrowed by tags", async () => {
  const app = await measured({ 'management.metrics.tags.application': 'shop' });
  app.orders.placed.inc({ region: 'eu', channel: 'web' }, 2);
  app.orders.placed.inc({ region: 'us', channel: 'a "b":c' });
  expect(await app.text('/prometheus')).toContain(
    'orders_placed_total{region="us",channel="a \\"b\\":c",application="shop"} 1',
  );
  expect((await app.json('/metrics')).names).toContain('orders.placed');
  expect((await app.json('/metrics/orders.placed')).measurements).toEqual([{ statistic: 'COUNT', value: 3 }]);
  expect(await app.json('/metrics/orders.placed?tag=region:eu&tag=application:shop')).toEqual({
    name: 'orders.placed',
    description: 'Orders taken.',
    measurements: [{ statistic: 'COUNT', value: 2 }],
    availableTags: [{ tag: 'channel', values: ['web'] }],
  });
  const statuses = ['orders.placed?tag=region:asia', 'orders.lost', 'constructor', 'orders.placed?tag=region'].map(
    (path) => app.status(`/metrics/${path}`),
  );
  expect(await Promise.all(statuses)).toEqual([404, 404, 404, 400]);
});

test('a timer has count, total and a maximum that fades', async () => {
  const app = await measured({ 'management.metrics.distribution.slo.orders': '1s,300ms' });
  app.orders.checkout.record(250);
  app.orders.checkout.record(500);
  const values = async () => (await app.json('/metrics/orders.checkout')).measurements;
  expect(await values()).toEqual([
    { statistic: 'COUNT', value: 2 },
    { statistic: 'TOTAL_TIME', value: 0.75 },
    { statistic: 'MAX', value: 0.5 },
  ]);
  expect((await app.text('/prometheus')).match(/orders_checkout_seconds_bucket.*/g)).toEqual([
    'orders_checkout_seconds_bucket{le="0.3"} 1',
    'orders_checkout_seconds_bucket{le="1"} 2',
    'orders_checkout_seconds_bucket{le="+Inf"} 2',
  ]);
  vi.setSystemTime(Date.now() + 121_000);
  onTestFinished(() => void vi.useRealTimers());
  expect((await values())[2].value).toBe(0);
  await expect(app.orders.checkout.time(() => Promise.reject(new Error('declined')))).rejects.toThrow('declined');
  expect((await values())[0].value).toBe(3);
});

test('a gauge is read at each scrape, and one that fails does not spoil it', async () => {
  const app = await measured();
  const readings = [7, -2];
  const gauge = app.meters.gauge('queue.depth', { read: () => readings.shift() ?? Promise.reject(new Error('gone')) });
  expect(app.meters.gauge('queue.depth')).toBe(gauge);
  for (const value of [7, -2, -2]) expect(await app.text('/prometheus')).toContain(`\nqueue_depth ${value}\n`);
});

test('metrics can be switched off by the start of their names', async () => {
  const app = await measured({ 'management.metrics.enable': { all: false, orders: true, 'orders.checkout': false } });
  expect(await app.json('/metrics')).toEqual({ names: ['orders.placed'] });
});

test('no registry is made until something asks for one', async () => {
  const created = await runner().run((context) => context.getBean(ApplicationStartup).steps.map(({ name }) => name));
  expect(created).toContain('healthEndpoint');
  expect(created).not.toContain('meterRegistry');
  expect(
    await runner()
      .withUserConfiguration(Orders)
      .run((context) => context.getBean(Orders).placed.inc),
  ).toBeTypeOf('function');
});

test.for([{}, { 'management.metrics.enable': { all: false, 'nodejs.heap.size.used': true } }])(
  'a metric that prom-client refreshes through a sibling is fresh at each reading, with %j',
  async (properties) => {
    const app = await measured(properties);
    const spy = vi.spyOn(process, 'memoryUsage');
    onTestFinished(() => spy.mockRestore());
    const usage = process.memoryUsage();
    spy.mockReturnValue({ ...usage, heapUsed: 1234 });
    expect((await app.json('/metrics/nodejs.heap.size.used')).measurements).toEqual([
      { statistic: 'VALUE', value: 1234 },
    ]);
    spy.mockReturnValue({ ...usage, heapUsed: 5678 });
    expect(await app.text('/prometheus')).toContain('\nnodejs_heap_size_used_bytes 5678\n');
  },
);

test('a reading that hangs or is no number keeps its last value, and the scrape is answered', async () => {
  const app = await measured();
  const readings: any[] = [7, '12', new Promise(() => {})];
  let signal: AbortSignal | undefined;
  app.meters.gauge('queue.depth', { read: (given) => ((signal = given), readings.shift()) });
  while (readings.length > 0) expect(await app.text('/prometheus')).toContain('\nqueue_depth 7\n');
  expect(signal?.aborted).toBe(true);
});

test('a metric that cannot be made is named', async () => {
  const meters = await MeterRegistry.create();
  const placed = meters.counter('orders.placed', { labelNames: ['region'] });
  expect(meters.counter('orders.placed')).toBe(placed);
  expect(() => meters.counter('orders.placed', { labelNames: ['city'] })).toThrow(/exists with the labels \[region\]/);
  expect(() => meters.gauge('orders.placed.total')).toThrow(/gauge 'orders_placed_total'.*already been registered/);
  expect(() => meters.timer('check out')).toThrow(expect.objectContaining({ code: 'METRIC_INVALID' }));
});
