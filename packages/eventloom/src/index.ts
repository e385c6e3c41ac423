export { eventloom as default, type Options } from './eventloom.js';
export type { Scenario } from './scenario.js';

export { computed, definePlugin, EventloomError, field, ScenarioError, Stage, type Result } from '@eventloom/core';
export { fixture, value, type Fixture, type FixtureOptions } from '@eventloom/core';
export { dungeonToJSON, loadFromFile, loadFromText, parseJSONDungeon, validateDungeonShape } from '@eventloom/runner';
