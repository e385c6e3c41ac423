export * from '@eventloom/plugin-dungeon/utils';
