import { BeanDefinition } from '../beans/bean-definition.js';
import type { BeanFactory } from '../beans/bean-factory.js';
import { BundleMessageSource, MESSAGES_SCHEMA } from '../messages/bundle-message-source.js';
import { MessageSource } from '../messages/message-source.js';
import type { ResourceLoader } from '../resources/resource-loader.js';

type Settings = ConstructorParameters<typeof BundleMessageSource>[1];

/** Defines the message source of `boot.messages.*`, unless the application has its own. */
export function defineMessageSource(
  { registry }: BeanFactory,
  resources: ResourceLoader,
  parent: BeanFactory | undefined,
): void {
  if (registry.ownOfType(MessageSource).length > 0) return;
  const inherited = (): MessageSource | undefined =>
    parent?.get(parent.selector.require({ type: MessageSource })) as MessageSource | undefined;
  const definition = new BeanDefinition(
    'messageSource',
    {
      kind: 'factory',
      points: () => [
        {
          dependency: { kind: 'properties', prefix: 'boot.messages', schema: MESSAGES_SCHEMA },
          label: () => 'the message source',
        },
      ],
      create: ([settings]) => new BundleMessageSource(resources, settings as Settings, inherited()),
    },
    'Vernal',
  );
  registry.register(definition.configure({ type: MessageSource }));
}
