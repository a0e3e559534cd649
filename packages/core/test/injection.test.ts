import { EventEmitter } from 'node:events';
import {
  ApplicationContext,
  ApplicationEventPublisher,
  Autowired,
  Bean,
  Component,
  Configuration,
  Environment,
  Fallback,
  Inject,
  InjectAll,
  Lookup,
  ObjectProvider,
  Order,
  Primary,
  Qualifier,
  Resource,
  ResourceLoader,
  Scope,
  Service,
  token,
  Value,
} from '@vernal/core';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { captureLog, expectFault, failureOf, start } from './support.js';

abstract class Clock {}
@Component()
class SystemClock extends Clock {}
@Component()
class FixedClock extends Clock {}

describe('names', () => {
  test('come from the class, the method, the annotation, or a generator', async () => {
    @Service()
    class UserService {}
    @Service()
    class URLService {}
    @Service('named', { aliases: 'nick' })
    class Other {}
    @Configuration()
    class Beans {
      @Bean() appName(): string {
        return 'shop';
      }
      @Bean(['main', 'alias']) method(): Date {
        return new Date(0);
      }
    }
    const context = await start([UserService, URLService, Other, Beans]);
    expect(
      ['userService', 'URLService', 'named', 'nick', 'appName', 'main', 'alias', 'method'].filter(
        (name) => !context.containsBean(name),
      ),
    ).toEqual(['method']);
    expect(context.getBean('alias')).toBe(context.getBean('main'));
    expect(
      (await start([UserService], { beanNameGenerator: ({ name }) => `my${name}` })).containsBean('myUserService'),
    ).toBe(true);
  });
});

describe('choosing', () => {
  test('goes by type, then qualifier, then primary, then name', async () => {
    @Component()
    @Primary()
    class MainClock extends Clock {}
    @Component()
    @Qualifier('slow')
    class SlowClock extends Clock {}
    @Component()
    class Till {
      constructor(
        readonly fixedClock: Clock,
        @Qualifier('slow') readonly labelled: Clock,
        @Qualifier('systemClock') readonly named: Clock,
      ) {}
    }
    const withPrimary = (await start([SystemClock, FixedClock, MainClock, SlowClock, Till])).getBean(Till);
    expect([withPrimary.fixedClock, withPrimary.labelled, withPrimary.named].map((each) => each.constructor)).toEqual([
      MainClock,
      SlowClock,
      SystemClock,
    ]);
    expect((await start([SystemClock, FixedClock, SlowClock, Till])).getBean(Till).fixedClock).toBeInstanceOf(
      FixedClock,
    );
  });

  test('a fallback is taken only when nothing else is there', async () => {
    @Component()
    @Fallback()
    class SpareClock extends Clock {}
    expect((await start([SpareClock, SystemClock])).getBean(Clock)).toBeInstanceOf(SystemClock);
    expect((await start([SpareClock])).getBean(Clock)).toBeInstanceOf(SpareClock);
  });

  test('@Resource goes by name first, and by type if its own name finds nothing', async () => {
    @Component()
    @Primary()
    class MainClock extends Clock {}
    @Component()
    class Till {
      @Resource() fixedClock!: Clock;
      @Resource('systemClock') other!: Clock;
      @Resource() anything!: Clock;
    }
    const till = (await start([SystemClock, FixedClock, MainClock, Till])).getBean(Till);
    expect([till.fixedClock, till.other, till.anything].map((each) => each.constructor)).toEqual([
      FixedClock,
      SystemClock,
      MainClock,
    ]);
  });

  test('a decorator of a type gets the other bean of that type, not itself', async () => {
    @Component()
    @Primary()
    class CachingClock extends Clock {
      constructor(readonly inner: Clock) {
        super();
      }
    }
    expect((await start([CachingClock, SystemClock])).getBean(CachingClock).inner).toBeInstanceOf(SystemClock);
  });

  test('tokens and names stand for interfaces', async () => {
    interface Mailer {
      send(): string;
    }
    const MAILER = token<Mailer>('Mailer');
    @Component({ provides: MAILER })
    class Smtp implements Mailer {
      send() {
        return 'sent';
      }
    }
    @Component()
    class Signup {
      constructor(
        @Inject(MAILER) readonly a: Mailer,
        @Inject('smtp') readonly b: Mailer,
        @Inject(() => Smtp) readonly c: Mailer,
      ) {}
    }
    const { a, b, c } = (await start([Smtp, Signup])).getBean(Signup);
    expect([a.send(), b, c]).toEqual(['sent', a, a]);
  });
});

