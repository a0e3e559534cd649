export * from '@vernal/autoconfigure-cache/spi';
