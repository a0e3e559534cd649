export * from '@vernal/autoconfigure-fastify';
export * from '@vernal/autoconfigure-web';
