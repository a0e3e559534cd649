import { Component, ImportResource } from '@vernal/core';
import { expect, test } from 'vitest';
import { expectFault, project, start } from './support.js';

const classes = `export class Printer { closed = false; open() { this.opened = true; } shut() { this.closed = true; } }
export default class Till {
  lanes = 1;
  constructor(printer, label, ...rest) { Object.assign(this, { printer, label, rest }); }
  setOwner(owner) { this.owner = 'set to ' + owner; }
}`;

const startWith = (xml: string, files = {}) =>
  start(['beans.xml'], {
    files: { 'lib.mjs': classes, 'resources/beans.xml': xml, ...files },
    properties: { shop: 'Corner' },
  });

test('beans, values, references, collections, aliases, imports and scans', async () => {
  @Component()
  @ImportResource('classpath:beans.xml')
  class Main {}
  const root = project({
    'lib.js': classes,
    'more/found.js': `import { Component } from '@vernal/core';\nexport class Found {}\nComponent()(Found);`,
    'resources/parts/printer.xml': `<beans><bean id="printer" name="p1, p2" class="./lib.js#Printer" init-method="open" destroy-method="shut"/></beans>`,
    'resources/beans.xml': `<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:context="http://www.springframework.org/schema/context">
  <description>The shop</description>
  <alias name="till" alias="checkout"/>
  <import resource="parts/printer.xml"/>
  <import resource="beans.xml"/>
  <context:component-scan base-package="./more"/>
  <bean id="till" class="./lib.js" scope="prototype">
    <constructor-arg name="label" value="\${shop} &amp; Co"/>
    <constructor-arg ref="p2"/>
    <constructor-arg><value type="int">7</value></constructor-arg>
    <property name="lanes" value="3"/>
    <property name="owner" value="Ines"/>
    <property name="spares"><list><ref bean="printer"/><value>text</value><null/><bean class="./lib.js#Printer"/></list></property>
    <property name="rates"><map value-type="number"><entry key="__proto__" value="1.5"/><entry key="by" value-ref="printer"/></map></property>
  </bean>
  <beans profile="absent"><bean id="skipped" class="./nowhere.js"/></beans>
</beans>`,
  });
  const context = await start([Main], { root, properties: { shop: 'Corner' } });
  const [till, printer] = ['checkout', 'printer'].map((name) => context.getBean<any>(name));
  expect(till).toMatchObject({
    printer,
    label: 'Corner & Co',
    rest: [7],
    lanes: 3,
    owner: 'set to Ines',
    spares: [printer, 'text', null, { closed: false }],
  });
  expect(Object.entries(till.rates)).toEqual([
    ['__proto__', 1.5],
    ['by', printer],
  ]);
  expect([till === context.getBean('till'), context.containsBean('found'), printer.opened]).toEqual([
    false,
    true,
    true,
  ]);
  await context.close();
  expect(printer.closed).toBe(true);
});

test.for([
  ['<beans>\r\n\r\n<baen/></beans>', 'XML_BEANS_INVALID', /<baen> at .*beans\.xml:3 [^]*Did you mean 'bean'/],
  [
    '<beans><!-- 🌿🌿🌿🌿🌿🌿 -->\n<bean clas="x"/>\n\n\n\n\n\n\n</beans>',
    'XML_BEANS_INVALID',
    /beans\.xml:2 [^]*Did you mean 'class'/,
  ],
  ['<beans><bean class="./lib.mjs#Printr"/></beans>', 'XML_BEANS_INVALID', /Did you mean 'Printer'/],
  ['<beans><bean class="./absent.js"/></beans>', 'XML_BEANS_INVALID', /absent\.js, which does not exist/],
  [
    '<beans><bean class="./lib.mjs#Printer"><property name="a"/></bean></beans>',
    'XML_BEANS_INVALID',
    /exactly one value/,
  ],
  [
    '<beans>\n<bean class="./lib.mjs#Printer"><constructor-arg ref="ink"/></bean></beans>',
    'BEAN_MISSING',
    /'ink'[^]*beans\.xml:2/,
  ],
  ['<beans><import resource="absent.xml"/></beans>', 'RESOURCE_NOT_FOUND', /absent\.xml/],
  ['<beans>\n<bean></beans>', 'FILE_SYNTAX', /beans\.xml:2/],
] as const)('a fault names its line: %s', ([xml, code, part]) => expectFault(startWith(xml), code, part));

test('no external entity is resolved', async () => {
  const xml =
    '<!DOCTYPE beans [<!ENTITY leak SYSTEM "private.txt">]>\n<beans><bean class="./lib.mjs#Printer"><property name="a"><value>&leak;</value></property></bean></beans>';
  const { message } = await expectFault(
    startWith(xml, { 'resources/private.txt': 'confidential' }),
    'FILE_SYNTAX',
    "entity isn't defined",
  );
  expect(message).not.toContain('confidential');
});
