// Loads the configuration file in the given folder, looks every key up, and binds them all.
import { loadEnvironment } from '@vernal/core';
import * as z from 'zod';

const [cwd, count] = [process.argv[2]!, Number(process.argv[3])];
const Route = z.object({ host: z.string(), port: z.int(), secure: z.boolean(), maxRetries: z.int(), url: z.string() });
const FIELDS = ['host', 'port', 'secure', 'max-retries', 'url'];
const routeCount = count / FIELDS.length;

const startedAt = performance.now();
const environment = await loadEnvironment({ cwd, args: [], env: {} });
const loadedAt = performance.now();

let found = 0;
for (let index = 0; index < routeCount; index++) {
  for (const field of FIELDS) if (environment.getProperty(`app.routes.r${index}.${field}`) !== undefined) found++;
}
const foundAt = performance.now();

const { routes } = environment.bind('app', z.object({ routes: z.record(z.string(), Route) }));
const boundAt = performance.now();

if (found !== count || Object.keys(routes).length !== routeCount || routes.r7?.url !== 'https://host-7/api') {
  throw new Error('The configuration was not read as it was written.');
}
console.log(JSON.stringify({ load: loadedAt - startedAt, lookUp: foundAt - loadedAt, bind: boundAt - foundAt }));
