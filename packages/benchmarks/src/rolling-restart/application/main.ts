import { Application, BootApplication } from '@vernal/core';

@BootApplication()
export class NotesApplication {}

await Application.run(NotesApplication);
