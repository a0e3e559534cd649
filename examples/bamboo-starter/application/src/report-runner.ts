import { ApplicationRunner, Component, Inject } from '@vernal/core';
import { BambooServer } from 'bamboo-starter';

@Component()
export class ReportRunner extends ApplicationRunner {
  constructor(@Inject({ optional: true }) private readonly server?: BambooServer) {
    super();
  }

  run(): void {
    console.log(this.server?.describe() ?? 'There is no bamboo server.');
  }
}
