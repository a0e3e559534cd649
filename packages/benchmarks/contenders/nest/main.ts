import { Body, Controller, Get, Module, Param, Post } from '@nestjs/common';
import { Id, type Item, NewItem } from '../common/items.js';
import { ItemService, serve } from './server.js';

@Controller('items')
class ItemController {
  constructor(private readonly items: ItemService) {}

  @Get(':id')
  find(@Param('id', { schema: Id }) id: number): Item {
    return this.items.find(id);
  }

  @Post()
  add(@Body({ schema: NewItem }) item: NewItem): Item {
    return this.items.add(item);
  }
}

@Module({ controllers: [ItemController], providers: [ItemService] })
class ShopModule {}

await serve(ShopModule);
