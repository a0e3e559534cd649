import { ExtensionPoint } from '@vernal/core/spi';
import type { FastifyInstance } from 'fastify';

export type { FastifyInstance };

/** A bean that reaches Fastify before the controllers are mounted. Its hooks apply to them, and its routes come first. */
export abstract class FastifyCustomizer extends ExtensionPoint {
  abstract customize(fastify: FastifyInstance): unknown;
}
