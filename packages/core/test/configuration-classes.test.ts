import {
  attribute,
  Bean,
  Component,
  ConditionalOnMissingBean,
  Configuration,
  ConfigurationProperties,
  defineAnnotation,
  EnableConfigurationProperties,
  Import,
  Lazy,
  PostConstruct,
  PropertySource,
  Scope,
  Value,
} from '@vernal/core';
import {
  DeferredImportSelector,
  ImportBeanDefinitionRegistrar,
  type ImportContext,
  ImportSelector,
} from '@vernal/core/spi';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { expectFault, start, tick } from './support.js';

class Engine {}
class Car {
  constructor(readonly engine: Engine) {}
}

describe('@Bean methods', () => {
  test.for([true, false])('call each other for the managed bean: %s', async (proxyBeanMethods) => {
    @Configuration({ proxyBeanMethods })
    class Beans {
      #made = 0;
      @Bean() car(): Car {
        return new Car(this.engine());
      }
      @Bean() engine(): Engine {
        this.#made++;
        return new Engine();
      }
      get made() {
        return this.#made;
      }
    }
    const context = await start([Beans]);
    expect([context.getBean(Car).engine === context.getBean(Engine), context.getBean(Beans).made]).toEqual([
      proxyBeanMethods,
      proxyBeanMethods ? 1 : 2,
    ]);
  });

  test('async ones call each other too, and a prototype takes arguments', async () => {
    @Configuration()
    class Beans {
      @Bean({ type: Car }) async car() {
        return new Car(await this.engine());
      }
      @Bean({ type: Engine }) async engine() {
        await tick();
        return new Engine();
      }
      @Bean() @Scope('prototype') date(@Value('0') time: number): Date {
        return new Date(time);
      }
    }
    const context = await start([Beans]);
    expect(context.getBean(Car).engine).toBe(context.getBean(Engine));
    expect([context.getBean(Beans).date(5).getTime(), context.getBean(Date).getTime()]).toEqual([5, 0]);
  });

  test('a synchronous call to a bean with an async init method says what to do', () => {
    class Slow {
      @PostConstruct() init() {
        return tick();
      }
    }
    @Configuration()
    class Beans {
      @Bean() car(): Car {
        return new Car(this.slow());
      }
      @Bean() slow(): Slow {
        return new Slow();
      }
    }
    return expectFault(start([Beans]), 'BEAN_NOT_READY', 'Take it as a parameter');
  });

  test('static and inherited ones work, and an override wins', async () => {
    let constructed = false;
    class Base {
      @Bean() car(engine: Engine): Car {
        return new Car(engine);
      }
      @Bean() label(): string {
        return 'base';
      }
    }
    @Configuration()
    @Lazy()
    class Beans extends Base {
      constructor() {
        super();
        constructed = true;
      }
      @Bean() static engine(): Engine {
        return new Engine();
      }
      label() {
        return `${super.label()} and child`;
      }
    }
    const context = await start([Beans]);
    expect([context.getBean(Engine).constructor, constructed]).toEqual([Engine, false]);
    expect([context.getBean(Car).engine === context.getBean(Engine), context.getBean('label')]).toEqual([
      true,
      'base and child',
    ]);
  });

  test('one that returns nothing, or names a method that is not there, is a fault', async () => {
    @Configuration()
    class Forgetful {
      @Bean({ type: Engine }) engine() {}
    }
    @Configuration()
    class Misspelt {
      @Bean({ destroyMethod: 'shutdwn' }) engine(): Engine {
        return new Engine();
      }
    }
    await expectFault(start([Forgetful]), 'BEAN_UNDEFINED', 'Forgetful.engine()');
    await expectFault(start([Misspelt]), 'BEAN_METHOD_MISSING', 'shutdwn');
  });

  test('one whose type was not recorded is never overlooked in silence', async () => {
    @Configuration()
    class Untyped {
      @Bean() mine() {
        return new Engine();
      }
    }
    @Configuration()
    class Defaults {
      @Bean() @ConditionalOnMissingBean() engine(): Engine {
        return new Engine();
      }
    }
    @Component()
    class Garage {
      constructor(readonly engine: Engine) {}
    }
    await expectFault(start([Untyped, Garage]), 'BEAN_MISSING', 'Untyped.mine()', '@Bean({ type: Engine })');
    await expectFault(start([Untyped, Defaults]), 'BEAN_TYPE_UNKNOWN', 'Declare the return type Engine');
    expect((await start([Untyped])).getBean(Engine)).toBeInstanceOf(Engine);
  });
});

