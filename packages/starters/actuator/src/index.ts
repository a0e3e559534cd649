export * from '@vernal/autoconfigure-actuator';
