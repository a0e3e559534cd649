export { FastifyAutoConfiguration } from './fastify-auto-configuration.js';
export { FastifyCustomizer, type FastifyInstance } from './fastify-customizer.js';
