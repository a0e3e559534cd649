export * from '@vernal/autoconfigure-scheduling';
