export * from '@vernal/autoconfigure-cache';
