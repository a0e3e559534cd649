import { Component } from '@vernal/core';
import {
  GetMapping,
  PostMapping,
  Redirect,
  RequestBody,
  RestController,
  WebFilter,
  WebRequest,
  type WebResponse,
} from '@vernal/starter-web';
import * as z from 'zod';
import { ItemService, ShopProperties } from './items.js';

@RestController()
export class ItemController {
  constructor(
    private readonly items: ItemService,
    private readonly shop: ShopProperties,
  ) {}

  @GetMapping('/')
  home() {
    return new Redirect('/items');
  }

  @GetMapping('/items')
  async list() {
    return { shop: this.shop.name, items: await this.items.names() };
  }

  @PostMapping('/items')
  async add(@RequestBody(z.array(z.string())) names: string[]) {
    await this.items.addAll(names);
  }
}

@Component()
export class EchoFilter extends WebFilter {
  async filter(request: WebRequest, next: () => Promise<WebResponse>) {
    const response = await next();
    if (request.path === '/echo')
      response.headers['x-echo'] = `${request.method} ${request.mediaType} ${await request.text()}`;
    return response;
  }
}
