import { BeanDefinition } from '../beans/bean-definition.js';
import type { BeanFactory } from '../beans/bean-factory.js';
import type { LoadedConfiguration } from '../config/load-environment.js';
import {
  BundleMessageSource,
  type Messages,
  MESSAGES_SCHEMA,
  readMessages,
} from '../messages/bundle-message-source.js';
import { MessageSource } from '../messages/message-source.js';

/** Defines the message source of `boot.messages.*`, unless the application has its own. */
export function defineMessageSource(
  { registry }: BeanFactory,
  { environment, resources }: LoadedConfiguration,
  parent: BeanFactory | undefined,
): void {
  if (registry.ownOfType(MessageSource).length > 0) return;
  const inherited = (): MessageSource | undefined =>
    parent?.get(parent.selector.require({ type: MessageSource })) as MessageSource | undefined;
  const definition = new BeanDefinition(
    'messageSource',
    {
      kind: 'factory',
      // The bundles are read while planning, so that their faults join the one report.
      points: () => [
        {
          dependency: {
            kind: 'planned',
            compute: () => readMessages(resources, environment.bind('boot.messages', MESSAGES_SCHEMA)),
          },
          label: () => 'the message source',
        },
      ],
      create: ([messages]) => new BundleMessageSource(messages as Messages, inherited()),
    },
    'Vernal',
  );
  registry.register(definition.configure({ type: MessageSource }));
}
