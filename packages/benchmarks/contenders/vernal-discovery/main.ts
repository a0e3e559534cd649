// Takes the first step of a start itself, in order to time it.
import { Application, BootApplication } from '@vernal/core';
import { Installation } from '@vernal/core/spi';

@BootApplication()
export class CrowdedApplication {}

const startedAt = performance.now();
const installation = Installation.discover(process.cwd());
const discovery = performance.now() - startedAt;
const context = await new Application(CrowdedApplication, { installation }).run(['--server.port=0']);
const start = performance.now();
await context.close();
console.log(JSON.stringify({ discovery, start, packages: installation.packages.length - 1 }));
