import { AUTOCONFIGURE_SCHEMA, ENABLED_SCHEMA } from '../autoconfigure/enable-auto-configuration.js';
import type { Schema } from '../binding/schema-shape.js';
import { ACTIVATE_SCHEMA } from '../config/document.js';
import { MESSAGES_SCHEMA } from '../messages/bundle-message-source.js';
import { CORE_SCHEMAS } from './settings.js';

/** The schema of every property that core reads, by prefix, for references and editors. */
export const coreProperties: Readonly<Record<string, Schema>> = {
  ...CORE_SCHEMAS,
  'boot.autoconfigure': AUTOCONFIGURE_SCHEMA,
  'boot.config.activate': ACTIVATE_SCHEMA,
  'boot.enableautoconfiguration': ENABLED_SCHEMA,
  'boot.messages': MESSAGES_SCHEMA,
};
