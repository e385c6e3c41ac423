export * from '@eventloom/plugin-schema';
