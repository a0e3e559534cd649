export * from '@vernal/autoconfigure-web/spi';
