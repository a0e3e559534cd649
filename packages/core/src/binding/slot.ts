import { joinName } from '../environment/property-name.js';
import type { Property } from '../environment/property-source.js';
import type { Fault } from '../errors/vernal-error.js';
import type { Schema, Shape } from './schema-shape.js';

/** One place in the input, with the properties that went into it. */
export class Slot {
  children: Map<PropertyKey, Slot> | undefined;
  given: { readonly property: Property; readonly text: string } | undefined;
  /** Set when reading has failed here, so that zod's complaint would only repeat it. */
  problem: string | Fault | undefined;
  shape: Shape | undefined;
  /** What was read here, and for which schema. */
  reading: { readonly schema: Schema; readonly input: unknown } | undefined;

  constructor(
    readonly key: string,
    public isSecret: boolean,
    readonly depth = 0,
  ) {}

  child(step: PropertyKey, name: string): Slot {
    const slot = new Slot(joinName(this.key, name), this.isSecret, this.depth + 1);
    (this.children ??= new Map()).set(step, slot);
    return slot;
  }
}