describe('@Import', () => {
  test('takes each kind, once, and lets them read the importer', async () => {
    const order: string[] = [];
    @Configuration()
    @Import(Engine)
    class Parts {
      @Bean() car(engine: Engine): Car {
        return new Car(engine);
      }
    }
    class Selected {}
    class Deferred {}
    const sizeOn = ({ annotations }: ImportContext) => annotations.get(EnableGarage)!.size;
    class Selector extends ImportSelector {
      selectImports(context: ImportContext) {
        order.push(`selector ${sizeOn(context)}`);
        return [Selected, Parts];
      }
    }
    class Later extends DeferredImportSelector {
      async selectImports(context: ImportContext) {
        order.push(`deferred ${sizeOn(context)} ${!!context.registry.get('size')}`);
        return [Deferred];
      }
    }
    class Registrar extends ImportBeanDefinitionRegistrar {
      registerBeanDefinitions(context: ImportContext) {
        context.registry.registerSingleton('size', sizeOn(context));
      }
    }
    const EnableGarage = defineAnnotation({
      name: 'EnableGarage',
      targets: ['class'],
      attributes: { size: attribute.default(1) },
      meta: [Import(Later, Selector, Registrar)],
    });
    @EnableGarage({ size: 3 })
    @Import(Parts, Engine)
    class Main {}

    const context = await start([Main]);
    expect([Engine, Car, Selected, Deferred].map((type) => context.getBeansOfType(type).size)).toEqual([1, 1, 1, 1]);
    expect([context.getBean('size'), order]).toEqual([3, ['selector 3', 'deferred 3 true']]);
  });

  test('a cycle is shown', () => {
    @Import(() => B)
    class A {}
    @Import(A)
    class B {}
    return expectFault(start([A]), 'IMPORT_CIRCULAR', 'A -> B -> A');
  });
});

describe('@PropertySource', () => {
  test('ranks below the application files and above the defaults, and a later file beats an earlier', async () => {
    @PropertySource('first.properties', 'classpath:${name}.yml')
    @PropertySource('absent.yml', { ignoreResourceNotFound: true })
    class Main {}
    const { environment } = await start([Main], {
      files: {
        'resources/application.properties': 'name=second\na=application',
        'resources/first.properties': 'a=first\nb=first\nc=first',
        'resources/second.yml': 'a: second\nb: second',
      },
      defaultProperties: { c: 'default', d: 'default' },
    });
    expect(['a', 'b', 'c', 'd'].map((key) => environment.getProperty(key))).toEqual([
      'application',
      'second',
      'first',
      'default',
    ]);
  });

  test('a missing file is a fault', () => {
    @PropertySource('absent.yml')
    class Main {}
    return expectFault(start([Main]), 'RESOURCE_NOT_FOUND', 'absent.yml', 'ignoreResourceNotFound');
  });
});

describe('properties classes', () => {
  class Pool extends ConfigurationProperties(
    'pool',
    z.object({ size: z.int().default(2), hosts: z.array(z.string()).default([]) }),
  ) {
    get isLarge() {
      return this.size > 5;
    }
  }
  class Spare extends ConfigurationProperties('spare', Pool.schema.extend({ warm: z.boolean().default(false) })) {}

  test('are bound, frozen, and can extend a schema under a second prefix', async () => {
    @EnableConfigurationProperties(Pool, Spare)
    class Main {}
    const context = await start([Main], { properties: { pool: { size: 9, hosts: 'a,b' }, 'spare.warm': 'yes' } });
    const pool = context.getBean(Pool);
    expect([pool.size, pool.isLarge, Object.isFrozen(pool), Object.isFrozen(pool.hosts)]).toEqual([
      9,
      true,
      true,
      true,
    ]);
    expect(context.getBean(Spare)).toEqual({ size: 2, hosts: [], warm: true });
  });

  test('work with plain new', () => {
    expect([new Pool().size, new Pool({ size: 7, hosts: [] }).isLarge]).toEqual([2, true]);
  });

  test('want a canonical prefix', () =>
    expectFault(() => ConfigurationProperties('myShop', z.object({})), 'PROPERTIES_CLASS_INVALID', "'my-shop'"));
});
