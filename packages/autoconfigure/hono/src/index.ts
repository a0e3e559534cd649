export { HonoAutoConfiguration } from './hono-auto-configuration.js';
export { type Hono, HonoCustomizer } from './hono-customizer.js';
