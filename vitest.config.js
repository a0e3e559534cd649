import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    include: ['test/**/*.test.ts', '{packages,examples}/**/test/**/*.test.ts'],
    // Built packages load natively, as they do for users, so a test and a starter share one core.
    server: { deps: { external: [/\/dist\//] } },
    // Many tests only wait for a process or a server, so even two cores keep three workers busy.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
