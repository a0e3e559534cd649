export * from '@vernal/autoconfigure-datasource';
