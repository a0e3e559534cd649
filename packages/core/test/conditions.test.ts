import {
  allOf,
  anyOf,
  type ApplicationOptions,
  attribute,
  Bean,
  Component,
  ComponentScan,
  Conditional,
  ConditionalOnBean,
  ConditionalOnCloudPlatform,
  ConditionalOnExpression,
  ConditionalOnMissingBean,
  ConditionalOnMissingPackage,
  ConditionalOnNode,
  ConditionalOnNotWebApplication,
  ConditionalOnPackage,
  ConditionalOnProperty,
  ConditionalOnResource,
  ConditionalOnServiceBinding,
  ConditionalOnSingleCandidate,
  ConditionalOnWebApplication,
  Configuration,
  type Decorator,
  defineCondition,
  Import,
  match,
  noMatch,
  noneOf,
  Primary,
  Profile,
  Service,
} from '@vernal/core';
import { describe, expect, test } from 'vitest';
import { expectFault, folderWith, start } from './support.js';

abstract class Clock {}
@Service()
class SystemClock extends Clock {}
@Component()
class FixedClock extends Clock {}

/** Puts the condition on a component, a configuration and a @Bean method, and gives the one verdict and its reason. */
async function verdictOf(
  condition: () => Decorator,
  options: ApplicationOptions & { files?: any } = {},
  others: any[] = [],
) {
  @Component()
  @condition()
  class OnComponent {}
  @Configuration()
  @condition()
  class OnConfiguration {
    @Bean() inner(): Date {
      return new Date();
    }
  }
  @Configuration()
  class Holder {
    @Bean() @condition() onMethod(): URL {
      return new URL('http://a');
    }
  }
  const context = await start([OnComponent, OnConfiguration, Holder, ...others], options);
  const present = new Set(['onComponent', 'inner', 'onMethod'].map((name) => context.containsBean(name)));
  expect(present.size).toBe(1);
  return `${present.has(true) ? 'yes' : 'no'}: ${context.conditions.verdicts[0].outcomes.map(({ reason }) => reason).join(' & ')}`;
}

const files = {
  'node_modules/driver/package.json': { name: 'driver', version: '2.3.0' },
  'node_modules/server/package.json': { name: 'server', boot: { applicationType: 'server' } },
  'resources/schema.sql': '',
};
const properties = {
  shop: { mode: 'Fast', off: 'off', zero: 0, token: 's3cr3t-token' },
  'boot.profiles.active': 'prod,eu',
};
const env = { KUBERNETES_SERVICE_HOST: 'h', KUBERNETES_SERVICE_PORT: '1' };
const OnWeekday = defineCondition({
  name: 'OnWeekday',
  attributes: { day: attribute.required<string>() },
  value: 'day',
  matches: async (_, { day }) => (day === 'Monday' ? match('it is Monday') : noMatch(`it is not ${day}`)),
});

test.for<[() => Decorator, string]>([
  [() => ConditionalOnProperty('shop.mode'), "yes: shop.mode is 'Fast'"],
  [() => ConditionalOnProperty('shop.off'), "no: shop.off is 'off'"],
  [() => ConditionalOnProperty('shop.zero'), "yes: shop.zero is '0'"],
  [() => ConditionalOnProperty('shop.token'), "yes: shop.token is '******'"],
  [() => ConditionalOnProperty('mode', { prefix: 'shop', havingValue: 'fast' }), "yes: shop.mode is 'Fast'"],
  [() => ConditionalOnProperty('shop.off', { havingValue: false }), "yes: shop.off is 'off'"],
  [
    () => ConditionalOnProperty('shop.mode', { havingValue: 'slow', matchIfMissing: true }),
    "no: shop.mode is 'Fast', not 'slow'",
  ],
  [() => ConditionalOnProperty(['mode', 'absent'], { prefix: 'shop.' }), 'no: shop.absent is not set'],
  [() => ConditionalOnProperty('absent', { matchIfMissing: true }), 'yes: absent is not set, which counts as a match'],
  [() => ConditionalOnExpression("'${shop.mode}' == 'Fast' and ${shop.zero} < 1"), 'yes: '],
  [() => ConditionalOnExpression('${shop.off}'), 'no: ${shop.off} is false'],
  [() => Profile('prod & !us'), "yes: 'prod & !us' matches the active profiles (prod, eu)"],
  [() => Profile('dev', 'us'), "no: 'dev' or 'us' does not match"],
  [() => ConditionalOnPackage('driver', { version: '^2.1' }), 'yes: driver 2.3.0 is installed, which is in ^2.1'],
  [() => ConditionalOnPackage('driver', { version: '>=3' }), 'no: driver 2.3.0 is installed, which is not in >=3'],
  [() => ConditionalOnPackage('driver', 'other'), 'no: other is not installed'],
  [() => ConditionalOnMissingPackage('other'), 'yes: other is not installed'],
  [() => ConditionalOnMissingPackage('driver'), 'no: driver is installed'],
  [() => ConditionalOnResource('classpath:schema.sql'), 'yes: classpath:schema.sql exists'],
  [() => ConditionalOnResource('data.sql'), 'no: data.sql does not exist'],
  [() => ConditionalOnWebApplication(), "yes: the application's type is 'server'"],
  [() => ConditionalOnWebApplication('fetch'), "no: the application's type is 'server'"],
  [() => ConditionalOnNotWebApplication(), 'no: '],
  [() => ConditionalOnCloudPlatform('kubernetes'), "yes: the cloud platform is 'kubernetes'"],
  [() => ConditionalOnCloudPlatform('heroku'), 'no: '],
  [() => ConditionalOnNode('>=20'), `yes: Node ${process.versions.node} is in >=20`],
  [() => ConditionalOnNode('<20'), 'no: '],
  [() => OnWeekday('Monday'), 'yes: it is Monday'],
  [() => Conditional(() => noMatch('never')), 'no: never'],
  [() => Conditional(anyOf(OnWeekday('Friday'), Profile('eu'))), 'yes: it is not Friday; '],
  [() => Conditional(allOf(OnWeekday('Friday'), () => match('sure'))), 'no: it is not Friday; sure'],
  [
    () => Conditional(noneOf(OnWeekday('Friday'), ConditionalOnBean(Clock))),
    'yes: it is not Friday; there is no bean of type Clock',
  ],
])('%$: %1', async ([condition, verdict]) => {
  expect(
    (
      await verdictOf(condition, { files, properties, env, defaultProperties: { 'logging.level.root': 'error' } })
    ).slice(0, verdict.length),
  ).toBe(verdict);
});

