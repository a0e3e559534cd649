import { AsyncLocalStorage } from 'node:async_hooks';
import { defineAnnotation, Scope } from '@vernal/core';
import { BeanFactoryPostProcessor, type BeanRegistry, BeanStore } from '@vernal/core/spi';
import { after } from '../http/handler.js';
import { WebRequest } from '../http/web-request.js';
import type { Stage } from './stage.js';

const SCOPE = 'request';

/** One instance for each request, destroyed when it has been answered. A singleton that injects it sees the current one. */
export const RequestScope = defineAnnotation({
  name: 'RequestScope',
  targets: ['class', 'method'],
  meta: [Scope(SCOPE, { proxy: true })],
});

/** Registers the scope. Requests enter it only if some bean has it, since doing so slows every promise. */
export class RequestScopeRegistrar extends BeanFactoryPostProcessor {
  stage: Stage | undefined;

  postProcessBeanFactory(registry: BeanRegistry): void {
    const storage = new AsyncLocalStorage<{ readonly request: WebRequest; beans: BeanStore | undefined }>();
    registry.registerScope(SCOPE, { current: () => storage.getStore()?.beans });
    if (!registry.definitions.some(({ scope }) => scope === SCOPE)) return;

    registry.registerBean({
      name: 'webRequest',
      type: WebRequest,
      scope: SCOPE,
      scopedProxy: true,
      factory: () => storage.getStore()!.request,
    });
    this.stage = (next) => (request) => {
      const beans = new BeanStore();
      const current: ReturnType<typeof storage.getStore> = { request, beans };
      const destroy = (): Promise<unknown> => beans.destroy().then(() => (current.beans = undefined));
      // The `finally` of a stopped generator may still need the beans.
      const end = (): void => request.linger(request.lingering?.then(destroy) ?? destroy());
      return storage.run(current, () => after(next(request), (response) => response.whenSent(end)));
    };
  }
}
