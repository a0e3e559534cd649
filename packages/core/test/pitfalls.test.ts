// Mistakes and combinations that must end in the right result or in a fault, and never in silence.
import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import {
  ApplicationAvailability,
  type ApplicationContext,
  ApplicationRunner,
  Aspect,
  Bean,
  Before,
  Component,
  Configuration,
  EventListener,
  FactoryBean,
  Inject,
  InjectAll,
  Lazy,
  Pointcut,
  PostConstruct,
  PreDestroy,
  Profile,
  Qualifier,
  type Ref,
  Scope,
  SmartLifecycle,
  Value,
} from '@vernal/core';
import type { BeanStore } from '@vernal/core/spi';
import { beforeEach, describe, expect, test } from 'vitest';
import * as z from 'zod';
import { captureLog, environmentOf, expectFault, failureOf, start } from './support.js';

let seen: unknown[];
beforeEach(() => void (seen = []));
class Sale {}
@Component()
class Printer {
  print() {
    seen.push('printed');
  }
}

describe('injection', () => {
  @Configuration()
  class Names {
    @Bean() appName(): string {
      return 'shop';
    }
  }

  test('a string bean goes only to a parameter of its name', async () => {
    @Component()
    class Till {
      constructor(
        readonly appName: string,
        readonly currency: string = 'EUR',
      ) {}
    }
    @Component()
    class Database {
      constructor(readonly url: string) {}
    }
    expect((await start([Names, Till])).getBean(Till)).toEqual({ appName: 'shop', currency: 'EUR' });
    await expectFault(start([Names, Database]), 'BEAN_MISSING', '@Value');
  });

  test('a field with only a qualifier is injected', async () => {
    @Component()
    class Till {
      @Qualifier('printer') output!: Printer;
    }
    expect((await start([Printer, Till])).getBean(Till).output).toBeInstanceOf(Printer);
  });

  test('@Value converts like the initial value, and takes a YAML list or map', async () => {
    @Component()
    class Till {
      @Value('${open}') open = true;
      @Value('${lanes}') lanes = 1;
      @Value('${tags}') tags!: string[];
      @Value('${rates}', { schema: z.record(z.string(), z.number()) }) rates!: object;
    }
    const files = { 'application.yml': 'open: off\nlanes: 5\ntags: [a, b]\nrates: { food: 0.07 }' };
    expect((await start([Till], { files })).getBean(Till)).toEqual({
      open: false,
      lanes: 5,
      tags: ['a', 'b'],
      rates: { food: 0.07 },
    });
  });

  test('a component that no scan takes is said to be one, and a set of beans is a Set', async () => {
    @Component()
    class Till {
      constructor(
        readonly printer: Printer,
        @InjectAll(Printer) readonly all: Set<Printer>,
      ) {}
    }
    @Component()
    class Confused {
      constructor(@Inject(Printer) readonly all: Printer[]) {}
    }
    await expectFault(start([Till]), 'BEAN_MISSING', 'Printer is a component', '@Import(Printer)');
    await expectFault(start([Confused, Printer]), 'TYPE_ERASED', '@InjectAll');
    expect((await start([Till, Printer])).getBean(Till).all.size).toBe(1);
  });

  test('a key without its braces is pointed out', async () => {
    const log = captureLog();
    @Component()
    class Till {
      @Value('shop.name') name!: string;
    }
    await start([Till], { properties: { 'shop.name': 'Corner' } });
    expect(log.text()).toContain("write '${shop.name}'");
  });

  test('a lazy list breaks a cycle', async () => {
    abstract class Handler {
      abstract handle(): unknown;
    }
    @Component()
    class Bus {
      constructor(@Lazy() @InjectAll(Handler) readonly handlers: Handler[]) {}
    }
    @Component()
    class Echo extends Handler {
      constructor(readonly bus: Bus) {
        super();
      }
      handle() {
        return this.bus;
      }
    }
    const bus = (await start([Bus, Echo])).getBean(Bus);
    expect(bus.handlers[0].handle()).toBe(bus);
  });

  test('an optional bean is not missed because its factory does not say its type', () => {
    @Configuration()
    class Beans {
      @Bean() async printer() {
        return new Printer();
      }
    }
    @Component()
    class Till {
      constructor(@Inject(Printer) readonly printer: Ref<Printer> | null = null) {}
    }
    return expectFault(start([Beans, Till]), 'BEAN_TYPE_UNKNOWN', '@Bean({ type: Printer })');
  });

  test('a lazy prototype cannot smuggle a scoped bean into a singleton', () => {
    @Component()
    @Scope('job')
    class Tally {}
    @Component()
    @Scope('prototype')
    class Helper {
      constructor(readonly tally: Tally) {}
    }
    @Component()
    class Worker {
      constructor(@Lazy() readonly helper: Helper) {}
    }
    const current = new AsyncLocalStorage<BeanStore>();
    const initializers = [
      (context: ApplicationContext) => context.registry.registerScope('job', { current: () => current.getStore() }),
    ];
    return expectFault(start([Tally, Helper, Worker], { initializers }), 'SCOPE_MISMATCH');
  });

  test('annotations that would do nothing are faults', async () => {
    @Component()
    class Till {
      setLanes(@Value('1') _lanes: number) {}
      @PostConstruct() init(_printer: Printer) {}
      @PreDestroy() static end() {}
      @Profile('prod') @EventListener(Sale) onSale() {}
    }
    const { faults } = await failureOf(start([Till]));
    expect(faults.map(({ description }) => description.split(' ')[0]).sort()).toEqual([
      'Till.end',
      'Till.init',
      'Till.onSale',
      'Till.setLanes',
    ]);
  });
});

