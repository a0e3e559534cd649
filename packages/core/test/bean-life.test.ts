import { AsyncLocalStorage } from 'node:async_hooks';
import {
  ApplicationContext,
  Autowired,
  Bean,
  Component,
  Configuration,
  ContextClosedEvent,
  DependsOn,
  EventListener,
  FactoryBean,
  Inject,
  Lazy,
  Lookup,
  Order,
  PostConstruct,
  PreDestroy,
  type Ref,
  Scope,
  SmartLifecycle,
  token,
} from '@vernal/core';
import {
  BeanDefinitionRegistryPostProcessor,
  BeanFactoryPostProcessor,
  BeanPostProcessor,
  type BeanRegistry,
  BeanStore,
} from '@vernal/core/spi';
import { beforeEach, describe, expect, test } from 'vitest';
import { captureLog, expectFault, failureOf, gate, start, tick } from './support.js';

let steps: string[];
beforeEach(() => void (steps = []));
const note = async (step: string) => {
  await tick();
  steps.push(step);
};

describe('life cycle', () => {
  test('each step is awaited, in order', async () => {
    @Component()
    class Part {}
    class Machine {
      constructor() {
        steps.push('constructor');
      }
      @Autowired() take(_part: Part) {
        return note('injection');
      }
      @PostConstruct() warm() {
        return note('@PostConstruct');
      }
      init() {
        return note('initMethod');
      }
      @PreDestroy() cool() {
        return note('@PreDestroy');
      }
      end() {
        return note('destroyMethod');
      }
    }
    @Component()
    class Watcher extends BeanPostProcessor {
      postProcessBeforeInitialization(_: unknown, name: string) {
        return name === 'machine' ? note('before') : undefined;
      }
      postProcessAfterInitialization(_: unknown, name: string) {
        return name === 'machine' ? note('after') : undefined;
      }
    }
    @Configuration()
    class Beans {
      @Bean({ initMethod: 'init', destroyMethod: 'end' }) machine(): Machine {
        return new Machine();
      }
    }
    const context = await start([Part, Beans, Watcher]);
    await Promise.all([context.close(), context.close()]);
    expect(steps).toEqual([
      'constructor',
      'injection',
      'before',
      '@PostConstruct',
      'initMethod',
      'after',
      '@PreDestroy',
      'destroyMethod',
    ]);
  });

  test('destroy methods are inferred for @Bean, run once, and carry on past an error', async () => {
    const log = captureLog();
    class Closeable {
      close() {
        return note('close');
      }
    }
    @Configuration()
    class Beans {
      @Bean() a(): Closeable {
        return new Closeable();
      }
      @Bean() sameAgain(): Closeable {
        return this.a();
      }
      @Bean({ destroyMethod: '' }) kept(): Closeable {
        return new Closeable();
      }
      @Bean() b() {
        return { [Symbol.asyncDispose]: () => note('asyncDispose') };
      }
      @Bean() broken() {
        return {
          close() {
            throw new Error('stuck valve');
          },
        };
      }
      @Bean() c() {
        return { [Symbol.dispose]: () => steps.push('dispose') };
      }
    }
    {
      await using context = await start([Beans]);
      expect(context.isActive).toBe(true);
    }
    expect(steps).toEqual(['dispose', 'asyncDispose', 'close']);
    expect(log.text()).toMatch(/'broken' failed[^]*stuck valve/);
  });

  test('@DependsOn, and a lazy reference, order creation and destruction', async () => {
    class Noted {
      constructor() {
        steps.push(`+${this.constructor.name}`);
      }
      @PreDestroy() end() {
        steps.push(`-${this.constructor.name}`);
      }
    }
    @Component()
    @Lazy()
    class Late extends Noted {
      use() {}
    }
    @Component()
    @DependsOn('schema')
    class Store extends Noted {
      @Lazy() @Autowired() late!: Late;
    }
    @Component()
    class Schema extends Noted {}
    const context = await start([Store, Schema, Late]);
    context.getBean(Store).late.use();
    await context.close();
    expect(steps.slice(0, 4)).toEqual(['+Schema', '+Store', '+Late', '-Store']);
  });

  test('async beans that do not need each other wait at the same time', async () => {
    const [a, b] = [gate(), gate()];
    @Configuration()
    class Beans {
      @Bean({ type: String }) async first() {
        a.open();
        await b.opened;
        return 'first';
      }
      @Bean({ type: Number }) async second() {
        b.open();
        await a.opened;
        return 2;
      }
      @Bean() both(first: string, second: number): Date {
        return new Date(first.length + second);
      }
    }
    expect((await start([Beans])).getBean(Date).getTime()).toBe(7);
  });

  test('a bean that has a then method is not unwrapped', async () => {
    class Query {
      // oxlint-disable-next-line unicorn/no-thenable -- that is the case under test
      then() {
        throw new Error('executed');
      }
    }
    @Configuration()
    class Beans {
      @Bean({ type: String }) async url() {
        return 'db';
      }
      @Bean() query(@Inject('url') _url: string): Query {
        return new Query();
      }
    }
    @Component()
    class User {
      constructor(readonly query: Query) {}
    }
    expect((await start([Beans, User])).getBean(User).query).toBeInstanceOf(Query);
  });

  test('a start that fails half-way destroys what it built, and what was still being awaited', async () => {
    @Configuration()
    class Beans {
      @Bean() early() {
        return { close: () => note('early closed') };
      }
      @Bean({ type: Object }) async slow() {
        await new Promise((resolve) => setTimeout(resolve, 50));
        return { close: () => note('slow closed') };
      }
      @Bean() @DependsOn('slow') never() {
        return note('began too late');
      }
      @Bean() broken(): Date {
        throw new Error('no ink');
      }
    }
    const error = await expectFault(start([Beans]), 'BEAN_CREATION_FAILED', "'broken'", 'no ink');
    expect([steps, (error.cause as Error).message]).toEqual([['slow closed', 'early closed'], 'no ink']);
  });

  test('SmartLifecycle beans start by phase once all beans are ready, and stop in reverse before any is destroyed', async () => {
    class Noted extends SmartLifecycle {
      start() {
        return note(`start ${this.constructor.name}`);
      }
      stop() {
        return note(`stop ${this.constructor.name}`);
      }
    }
    @Component()
    class Server extends Noted {
      phase = 10;
    }
    @Component()
    class Manual extends Noted {
      autoStartup = false;
    }
    @Component()
    class Consumer extends Noted {
      @Autowired() @Inject(() => Queue) queue!: Ref<Queue>;
    }
    @Component()
    class Queue extends Noted {
      @PostConstruct() init() {
        return note('ready');
      }
      @PreDestroy() end() {
        return note('destroyed');
      }
    }
    await (await start([Server, Manual, Consumer, Queue])).close();
    expect(steps).toEqual([
      'ready',
      'start Queue',
      'start Consumer',
      'start Server',
      'stop Server',
      'stop Consumer',
      'stop Queue',
      'destroyed',
    ]);
  });

  test('a stuck stop is named and passed over at the deadline', async () => {
    const log = captureLog();
    @Component()
    class Stuck extends SmartLifecycle {
      start() {}
      stop() {
        return new Promise<void>(() => {});
      }
      @PreDestroy() end() {
        steps.push('destroyed');
      }
    }
    await (await start([Stuck], { properties: { 'boot.lifecycle.timeout-per-shutdown-phase': '20ms' } })).close();
    expect(log.text()).toContain("Gave up waiting for the bean 'stuck' to stop");
    expect(steps).toEqual(['destroyed']);
  });
});

