import {
  After,
  AfterReturning,
  AfterThrowing,
  annotationsOf,
  ApplicationEventPublisher,
  ApplicationListener,
  Around,
  Aspect,
  Bean,
  Before,
  Component,
  Configuration,
  defineAnnotation,
  EventListener,
  type JoinPoint,
  Lazy,
  MessageSource,
  Order,
  Pointcut,
  PostConstruct,
  type ProceedingJoinPoint,
} from '@vernal/core';
import { Advises, type Method, MethodAdvisor } from '@vernal/core/spi';
import { beforeEach, describe, expect, test } from 'vitest';
import { expectFault, start, tick } from './support.js';

let heard: unknown[];
beforeEach(() => void (heard = []));

describe('events', () => {
  class Sale {
    constructor(readonly amount: number) {}
  }
  class OnlineSale extends Sale {}

  test('go by class, order and condition, and publishing waits for async listeners', async () => {
    @Component()
    @Lazy()
    class Listeners {
      @EventListener() @Order(3) last(sale: Sale) {
        heard.push(`last ${sale.amount}`);
      }
      @EventListener() @Order(1) async first(_event: Sale) {
        await tick();
        heard.push('first');
      }
      @EventListener(OnlineSale, { condition: (sale: Sale) => sale.amount > 10 }) @Order(4) large() {
        heard.push('large');
      }
    }
    @Component()
    @Order(2)
    class Ledger extends ApplicationListener<Sale> {
      eventType = Sale;
      onApplicationEvent() {
        heard.push('ledger');
      }
    }
    const context = await start([Listeners, Ledger]);
    for (const event of [new Sale(50), new OnlineSale(5), new OnlineSale(50), new Date()])
      await context.publishEvent(event);
    expect(heard.join()).toBe('first,ledger,last 50,first,ledger,last 5,first,ledger,last 50,large');
  });

  test("a listener's failure reaches the publisher", async () => {
    @Component()
    class Strict {
      @EventListener() async on(_event: Sale) {
        throw new Error('declined');
      }
    }
    await expect((await start([Strict])).publishEvent(new Sale(1))).rejects.toThrow('declined');
  });

  test('published before the listeners exist are delivered later, in order', async () => {
    @Component()
    class Early {
      constructor(readonly events: ApplicationEventPublisher) {}
      @PostConstruct() async init() {
        await this.events.publishEvent(new Sale(1));
        await this.events.publishEvent(new Sale(2));
      }
    }
    @Component()
    class Late {
      constructor(readonly early: Early) {}
      @EventListener() on(sale: Sale) {
        heard.push(sale.amount);
      }
    }
    await start([Early, Late]);
    expect(heard).toEqual([1, 2]);
  });

  test("a child's events reach its parent, and not the other way", async () => {
    const parent = await start([]);
    const child = await start([], { parent });
    for (const [name, context] of Object.entries({ parent, child }))
      context.addListener({ eventType: Sale, onApplicationEvent: ({ amount }) => heard.push(`${name} ${amount}`) });
    await child.publishEvent(new Sale(1));
    await parent.publishEvent(new Sale(2));
    expect(heard).toEqual(['child 1', 'parent 1', 'parent 2']);
  });

  test('a listener whose event class is unknown is a fault', () => {
    @Component()
    class Vague {
      @EventListener() on(_event: { amount: number }) {}
    }
    return expectFault(start([Vague]), 'TYPE_ERASED', 'Vague.on', '@EventListener(TheEvent)');
  });
});

describe('messages', () => {
  const files = {
    'resources/i18n/shop.properties':
      "hello=Hello {0}\nbye=Bye\nquote=it''s '{0}' and it's {0}\nprice={0} or {0,number,#}",
    'resources/i18n/shop_de.properties': Buffer.from('hello=Grüß dich {0}\nbye=Tschüss', 'latin1'),
    'resources/i18n/shop_de_AT.properties': 'bye=Servus',
    'resources/i18n/shopping.properties': 'bye=wrong bundle',
    'resources/extra.properties': 'bye=hidden\nmore=More',
  };
  const properties = {
    'spring.messages.basename': 'i18n/shop, extra',
    'boot.messages.fallback-to-system-locale': false,
  };

  test.for([
    ['bye', 'de-AT', [], 'Servus'],
    ['hello', 'de_AT', ['{1} $&'], 'Grüß dich {1} $&'],
    ['bye', 'de-CH', [], 'Tschüss'],
    ['bye', 'fr', [], 'Bye'],
    ['more', 'de', [], 'More'],
    ['quote', 'en', ['x'], "it's {0} and it's x"],
    ['price', 'de', [1234], '1.234 or 1234'],
  ] as const)('%s in %s', async ([code, locale, args, text]) => {
    expect((await start([], { files, properties })).getBean(MessageSource).getMessage(code, { locale, args })).toBe(
      text,
    );
  });

  test('a missing bundle gives an empty source', async () => {
    const messages = (await start([])).getBean(MessageSource);
    expect([
      messages.locales,
      messages.findMessage('bye', { locale: '../..' }),
      messages.getMessage('bye', { defaultMessage: '{0}!', args: ['a'] }),
    ]).toEqual([[], undefined, 'a!']);
    await expectFault(() => messages.getMessage('bye'), 'MESSAGE_MISSING', "'bye'");
  });

  test('the code can be its own text, and the encoding can be stated', async () => {
    const context = await start([], {
      files: { 'resources/messages.properties': Buffer.from([0x61, 0x3d, 0xe4]) },
      properties: { 'boot.messages': { useCodeAsDefaultMessage: true, encoding: 'iso-8859-7' } },
    });
    expect(['a', 'unknown'].map((code) => context.getBean(MessageSource).getMessage(code))).toEqual(['δ', 'unknown']);
  });
});

