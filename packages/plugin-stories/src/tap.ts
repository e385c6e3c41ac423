import { Stage } from '@eventloom/core';

/** Where stories and world events act, in every hook. */
export const TAP = { name: 'stories', stage: Stage.Adjust };