describe('places', () => {
  test('constructor, field, method and @Bean parameter', async () => {
    @Configuration()
    class Till {
      @Autowired() field!: Clock;
      viaMethod?: Clock;
      constructor(readonly viaConstructor: Clock) {}
      @Autowired() setClock(clock: Clock) {
        this.viaMethod = clock;
      }
      @Bean({ type: token('holder') }) holder(clock: Clock) {
        return { clock };
      }
    }
    const context = await start([SystemClock, Till]);
    const { field, viaMethod, viaConstructor } = context.getBean(Till);
    for (const each of [field, viaMethod, viaConstructor, context.getBean<{ clock: Clock }>('holder').clock])
      expect(each).toBe(context.getBean(Clock));
  });

  test('an inherited constructor is injected, and an own or a built-in one is respected', async () => {
    class Base {
      constructor(@Inject() readonly clock: Clock) {}
    }
    @Component()
    class Heir extends Base {
      extra = 1;
    }
    @Component()
    class Independent extends Base {
      constructor() {
        super(new FixedClock());
      }
    }
    @Component()
    class Bus extends EventEmitter {}
    const context = await start([SystemClock, Heir, Independent, Bus]);
    expect(context.getBean(Heir).clock).toBeInstanceOf(SystemClock);
    expect(context.getBean(Independent).clock).toBeInstanceOf(FixedClock);
    expect(context.getBean(EventEmitter)).toBeInstanceOf(Bus);
  });

  test('an inherited constructor whose types were never recorded is a fault', () => {
    class Base {
      constructor(readonly clock: Clock) {}
    }
    @Component()
    class Heir extends Base {}
    return expectFault(
      start([SystemClock, Heir]),
      'TYPE_METADATA_MISSING',
      "parameter 'clock' of Heir's constructor",
      'inherited constructor',
    );
  });

  test('the context, environment, resource loader and event publisher are beans', async () => {
    @Component()
    class Aware {
      constructor(
        readonly context: ApplicationContext,
        readonly environment: Environment,
        readonly resources: ResourceLoader,
        readonly events: ApplicationEventPublisher,
      ) {}
    }
    const context = await start([Aware]);
    const aware = context.getBean(Aware);
    expect([
      aware.context === context,
      aware.environment === context.environment,
      aware.resources === context.resources,
    ]).toEqual([true, true, true]);
    expect(aware.events).toBeInstanceOf(ApplicationEventPublisher);
  });
});

