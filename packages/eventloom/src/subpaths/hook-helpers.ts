export * from '@eventloom/plugin-dungeon/hook-helpers';
