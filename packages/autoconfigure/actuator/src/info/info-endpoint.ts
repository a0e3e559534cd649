import { InjectAll } from '@vernal/core';
import { ExtensionPoint } from '@vernal/core/spi';
import { Endpoint, ReadOperation } from '../endpoint/annotations.js';

export type Info = Readonly<Record<string, unknown>>;

/** A bean that adds entries to `/actuator/info`. */
export abstract class InfoContributor extends ExtensionPoint {
  abstract info(): Info | Promise<Info>;
}

/** `/actuator/info`. Of two contributors with one key, the earlier wins, so the application's beats a starter's. */
@Endpoint('info')
export class InfoEndpoint {
  constructor(@InjectAll(InfoContributor) private readonly contributors: readonly InfoContributor[]) {}

  @ReadOperation()
  async info(): Promise<Info> {
    const parts = await Promise.all(this.contributors.map(async (contributor) => contributor.info()));
    return parts.reduce((earlier, later) => ({ ...later, ...earlier }), {});
  }
}
