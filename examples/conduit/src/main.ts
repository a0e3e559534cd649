import { Application, BootApplication } from '@vernal/core';

@BootApplication()
export class ConduitApplication {}

await Application.run(ConduitApplication);