describe('laziness', () => {
  test('concurrent requests for a lazy async bean create it once, and a failure is not kept', async () => {
    let attempts = 0;
    @Component()
    @Lazy()
    class Pool {
      @PostConstruct() async open() {
        await tick();
        if (++attempts === 1) throw new Error('refused');
      }
    }
    const context = await start([Pool]);
    await expectFault(context.getBeanAsync(Pool), 'BEAN_CREATION_FAILED', 'refused');
    const [a, b] = [context.getBeanAsync(Pool), context.getBeanAsync(Pool)];
    await expectFault(() => context.getBean(Pool), 'BEAN_NOT_READY', 'getBeanAsync');
    expect([(await a) === (await b), context.getBean(Pool) === (await a), attempts]).toEqual([true, true, 2]);
  });

  test('lazy initialisation constructs nothing, and still plans everything', async () => {
    class Absent {}
    @Component()
    class Idle {
      constructor() {
        steps.push('idle');
      }
    }
    @Component()
    @Lazy(false)
    class Eager {
      constructor() {
        steps.push('eager');
      }
    }
    @Component()
    class Faulty {
      constructor(readonly absent: Absent) {}
    }
    const properties = { 'boot.main.lazy-initialization': true };
    await start([Idle, Eager], { properties });
    expect(steps).toEqual(['eager']);
    await expectFault(start([Faulty], { properties }), 'BEAN_MISSING', 'Absent');
  });
});

