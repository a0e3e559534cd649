import { Application, BootApplication } from '@vernal/core';

@BootApplication()
export class ShopApplication {}

await Application.run(ShopApplication);