describe('life cycle', () => {
  test('a hook or listener that returns a lazy query runs it', async () => {
    // oxlint-disable-next-line unicorn/no-thenable -- that is the case under test
    const query = (name: string) => ({ then: (done: () => void) => (seen.push(name), done()) });
    @Component()
    class Store {
      @PostConstruct() init() {
        return query('init');
      }
      @EventListener(Sale) on() {
        return query('sale');
      }
    }
    await (await start([Store])).publishEvent(new Sale());
    expect(seen).toEqual(['init', 'sale']);
  });

  test('lazy initialisation loses no runner and no listener', async () => {
    class Job extends ApplicationRunner {
      run() {
        seen.push('ran');
      }
    }
    class Listening extends Printer {
      @EventListener(Sale) on() {
        seen.push('heard');
      }
    }
    @Configuration()
    class Beans {
      @Bean() job() {
        return new Job();
      }
      @Bean() printer(): Printer {
        return new Listening();
      }
    }
    const context = await start([Beans], { lazyInitialization: true });
    context.getBean(Printer);
    await context.publishEvent(new Sale());
    expect(seen).toEqual(['ran', 'heard']);
  });

  test('a life-cycle bean without a phase starts after those that it needs', async () => {
    class Noted extends SmartLifecycle {
      start() {
        seen.push(this.constructor.name);
      }
      stop() {}
    }
    @Component()
    class Broker extends Noted {
      phase = 10;
    }
    @Component()
    class Consumer extends Noted {
      constructor(readonly broker: Broker) {
        super();
      }
    }
    const context = await start([Consumer, Broker]);
    expect(seen).toEqual(['Broker', 'Consumer']);
    await expectFault(() => context.registerBean(Noted), 'BEAN_REGISTERED_LATE', 'SmartLifecycle');
  });

  test("a child's end leaves its parent ready, and a closed context has no listeners and no children", async () => {
    @Component()
    class Ledger {
      @EventListener(Sale) on() {
        seen.push('heard');
      }
    }
    const parent = await start([Ledger]);
    await (await start([], { parent })).close();
    expect(parent.getBean(ApplicationAvailability).readiness).toBe('ACCEPTING_TRAFFIC');
    await parent.close();
    await parent.publishEvent(new Sale());
    expect(seen).toEqual([]);
    await expectFault(start([], { parent }), 'CONTEXT_CLOSED');
  });

  test('a bare --boot.main.dry-run is a dry run', async () => {
    captureLog();
    expect((await start([Printer], { args: ['--boot.main.dry-run'] })).isActive).toBe(false);
  });

  test('a source that is undefined', () =>
    expectFault(start([undefined as any]), 'APPLICATION_SOURCE_INVALID', 'undefined'));
});

