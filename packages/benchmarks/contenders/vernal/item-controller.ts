import { Service } from '@vernal/core';
import {
  GetMapping,
  PathVariable,
  PostMapping,
  RequestBody,
  ResponseStatus,
  RestController,
} from '@vernal/starter-web';
import { Catalogue, Id, type Item, NewItem } from '../common/items.js';

@Service()
export class ItemService extends Catalogue {}

@RestController('/items')
export class ItemController {
  constructor(private readonly items: ItemService) {}

  @GetMapping('/{id}')
  find(@PathVariable('id', Id) id: number): Item {
    return this.items.find(id);
  }

  @PostMapping()
  @ResponseStatus(201)
  add(@RequestBody(NewItem) item: NewItem): Item {
    return this.items.add(item);
  }
}
