import { ExtensionPoint } from '@vernal/core/spi';
import type { Hono } from 'hono';

export type { Hono };

/** A bean that reaches Hono before the controllers are mounted. Its middleware applies to them, and its routes come first. */
export abstract class HonoCustomizer extends ExtensionPoint {
  abstract customize(hono: Hono): unknown;
}
