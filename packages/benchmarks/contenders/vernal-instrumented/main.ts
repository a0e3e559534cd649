// The GET with a filter and a request-scoped bean. The installed actuator records its metrics.
import { Application, BootApplication, Component } from '@vernal/core';
import {
  GetMapping,
  PathVariable,
  RequestScope,
  RestController,
  WebFilter,
  type WebRequest,
  type WebResponse,
} from '@vernal/starter-web';
import { Catalogue, Id, type Item } from '../common/items.js';

@Component()
export class NoStoreFilter extends WebFilter {
  async filter(_: WebRequest, next: () => Promise<WebResponse>): Promise<WebResponse> {
    return (await next()).setHeader('cache-control', 'no-store');
  }
}

@Component()
@RequestScope()
export class RequestCatalogue extends Catalogue {}

@RestController('/items')
export class ItemController {
  constructor(private readonly items: RequestCatalogue) {}

  @GetMapping('/{id}')
  find(@PathVariable('id', Id) id: number): Item {
    return this.items.find(id);
  }
}

@BootApplication()
export class InstrumentedApplication {}

await Application.run([InstrumentedApplication, NoStoreFilter, RequestCatalogue, ItemController]);