test('service bindings come from VCAP_SERVICES or SERVICE_BINDING_ROOT', async () => {
  const vcap = { VCAP_SERVICES: JSON.stringify({ pg: [{ name: 'orders', label: 'postgresql' }] }) };
  const mounted = { SERVICE_BINDING_ROOT: folderWith({ 'orders/type': 'postgresql\n' }) };
  const onOrders = () => ConditionalOnServiceBinding('orders', { type: 'postgresql' });
  expect(await verdictOf(onOrders, { env: vcap })).toMatch(/^yes: VCAP_SERVICES/);
  expect(await verdictOf(onOrders, { env: mounted })).toMatch(/^yes: SERVICE_BINDING_ROOT/);
  expect(await verdictOf(() => ConditionalOnServiceBinding('mail'), { env: { ...vcap, ...mounted } })).toMatch(
    /^no: neither/,
  );
});

describe('bean conditions', () => {
  @Component()
  @Primary()
  class MainClock extends Clock {}

  test.for<[() => Decorator, any[], string]>([
    [() => ConditionalOnBean(Clock), [SystemClock], "yes: found 'systemClock' of type Clock"],
    [() => ConditionalOnBean({ name: 'fixedClock' }), [SystemClock], "no: there is no bean named 'fixedClock'"],
    [() => ConditionalOnBean({ annotation: Service }), [SystemClock], "yes: found 'systemClock' with @Service"],
    [() => ConditionalOnMissingBean(Clock), [SystemClock], "no: found 'systemClock' of type Clock"],
    [
      () => ConditionalOnMissingBean(Clock, { ignored: SystemClock }),
      [SystemClock],
      'yes: there is no bean of type Clock',
    ],
    [() => ConditionalOnSingleCandidate(Clock), [SystemClock], "yes: found 'systemClock' of type Clock"],
    [
      () => ConditionalOnSingleCandidate(Clock),
      [SystemClock, FixedClock],
      "no: found 'systemClock', 'fixedClock' of type Clock, and no single one is primary",
    ],
    [
      () => ConditionalOnSingleCandidate(Clock),
      [SystemClock, MainClock],
      "yes: found 'systemClock', 'mainClock' of type Clock",
    ],
  ])('see beans that are defined after them: %2', async ([condition, others, verdict]) => {
    expect(await verdictOf(condition, {}, others)).toBe(verdict);
  });

  test('give the same beans in any order', async () => {
    @Component()
    @ConditionalOnBean(SystemClock)
    class Alarm {}
    @Component()
    @ConditionalOnBean(Alarm)
    class Snooze {}
    @Component()
    @ConditionalOnMissingBean(Snooze)
    class Silence {}
    for (const sources of [
      [SystemClock, Alarm, Snooze, Silence],
      [Silence, Snooze, Alarm, SystemClock],
    ]) {
      const context = await start(sources);
      expect([Snooze, Silence].map((type) => context.containsBean(type))).toEqual([true, false]);
    }
  });

  test('search the current context, its ancestors, or both', async () => {
    const parent = await start([SystemClock]);
    const verdicts = [];
    for (const search of ['all', 'current', 'ancestors'] as const)
      verdicts.push(await verdictOf(() => ConditionalOnBean(Clock, { search }), { parent }));
    expect(verdicts.map((verdict) => verdict.split(':')[0])).toEqual(['yes', 'no', 'yes']);
  });
});

test.for([() => Profile('absent'), () => ConditionalOnBean(Date)])(
  "a skipped class's imports and scan are skipped with it",
  async (condition) => {
    @Configuration()
    @condition()
    @Import(SystemClock)
    @ComponentScan('./no-such-folder')
    class Skipped {}
    expect((await start([Skipped])).containsBean(Clock)).toBe(false);
  },
);

test('a condition that cannot be decided is a fault with its place', async () => {
  @Component()
  @ConditionalOnExpression('1 +')
  class Unfinished {}
  await expectFault(start([Unfinished]), 'EXPRESSION_INVALID', /conditions\.test\.ts:\d+/);
  @Component()
  @Conditional((() => true) as any)
  class Odd {}
  await expectFault(start([Odd]), 'CONDITION_FAILED', 'match(reason)');
});
