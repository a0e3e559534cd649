import { Application, BootApplication } from '@vernal/core';

@BootApplication()
export class ShopApplication {}

await new Application(ShopApplication, { defaultProperties: { 'shop.currency': 'EUR' } }).run();
