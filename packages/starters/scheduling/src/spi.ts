export * from '@vernal/autoconfigure-scheduling/spi';
