import { Autowired, Component, Inject, ObjectProvider, Qualifier, token, Value } from '@vernal/core';
import { PlanCheck } from '@vernal/core/spi';
import { expect, test } from 'vitest';
import { expectFault, failureOf, start } from './support.js';

interface Mailer {
  send(): void;
}
@Component()
class SystemClock {}

test('a name that is near another is offered', () => {
  @Component()
  class Till {
    constructor(@Inject('systemClok') readonly clock: SystemClock) {}
  }
  return expectFault(start([SystemClock, Till]), 'BEAN_MISSING', "Did you mean 'systemClock'?");
});

test('a qualifier that nothing has shows the beans of the type', () => {
  @Component()
  class Till {
    constructor(@Qualifier('fast') readonly clock: SystemClock) {}
  }
  return expectFault(
    start([SystemClock, Till]),
    'BEAN_MISSING',
    "with the qualifier 'fast'",
    /'systemClock'.*has the type, but not the qualifier/,
  );
});

test('two tokens of one name are pointed out', () => {
  @Component({ provides: token('Mailer') })
  class Smtp {}
  @Component()
  class Till {
    constructor(@Inject(token('Mailer')) readonly mailer: Mailer) {}
  }
  return expectFault(start([Smtp, Till]), 'BEAN_MISSING', 'another type of that name');
});

test('a bean of the wrong type', () => {
  @Component()
  class Till {
    constructor(@Inject('systemClock') readonly today: Date) {}
  }
  return expectFault(
    start([SystemClock, Till]),
    'BEAN_WRONG_TYPE',
    'is of type SystemClock, and Date is wanted',
    "parameter 'today'",
  );
});

test('each kind of type that is lost at run time has its own remedy', async () => {
  @Component()
  class Till {
    @Autowired() static shared: SystemClock;
    constructor(
      readonly mailer: Mailer,
      readonly clocks: SystemClock[],
      readonly provider: ObjectProvider<SystemClock>,
    ) {}
  }
  const { faults } = await failureOf(start([Till]));
  expect(faults.map(({ code, description, action }) => `${code} ${description} ${action}`)).toEqual([
    expect.stringMatching(
      /TYPE_ERASED.*parameter 'mailer' of Till's constructor.*interface.*import type.*@Inject\(token/,
    ),
    expect.stringMatching(/TYPE_ERASED.*'clocks'.*@InjectAll\(Type\)/),
    expect.stringMatching(/TYPE_ERASED.*'provider'.*@Inject\(Type\)/),
    expect.stringMatching(/INJECTION_STATIC.*Till\.shared/),
  ]);
});

test('an unresolvable placeholder is reported once for all that use it', () => {
  @Component()
  class Till {
    constructor(
      @Value('${shop.nmae}') readonly a: string,
      @Value('${shop.nmae}') readonly b: string,
    ) {}
  }
  return expectFault(
    start([Till], { properties: { 'shop.name': 'x', 'logging.level.root': 'off' } }),
    'PLACEHOLDER_UNRESOLVABLE',
    "Did you mean 'shop.name'?",
    /'a' of Till[^]*'b' of Till/,
  );
});

test("a starter's plan check, and a fault in core's own settings, join the same report", async () => {
  @Component()
  class Routes {
    constructor(readonly today: Date) {}
    @PlanCheck() static *check() {
      yield { code: 'ROUTE_TWICE', description: 'Two routes are equal.', action: 'Drop one.' };
    }
  }
  const { faults } = await failureOf(start([Routes], { args: ['--logging.level.root=loud'] }));
  expect(faults.map(({ code }) => code)).toEqual(['PROPERTY_INVALID', 'BEAN_MISSING', 'ROUTE_TWICE']);
});
