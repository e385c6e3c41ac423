export { groups } from './plugin.js';
export type { GroupKind, GroupsService } from './types.js';
