// Features of the container where they meet each other.
import {
  After,
  annotatedMembers,
  annotationsOf,
  anyOf,
  Application,
  ApplicationEventPublisher,
  ApplicationListener,
  Aspect,
  Bean,
  Before,
  Component,
  Conditional,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  Configuration,
  ContextClosedEvent,
  EventListener,
  ImportResource,
  Inject,
  type JoinPoint,
  Lazy,
  MessageSource,
  Order,
  Pointcut,
  PostConstruct,
  Primary,
  Scope,
  Value,
} from '@vernal/core';
import { beforeEach, describe, expect, test } from 'vitest';
import { captureLog, expectFault, start, tick } from './support.js';

let seen: unknown[];
beforeEach(() => void (seen = []));
class Mailer {}
class Sale {}

test('a class that is decorated after it was read is read again, with its subclasses', () => {
  class Base {
    open() {}
  }
  class Till extends Base {}
  expect([annotationsOf(Base).has(Primary), annotatedMembers(Till, PostConstruct)]).toEqual([false, []]);
  Primary()(Base);
  PostConstruct()(Base.prototype, 'open');
  expect(annotationsOf(Base).has(Primary)).toBe(true);
  expect(annotatedMembers(Till, PostConstruct).map(({ name }) => name)).toEqual(['open']);
});

describe('nothing absent is injected', () => {
  test('after a parameter with a default', async () => {
    @Component()
    class Signup {
      constructor(
        @Value('${n:3}') readonly n: number = 3,
        readonly mailer: Mailer,
      ) {}
    }
    await expectFault(start([Signup]), 'BEAN_MISSING', "parameter 'mailer'");
  });

  test('from a factory that returns null', async () => {
    @Configuration()
    class Mail {
      @Bean()
      mailer(): Mailer {
        return null;
      }
    }
    await expectFault(start([Mail]), 'BEAN_UNDEFINED', 'returned null');
  });
});

test('a lazy reference can be called, and keeps the members of a function that it holds', async () => {
  @Configuration()
  class Tools {
    @Bean()
    double() {
      return (n: number) => n * 2;
    }
    @Bean()
    api() {
      return { client: Object.assign(() => 'called', { get: () => 'got' }) };
    }
  }
  @Component()
  class User {
    constructor(
      @Lazy() @Inject('double') readonly double: (n: number) => number,
      @Lazy() @Inject('api') readonly api: { client },
    ) {}
  }
  const { double, api } = (await start([Tools, User])).getBean(User);
  expect([double(4), api.client(), api.client.get()]).toEqual([8, 'called', 'got']);
});

describe('closing', () => {
  test('waits for a close that takes a callback', async () => {
    @Configuration()
    class Clients {
      @Bean()
      pool() {
        return { close: (force: boolean) => seen.push(`pool ${force}`) };
      }
      @Bean()
      client(@Inject('pool') _pool) {
        return { close: (callback) => setTimeout(() => callback(void seen.push('client')), 5) };
      }
    }
    await (await start([Clients])).close();
    expect(seen).toEqual(['client', 'pool undefined']);
  });

  test('reaches every listener, even if one fails', async () => {
    @Component()
    class Listeners {
      @EventListener(ContextClosedEvent)
      first() {
        throw new Error('jammed');
      }
      @EventListener(ContextClosedEvent)
      second() {
        seen.push('second');
      }
    }
    const log = captureLog();
    await (await start([Listeners])).close();
    expect(seen).toEqual(['second']);
    expect(log.text()).toMatch(/A listener of ContextClosedEvent failed.*jammed/s);
  });
});

describe('events', () => {
  test('a failure on one that was held names it', async () => {
    @Component()
    class Till {
      constructor(events: ApplicationEventPublisher) {
        void events.publishEvent(new Sale());
      }
      @EventListener(Sale)
      onSale() {
        throw new Error('jammed');
      }
    }
    await expectFault(start([Till]), 'LISTENER_FAILED', 'Sale', 'jammed');
  });

  test.for([false, true])('an order field ranks listeners, with lazy initialization %s', async (lazyInitialization) => {
    @Component()
    class Second {
      @EventListener(Sale)
      @Order(0)
      onSale() {
        seen.push('second');
      }
    }
    @Component()
    class First extends ApplicationListener<Sale> {
      order = -5;
      eventType = Sale;
      onApplicationEvent() {
        seen.push('first');
      }
      @EventListener(Sale)
      onSale() {
        seen.push('first');
      }
    }
    await (await start([Second, First], { lazyInitialization })).publishEvent(new Sale());
    expect(seen).toEqual(['first', 'first', 'second']);
  });

  test('a scoped listener hears nothing outside of its scope', async () => {
    @Component()
    @Scope('job')
    class Tally extends ApplicationListener<Sale> {
      eventType = Sale;
      onApplicationEvent() {
        seen.push('heard');
      }
    }
    const initializers = [(context) => context.registry.registerScope('job', { current: () => undefined })];
    await (await start([Tally], { initializers })).publishEvent(new Sale());
    expect(seen).toEqual([]);
  });
});