describe('advice', () => {
  const printing = Pointcut.method('print');
  @Aspect()
  class Guard {
    order = 2;
    @Before(printing) check() {
      seen.push('guard');
    }
  }

  test("reaches a FactoryBean's product, in the order of the aspects' fields", async () => {
    @Aspect()
    class Outer {
      order = 1;
      @Before(printing) check() {
        seen.push('outer');
      }
    }
    @Component()
    class Maker extends FactoryBean {
      static objectType = Printer;
      getObject() {
        return new Printer();
      }
    }
    (await start([Guard, Outer, Maker])).getBean(Printer).print();
    expect(seen).toEqual(['outer', 'guard', 'printed']);
  });

  test('that could not take effect is a fault or a warning', async () => {
    const log = captureLog();
    @Aspect()
    class Slow {
      @Before(printing) async check() {}
    }
    @Component()
    class NoAspect {
      @Before(printing) check() {}
    }
    @Configuration()
    class Untyped {
      @Bean() guard() {
        return new Guard();
      }
    }
    @Aspect()
    class Stringly {
      @Before('execution(* *(..))' as any) check() {}
    }
    @Component()
    class Frozen extends Printer {
      constructor() {
        super();
        Object.freeze(this);
      }
    }
    await expectFault(start([Printer, Slow]), 'ADVICE_INVALID', 'Slow.check is async, and Printer.print is not');
    await expectFault(start([NoAspect]), 'ADVICE_INVALID', 'Put @Aspect() on NoAspect');
    await expectFault(start([Untyped]), 'ADVICE_INVALID', 'declare that class');
    await expectFault(start([Stringly]), 'ADVICE_INVALID', 'no Pointcut');
    await start([Guard, Frozen]);
    expect(log.text()).toContain("'frozen' is frozen");
  });
});

describe('configuration', () => {
  test('a misspelt condition does not switch a document on', () =>
    expectFault(
      environmentOf({ 'application.yml': 'a: 1\n---\nspring.config.activate.on-profiles: prod' }),
      'PROPERTY_UNKNOWN',
      'on-profiles',
      'application.yml:3',
    ));

  test('a transform that throws is a fault of its key, beside the others', async () => {
    const environment = await environmentOf({}, { properties: { 'shop.site': 'nope', 'shop.lanes': 0 } });
    const schema = z.object({ site: z.string().transform((text) => new URL(text)), lanes: z.int().min(1) });
    expect((await failureOf(() => environment.bind('shop', schema))).message).toMatch(
      /'shop\.site' = "nope" is invalid: Invalid URL[^]*'shop\.lanes' = "0"/,
    );
  });

  test.for([
    'password: *Hunter2',
    'password: !Hunter2',
    'password: &Hunter2',
    "password: 'a${Hunter2}b'",
    'api-keys: Hunter2',
    'password-hash: Hunter2',
    'url: https://Hunter2@example.com/x',
    'dsn: Password=Hunter2;Host=x',
  ])('%s is refused without being shown', async (line) => {
    const bound = environmentOf({ 'application.yml': `shop:\n  ${line}` }).then((environment) =>
      environment.bind('shop', z.record(z.string(), z.int())),
    );
    expect((await failureOf(bound)).message).not.toContain('Hunter2');
  });

  test.for(['Hunter-Xr2', 'Hunter(2', "'a'.Hunter"])(
    'the secret %s is not quoted by an expression that it breaks',
    async (password) => {
      @Component()
      class Database {
        constructor(@Value('#{${db.password}}') readonly password: string) {}
      }
      const { message } = await expectFault(
        start([Database], { properties: { 'db.password': password } }),
        'EXPRESSION_INVALID',
        'needs quotes',
      );
      expect(message).not.toContain('Hunter');
    },
  );

  test('a printed environment shows no value', async () => {
    expect(inspect(await environmentOf({}, { env: { DB_PASSWORD: 'Hunter2' } }), { depth: 9 })).not.toContain(
      'Hunter2',
    );
  });
});
