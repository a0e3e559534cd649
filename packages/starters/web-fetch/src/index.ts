export * from '@vernal/autoconfigure-hono';
export * from '@vernal/autoconfigure-web';