describe('several, or none', () => {
  test('@InjectAll gives an ordered list, a map by name, or nothing', async () => {
    @Component()
    @Order(2)
    class Second extends Clock {}
    @Component()
    class First extends Clock {
      order = 1;
    }
    @Component()
    class Shelf {
      constructor(
        @InjectAll(Clock) readonly list: Clock[],
        @InjectAll(Clock) readonly byName: Map<string, Clock>,
        @InjectAll(Date) readonly none: Date[],
      ) {}
    }
    const { list, byName, none } = (await start([SystemClock, Second, First, Shelf])).getBean(Shelf);
    expect(list.map((each) => each.constructor)).toEqual([First, Second, SystemClock]);
    expect([[...byName.keys()], none]).toEqual([['first', 'second', 'systemClock'], []]);
  });

  test('optional injection leaves defaults alone', async () => {
    const spare = new FixedClock();
    @Component()
    class Till {
      @Autowired({ required: false }) field: Clock = spare;
      wasCalled = false;
      constructor(
        @Inject({ optional: true }) readonly absent?: Clock,
        readonly defaulted: Clock = spare,
        readonly retries = 3,
      ) {}
      @Autowired({ required: false }) setClock(_clock: Clock) {
        this.wasCalled = true;
      }
    }
    expect((await start([Till])).getBean(Till)).toMatchObject({
      field: spare,
      absent: undefined,
      defaulted: spare,
      retries: 3,
      wasCalled: false,
    });
  });

  test('an ObjectProvider and a @Lookup method ask each time', async () => {
    @Component()
    @Scope('prototype')
    class Ticket {
      constructor(readonly clock: Clock) {}
    }
    @Component()
    class Desk {
      constructor(
        @Inject(Ticket) readonly tickets: ObjectProvider<Ticket>,
        @Inject(Date) readonly dates: ObjectProvider<Date>,
      ) {}
      @Lookup() next(_clock?: Clock): Ticket {
        throw new Error('replaced by the container');
      }
      @Lookup(Ticket) async later(): Promise<Ticket> {
        throw new Error('replaced by the container');
      }
    }
    const context = await start([SystemClock, Ticket, Desk]);
    const desk = context.getBean(Desk);
    expect(
      new Set([desk.tickets.get(), await desk.tickets.getAsync(), desk.next(), desk.next(), await desk.later()]).size,
    ).toBe(5);
    expect(desk.next(new FixedClock()).clock).toBeInstanceOf(FixedClock);
    expect([desk.dates.getIfAvailable(), desk.dates.getAll()]).toEqual([undefined, []]);
    const clocks = (await start([SystemClock, FixedClock])).getBeanProvider(Clock);
    expect([clocks.getIfUnique(), clocks.getAll().length]).toEqual([undefined, 2]);
  });
});

describe('@Value', () => {
  const properties = {
    port: '80',
    on: 'off',
    hosts: 'a, b',
    day: '2030-01-02',
    'till.lanes': 'several',
    'db.password': 'wrong-kind-1',
  };

  test('converts to the declared type, or by a schema', async () => {
    @Component()
    class Settings {
      @Value('${port}') port!: number;
      @Value('${on}') on!: boolean;
      @Value('${port}') text!: string;
      @Value('${hosts}') hosts!: string[];
      @Value('${day}') day!: Date;
      @Value('${absent:#{null}}') nothing!: string | null;
      @Value('#{${port} + 1}') next!: string;
      @Value('${port},81', { schema: z.array(z.int()) }) ports!: number[];
      @Value('#{{a: 1}}', { schema: z.object({ a: z.string() }) }) map!: object;
    }
    expect((await start([Settings], { properties })).getBean(Settings)).toEqual({
      port: 80,
      on: false,
      text: '80',
      hosts: ['a', 'b'],
      day: new Date('2030-01-02'),
      nothing: null,
      next: '81',
      ports: [80, 81],
      map: { a: '1' },
    });
  });

  test('a bean in an expression is a planned dependency', async () => {
    @Component()
    class User {
      constructor(@Value('#{serverProperty.url}/#{@serverProperty.path(2)}') readonly url: string) {}
    }
    @Component()
    class ServerProperty {
      url = 'http://a';
      path(version: number) {
        return `v${version}`;
      }
    }
    const context = await start([User, ServerProperty]);
    expect([context.getBean(User).url, context.dependenciesOf('user')]).toEqual(['http://a/v2', ['serverProperty']]);
    await expectFault(start([User], { dryRun: true }), 'BEAN_MISSING', "named 'serverProperty'");
  });

  test('a value that does not convert names its key, and hides a secret', async () => {
    @Component()
    class Till {
      constructor(
        @Value('${till.lanes}') readonly lanes: number,
        @Value('${db.password}') readonly pin: number,
      ) {}
    }
    const { message, faults } = await failureOf(start([Till], { properties }));
    expect(faults.map(({ code }) => code)).toEqual(['PROPERTY_INVALID', 'PROPERTY_INVALID']);
    expect(message).toMatch(/'till\.lanes' = "several".*expected a number[^]*parameter 'lanes'/);
    expect(message).not.toContain('wrong-kind-1');
  });

  test('text that looks typed, where no type was recorded, is pointed out', async () => {
    const log = captureLog();
    @Component()
    class Till {
      @Value('${port}') port: number | null = null;
    }
    await start([Till], { properties });
    expect(log.text()).toMatch(/WARN.*field Till\.port is injected as text/);
  });
});
