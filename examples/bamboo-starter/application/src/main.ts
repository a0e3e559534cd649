import { Application, BootApplication } from '@vernal/core';

@BootApplication()
export class BambooApplication {}

await Application.run(BambooApplication);
