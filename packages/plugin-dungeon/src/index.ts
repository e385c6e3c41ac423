export { dungeon } from './plugin.js';
export { restartLoadStream } from './stream.js';
export type { DungeonHook, HookCall, HookEvent, HookFunnel, HookProfile, HookType } from './types.js';
