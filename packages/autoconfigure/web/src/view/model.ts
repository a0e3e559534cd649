import type { WebRequest } from '../http/web-request.js';

/** The values that the view of this request shows. */
export class Model {
  readonly attributes: Record<string, unknown> = {};

  addAttribute(name: string, value: unknown): this {
    this.attributes[name] = value;
    return this;
  }
}

export function modelOf({ attributes }: WebRequest): Model {
  if (!attributes.has(Model)) attributes.set(Model, new Model());
  return attributes.get(Model) as Model;
}