describe('aspects', () => {
  const Traced = defineAnnotation({ name: 'Traced', targets: ['method', 'class'] });
  const traced = Pointcut.annotation(Traced);

  @Component()
  class Shop {
    #stock = 10;
    @Traced() take(count: number) {
      if (count > this.#stock) throw new RangeError('too many');
      heard.push('method');
      return count;
    }
    @Traced() async order(count: number) {
      await tick();
      return this.#stock < count ? Promise.reject(new RangeError('too many')) : (heard.push('method'), count);
    }
    takeTwo() {
      return this.take(2);
    }
    findAll() {
      return 'all';
    }
  }

  @Aspect()
  class Tracer {
    @AfterThrowing(traced) thrown(_: JoinPoint, error: Error) {
      heard.push(`threw ${error.message}`);
    }
    @After(traced) after() {
      heard.push('after');
    }
    @AfterReturning(traced) returned(_: JoinPoint, result: number) {
      heard.push(`returned ${result}`);
    }
    @Before(traced) before({ method, args }: JoinPoint) {
      heard.push(`before ${method.name}(${args.join()})`);
    }
  }

  test('a synchronous method stays synchronous, is advised through this, and keeps its name and annotations', async () => {
    const shop = (await start([Shop, Tracer])).getBean(Shop);
    expect(shop.takeTwo()).toBe(2);
    expect(() => shop.take(11)).toThrow('too many');
    expect(heard).toEqual([
      'before take(2)',
      'method',
      'returned 2',
      'after',
      'before take(11)',
      'threw too many',
      'after',
    ]);
    expect([
      shop.take.name,
      shop.take.length,
      annotationsOf(shop.constructor as typeof Shop, 'take').has(Traced),
    ]).toEqual(['take', 1, true]);
    expect([Object.hasOwn(shop, 'findAll'), Object.keys(shop)]).toEqual([false, []]);
  });

  test('advice after an async method waits for it', async () => {
    const shop = (await start([Shop, Tracer])).getBean(Shop);
    expect(await shop.order(1)).toBe(1);
    await expect(shop.order(11)).rejects.toThrow('too many');
    expect(heard).toEqual([
      'before order(1)',
      'method',
      'returned 1',
      'after',
      'before order(11)',
      'threw too many',
      'after',
    ]);
  });

  test('@Around changes arguments and result or skips the call, and a lower order is further out', async () => {
    @Aspect()
    @Order(2)
    class Inner {
      @Around(traced) around(call: ProceedingJoinPoint) {
        return Number(call.proceed([Number(call.args[0]) + 1])) * 10;
      }
    }
    @Aspect()
    @Order(1)
    class Outer {
      @Around(traced) around(call: ProceedingJoinPoint) {
        return call.args[0] === 0 ? 'skipped' : Number(call.proceed()) + 1;
      }
    }
    const shop = (await start([Shop, Inner, Outer])).getBean(Shop);
    expect([shop.take(1), shop.take(0), await shop.order(0), heard]).toEqual([21, 'skipped', 'skipped', ['method']]);
  });

  test.for([
    [Pointcut.type(Shop).and(Pointcut.not(traced)), ['takeTwo', 'findAll']],
    [Pointcut.method('find???').or(Pointcut.method(/Two$/)), ['takeTwo', 'findAll', 'findOne']],
    [Pointcut.method('Sh?p.take*'), ['take', 'takeTwo']],
  ] as const)('pointcuts combine, and reach plain objects: %#', async ([pointcut, advised]) => {
    @Component()
    @Advises(pointcut)
    class Spy extends MethodAdvisor {
      advise({ name }: { name: string }, proceed: Method) {
        heard.push(name);
        return proceed;
      }
    }
    @Configuration()
    class Beans {
      @Bean() plain() {
        return { findOne() {} };
      }
    }
    await start([Shop, Beans, Spy]);
    expect(heard).toEqual(advised);
  });

  test('a bean that an aspect needs is advised too', async () => {
    @Aspect()
    class Needy {
      constructor(readonly shop: Shop) {
        shop.take(1);
      }
      @Before(traced) before() {
        heard.push('before');
      }
    }
    (await start([Shop, Needy])).getBean(Shop).take(1);
    expect(heard).toEqual(['method', 'before', 'method']);
  });
});
