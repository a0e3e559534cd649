import { Application, BootApplication } from '@vernal/core';

@BootApplication()
export class HelloApplication {}

await Application.run(HelloApplication);
