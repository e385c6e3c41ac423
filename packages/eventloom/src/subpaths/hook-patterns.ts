export * from '@eventloom/plugin-dungeon/hook-patterns';