describe('advice', () => {
  test('that rejects after a synchronous method is logged', async () => {
    @Component()
    class Till {
      total() {
        return 7;
      }
    }
    @Aspect()
    class Audit {
      @After(Pointcut.type(Till))
      async record() {
        throw new Error('no paper');
      }
    }
    const log = captureLog();
    expect((await start([Till, Audit])).getBean(Till).total()).toBe(7);
    await tick();
    expect(log.text()).toMatch(/The advice Audit.record failed.*no paper/s);
  });

  test('that rejects after a promise reaches the caller, even if the method is not declared async', async () => {
    @Component()
    class Till {
      load() {
        return Promise.resolve(7);
      }
    }
    @Aspect()
    class Guard {
      @After(Pointcut.type(Till))
      async check() {
        throw new Error('denied');
      }
    }
    await expect((await start([Till, Guard])).getBean(Till).load()).rejects.toThrow('denied');
  });

  test('leaves @Bean methods alone', async () => {
    @Configuration()
    class Mail {
      @Bean()
      mailer(): Mailer {
        return new Mailer();
      }
      other() {
        return this.mailer();
      }
    }
    @Aspect()
    class Trace {
      @Before(Pointcut.type(Mail))
      note({ method }: JoinPoint) {
        seen.push(method.name);
      }
    }
    (await start([Mail, Trace])).getBean(Mail).other();
    expect(seen).toEqual(['other']);
  });
});

describe('conditions', () => {
  test('one that needs a bean waits for a later default, however it is written', async () => {
    @Configuration()
    class Features {
      @Bean()
      @Conditional(anyOf(ConditionalOnBean(Mailer)))
      combined(): string {
        return '';
      }
      @Bean()
      @ConditionalOnBean(Mailer)
      @ConditionalOnMissingBean()
      both(): Sale {
        return new Sale();
      }
      @Bean()
      @ConditionalOnMissingBean()
      mailer(): Mailer {
        return new Mailer();
      }
    }
    const context = await start([Features]);
    expect([context.containsBean('combined'), context.containsBean('both')]).toEqual([true, true]);
  });

  test('a property in camel case finds the dashed key', async () => {
    @Component()
    @ConditionalOnProperty('feature.newUi')
    class NewUi {}
    expect((await start([NewUi], { args: ['--feature.new-ui=true'] })).containsBean(NewUi)).toBe(true);
  });
});

test('a misspelt property in XML is pointed out', async () => {
  @ImportResource('beans.xml')
  class Main {}
  const log = captureLog();
  const files = {
    'till.mjs': 'export class Till { lanes = 1 }',
    'resources/beans.xml':
      '<beans><bean id="till" class="./till.mjs#Till"><property name="lnaes" value="2"/></bean></beans>',
  };
  await start([Main], { files });
  expect(log.text()).toMatch("the property 'lnaes' of 'till', so one is added. Did you mean 'lanes'?");
});

test('a message chooses its text by a number', async () => {
  const files = {
    'resources/messages.properties': 'n={1}: {0,choice,0#no file|1#one file|1<{0,number,integer} files}.',
  };
  const messages = (await start([], { files })).getBean(MessageSource);
  expect([-1, 0, 1, 1273].map((n) => messages.getMessage('n', { args: [n, 'A'], locale: 'en' }))).toEqual([
    'A: no file.',
    'A: no file.',
    'A: one file.',
    'A: 1,273 files.',
  ]);
});

test('the properties of an application add up at every level', () => {
  const application = new Application({ properties: { a: { b: 1, list: [1, 2] } } });
  expect(application.with({ properties: { a: { c: 2, list: [3] } } }).options.properties).toEqual({
    a: { b: 1, c: 2, list: [3] },
  });
});
