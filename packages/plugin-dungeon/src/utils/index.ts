export { getChance, initChance } from './chance.js';
export { choose, exhaust, pick, pickAWinner, weighArray, weighChoices } from './choices.js';
export { companyName } from './company-name.js';
export { date, dateRange } from './dates.js';
export { listOf, objectList } from './lists.js';
export { decimal, integer, range, weighNumRange } from './numbers.js';
export type { ValueFunction } from './value-function.js';
