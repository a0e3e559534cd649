export * from '@vernal/autoconfigure-logging';
