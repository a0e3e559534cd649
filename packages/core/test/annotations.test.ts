import {
  annotatedMembers,
  annotationsOf,
  attribute,
  Autowired,
  Component,
  componentAttributes,
  defineAnnotation,
  Import,
  Inject,
  parametersOf,
  Service,
} from '@vernal/core';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { compile, expectFault, project, runToEnd, start } from './support.js';

const Table = defineAnnotation({
  name: 'Table',
  targets: ['class'],
  attributes: {
    name: attribute.required<string>(),
    schema: attribute.default('public'),
    tags: attribute.list<string>(),
  },
  value: 'name',
});
const Column = defineAnnotation({
  name: 'Column',
  targets: ['field', 'method', 'parameter'],
  attributes: { name: attribute.optional<string>() },
  value: 'name',
});

describe('reading', () => {
  test('attributes are typed, and have their defaults', () => {
    @Table('users', { tags: 'one' })
    class User {}

    const table = annotationsOf(User).get(Table);
    expect(table).toEqual({ name: 'users', schema: 'public', tags: ['one'] });
    expectTypeOf(table).toEqualTypeOf<
      { readonly name: string; readonly schema: string; readonly tags: readonly string[] } | undefined
    >();
    expect(annotationsOf(User).has(Column)).toBe(false);
  });

  test('members are found with their ancestors, and an override keeps what it does not repeat', () => {
    class Base {
      @Column('id') id = 0;
      @Column('old') label() {}
      @Column('kept') total() {}
    }
    class User extends Base {
      @Column() email = '';
      @Column('new') label() {}
      total() {}
    }
    expect(annotatedMembers(User, Column).map(({ name, kind, attributes }) => [name, kind, attributes.name])).toEqual([
      ['id', 'field', 'id'],
      ['label', 'method', 'new'],
      ['total', 'method', 'kept'],
      ['email', 'field', undefined],
    ]);
    expect(annotationsOf(Base, 'label').get(Column)?.name).toBe('old');
  });

  test('parameters have names, types and annotations, whatever stands in the source around them', () => {
    class Tricky {
      text = 'constructor(wrong) {' + `${/[)}]/.source}`;
      nested = class {
        constructor(inner: string) {
          Object.freeze(inner);
        }
      };
      constructor(
        /* a, b */ @Column('c') first: Date,
        { x }: { x: number } = { x: Math.max(1, 2) },
        last: string = ',)',
      ) {
        Object.freeze([first, x, last]);
      }
    }
    expect(parametersOf(Tricky).map(({ name, type, hasDefault }) => [name, type, hasDefault])).toEqual([
      ['first', Date, false],
      [undefined, Object, true],
      ['last', String, true],
    ]);
    expect(parametersOf(Tricky)[0].annotations.get(Column)?.name).toBe('c');
  });

  test('a class passes on only its inherited annotations', () => {
    const Audited = defineAnnotation({ name: 'Audited', targets: ['class'], inherited: true });
    @Audited()
    @Table('base')
    class Base {}
    class Child extends Base {}
    expect([annotationsOf(Child).has(Audited), annotationsOf(Child).has(Table)]).toEqual([true, false]);
  });

  test('a repeatable annotation is read in the order in which it was written', () => {
    const Tag = defineAnnotation({
      name: 'Tag',
      targets: ['class'],
      repeatable: true,
      attributes: { value: attribute.required<string>() },
      value: 'value',
    });
    @Tag('a')
    @Tag('b')
    class Tagged {}
    expect(
      annotationsOf(Tagged)
        .all(Tag)
        .map(({ value }) => value),
    ).toEqual(['a', 'b']);
  });

  test('aliases override the attributes of meta-annotations at any depth', () => {
    const Entity = defineAnnotation({
      name: 'Entity',
      targets: ['class'],
      meta: [Table('unnamed', { schema: 'entities' })],
      attributes: { table: attribute.optional<string>().aliasFor(Table, 'name') },
    });
    const Aggregate = defineAnnotation({
      name: 'Aggregate',
      targets: ['class'],
      meta: [Entity()],
      value: 'store',
      attributes: {
        store: attribute.optional<string>().aliasFor(Entity, 'table'),
        area: attribute.optional<string>().aliasFor(Table, 'schema'),
      },
    });
    @Aggregate('orders', { area: 'sales' })
    class Order {}
    @Aggregate()
    class Plain {}
    expect(annotationsOf(Order).get(Table)).toMatchObject({ name: 'orders', schema: 'sales' });
    expect(annotationsOf(Plain).get(Table)).toMatchObject({ name: 'unnamed', schema: 'entities' });
  });

  test("a stereotype of one's own names a bean", async () => {
    const UseCase = defineAnnotation({
      name: 'UseCase',
      targets: ['class'],
      attributes: componentAttributes,
      value: 'name',
      meta: [Service()],
    });
    @UseCase('checkout')
    class PlaceOrder {}
    expect((await start([PlaceOrder])).getBean('checkout')).toBeInstanceOf(PlaceOrder);
  });
});

describe('misuse', () => {
  const loose = (annotation: unknown) => annotation as any;

  test('on the wrong target', () =>
    expectFault(
      () => {
        class User {
          @Table('users') save() {}
        }
        return User;
      },
      'ANNOTATION_WRONG_TARGET',
      '@Table is on the method User.save',
      'Move it to a class',
      /annotations\.test\.ts:\d+/,
    ));

  test('twice', () =>
    expectFault(
      () => {
        @Table('a')
        @Table('b')
        class User {}
        return User;
      },
      'ANNOTATION_REPEATED',
      'User',
    ));

  test('without parentheses, on each kind of target', async () => {
    const [BareComponent, BareImport, BareAutowired, BareInject] = [Component, Import, Autowired, Inject].map(loose);
    const misuses = {
      Component: () => {
        @BareComponent
        class A {}
        return A;
      },
      Import: () => {
        @BareImport
        class A {}
        return A;
      },
      Autowired: () => {
        class A {
          @BareAutowired field = 1;
        }
        return A;
      },
      Inject: () => {
        class A {
          constructor(@BareInject readonly value: Date) {}
        }
        return A;
      },
    };
    for (const [name, misuse] of Object.entries(misuses))
      await expectFault(misuse, 'ANNOTATION_NOT_CALLED', `Write @${name}().`);
  });

  test('with a missing, unknown or undefined attribute', async () => {
    await expectFault(() => loose(Table)(), 'ANNOTATION_ATTRIBUTE', "needs the attribute 'name'");
    await expectFault(() => loose(Table)('a', { shema: 'b' }), 'ANNOTATION_ATTRIBUTE', "Did you mean 'schema'?");
    await expectFault(() => loose(Import)(Date, undefined), 'ANNOTATION_ATTRIBUTE', 'two files import each other');
  });

  test('with an alias for something that is no meta-annotation', () =>
    expectFault(
      () =>
        defineAnnotation({
          name: 'Odd',
          targets: ['class'],
          attributes: { table: attribute.optional<string>().aliasFor(Table, 'name') },
        }),
      'ANNOTATION_ALIAS',
      'Add Table()',
    ));

  test('compiled as a standard decorator', async () => {
    const root = project({
      'src/main.ts': `import { Component } from '@vernal/core';\n@Component() export class Till {}`,
    });
    const { code, stderr } = await runToEnd(
      compile(root, { experimentalDecorators: false, emitDecoratorMetadata: false }),
    );
    expect(stderr).toContain('Set "experimentalDecorators": true');
    expect(code).toBe(1);
  });
});