describe('scopes', () => {
  const current = new AsyncLocalStorage<BeanStore>();
  const initializers = [
    (context: ApplicationContext) => context.registry.registerScope('job', { current: () => current.getStore() }),
  ];

  test('a singleton holds a scoped bean through a reference', async () => {
    @Component()
    @Scope('job', { proxy: true })
    class Tally {
      #count = 0;
      add() {
        return ++this.#count;
      }
      @PreDestroy() end() {
        steps.push(`ended at ${this.#count}`);
      }
    }
    @Component()
    class Worker {
      constructor(readonly tally: Tally) {}
    }
    const { tally } = (await start([Tally, Worker], { initializers })).getBean(Worker);
    const [a, b] = [new BeanStore(), new BeanStore()];
    expect([a, a, b].map((store) => current.run(store, () => tally.add()))).toEqual([1, 2, 1]);
    await a.destroy();
    expect([steps, tally instanceof Tally]).toEqual([['ended at 2'], true]);
    await expectFault(() => tally.add(), 'SCOPE_INACTIVE', "'job'");
  });

  test('holding one directly is a fault, also through a prototype', async () => {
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
      constructor(readonly helper: Helper) {}
    }
    await expectFault(
      start([Tally, Helper, Worker], { initializers }),
      'SCOPE_MISMATCH',
      "'worker'",
      "'tally'",
      'proxy: true',
    );
  });

  test('an unknown scope is a fault', () => {
    @Component()
    @Scope('protoype')
    class Tally {}
    return expectFault(start([Tally]), 'SCOPE_UNKNOWN', "Did you mean 'prototype'?");
  });
});

describe('cycles', () => {
  @Component()
  class Hen {
    @Inject(() => Egg) egg!: Ref<Egg>;
    @PostConstruct() init() {
      steps.push(`hen sees ${!!this.egg.hen}`);
    }
  }
  @Component()
  class Egg {
    constructor(readonly hen: Hen) {}
  }

  test('are drawn, with a remedy', () =>
    expectFault(
      start([Hen, Egg]),
      'BEAN_CYCLE',
      /┌─▶ 'hen'[^]*needs[^]*'egg'[^]*└/,
      '@Lazy()',
      'allow-circular-references',
    ));

  test.for([
    [Hen, Egg],
    [Egg, Hen],
  ])('through a field can be allowed, whichever bean comes first', async (sources) => {
    const context = await start(sources, { properties: { 'boot.main.allow-circular-references': true } });
    expect([context.getBean(Hen).egg.hen === context.getBean(Hen), steps]).toEqual([true, ['hen sees true']]);
  });

  test('through constructors cannot be allowed, and @Lazy breaks them', async () => {
    @Component()
    class A {
      constructor(@Inject(() => B) readonly b: Ref<B>) {}
    }
    @Component()
    class B {
      constructor(readonly a: A) {}
    }
    const { message } = await expectFault(start([A, B], { allowCircularReferences: true }), 'BEAN_CYCLE');
    expect(message).not.toContain('allow-circular-references');

    @Component()
    class C {
      constructor(@Lazy() @Inject(() => D) readonly d: Ref<D>) {}
    }
    @Component()
    class D {
      constructor(readonly c: C) {}
    }
    const c = (await start([C, D])).getBean(C);
    expect(c.d.c).toBe(c);
  });

  test('through calls between @Bean methods are found when they happen', () => {
    @Configuration()
    class Beans {
      @Bean() a(): Date {
        return this.b();
      }
      @Bean() b(): Date {
        return this.a();
      }
    }
    return expectFault(start([Beans]), 'BEAN_CYCLE', "'a'", "'b'");
  });
});

describe('post-processors and factory beans', () => {
  test('definitions can be added and edited, and beans replaced', async () => {
    @Component()
    class Till {
      lanes = 1;
    }
    @Component()
    class Adder extends BeanDefinitionRegistryPostProcessor {
      postProcessBeanDefinitionRegistry(registry: BeanRegistry) {
        registry.registerBean(Till);
        registry.remove('unwanted');
      }
    }
    @Component()
    class Editor extends BeanFactoryPostProcessor {
      postProcessBeanFactory(registry: BeanRegistry) {
        Object.assign(registry.get('till')!, {
          scope: 'prototype',
          properties: { lanes: { kind: 'constant', value: 4 } },
        });
      }
    }
    @Component()
    class Unwanted {}
    const tagger = (order: number) => {
      @Component(`tagger${order}`)
      @Order(order)
      class Tagger extends BeanPostProcessor {
        postProcessAfterInitialization(bean: any, name: string) {
          return name === 'till' ? { lanes: `${bean.lanes}-${order}` } : undefined;
        }
      }
      return Tagger;
    };
    const context = await start([Editor, Adder, Unwanted, tagger(2), tagger(1)]);
    expect([
      context.getBean(Till).lanes,
      context.getBean(Till) === context.getBean(Till),
      context.containsBean(Unwanted),
    ]).toEqual(['4-1-2', false, false]);
  });

  test('a FactoryBean stands for what it makes', async () => {
    const CLIENT = token<{ id: number }>('Client');
    @Component('client')
    class ClientFactory extends FactoryBean {
      static objectType = CLIENT;
      async getObject() {
        return { id: 1 };
      }
    }
    @Component('date')
    class DateFactory extends FactoryBean {
      static objectType = Date;
      static singleton = false;
      getObject() {
        return new Date();
      }
    }
    const context = await start([ClientFactory, DateFactory]);
    expect([
      context.getBean(CLIENT),
      context.getBean('&client').constructor,
      context.getBean(Date) === context.getBean(Date),
    ]).toEqual([{ id: 1 }, ClientFactory, false]);

    @Component()
    class Vague extends FactoryBean {
      getObject() {
        return 1;
      }
    }
    await expectFault(start([Vague]), 'BEAN_TYPE_UNKNOWN', 'static objectType');
  });
});

describe('the context', () => {
  @Component()
  class Printer {
    label = 'old';
    @PreDestroy() end() {
      steps.push(`end ${this.label}`);
    }
  }
  @Component()
  class Office {
    constructor(readonly printer: Printer) {}
    @Lookup() current(): Printer {
      throw new Error('replaced by the container');
    }
  }
  const newPrinter = { name: 'printer', type: Printer, factory: () => Object.assign(new Printer(), { label: 'new' }) };

  test('a second definition of a name fails, naming both', async () => {
    @Configuration()
    class Beans {
      @Bean() printer(): Date {
        return new Date();
      }
    }
    await expectFault(
      start([Printer, Beans]),
      'BEAN_NAME_TAKEN',
      /class Printer \(.*bean-life\.test\.ts:\d+/,
      /@Bean Beans\.printer\(\) \(.*bean-life\.test\.ts:\d+/,
    );
    expect(
      (await start([Printer, Beans], { properties: { 'boot.main.allow-bean-definition-overriding': true } })).getBean(
        'printer',
      ),
    ).toBeInstanceOf(Date);
    const context = await start([Printer]);
    await expectFault(() => context.registerBean(newPrinter), 'BEAN_NAME_TAKEN', 'registerBean');
  });

  test('a bean can be replaced while running: look-ups get the new one, and holders keep the old', async () => {
    const context = await start([Printer, Office], { allowBeanDefinitionOverriding: true });
    const office = context.getBean(Office);
    context.registerBean(newPrinter);
    expect([context.getBean(Printer).label, office.current().label, office.printer.label]).toEqual([
      'new',
      'new',
      'old',
    ]);
    await expectFault(() => context.registerBean({ ...newPrinter, inject: ['absent'] }), 'BEAN_MISSING');
    expect(context.getBean(Printer).label).toBe('new');
    await context.close();
    expect(steps.sort()).toEqual(['end new', 'end old']);
  });

  test('beans are registered and found by type and by annotation', async () => {
    const context = await start([Printer]);
    context.registerBean(Office, { name: 'hq' });
    context.registerSingleton('spare', new Printer());
    context.registerBean({ name: 'label', inject: ['printer'], factory: (printer: Printer) => printer.label });
    expect([...context.getBeansOfType(Printer).keys()]).toEqual(['printer', 'spare']);
    expect([...context.getBeansWithAnnotation(Component).keys()]).toEqual(['printer', 'hq', 'spare']);
    expect(context.getBean('label')).toBe('old');
    await context.close();
    expect(steps).toEqual(['end old']);
    expect((await failureOf(() => context.getBean(Printer))).code).toBe('CONTEXT_CLOSED');
  });

  test('a child sees its parent, and closes with it and first', async () => {
    @Component()
    class Branch {
      constructor(readonly printer: Printer) {}
      @EventListener() onClose(_event: ContextClosedEvent) {
        steps.push('closing');
      }
      @PreDestroy() end() {
        steps.push('end branch');
      }
    }
    const parent = await start([Printer], { properties: { from: 'parent' } });
    const child = await start([Branch], { parent, properties: { own: 'child' } });
    expect([
      child.getBean(Branch).printer === parent.getBean(Printer),
      parent.containsBean(Branch),
      child.environment.getProperty('from'),
    ]).toEqual([true, false, 'parent']);
    await parent.close();
    expect([steps, child.isActive]).toEqual([['closing', 'end branch', 'end old'], false]);
  });

  test('two contexts share no bean', async () => {
    expect((await start([Printer])).getBean(Printer)).not.toBe((await start([Printer])).getBean(Printer));
  });
});
