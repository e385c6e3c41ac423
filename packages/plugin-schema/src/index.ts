export { schema } from './plugin.js';

export { chance } from './builders/chance.js';
export { faker, type FakerOptions } from './builders/faker.js';
export { fromSchema } from './builders/from-schema.js';
export { lorem, type LoremOptions } from './builders/lorem.js';
export { regex } from './builders/regex.js';
export type { JsonSchema } from './graph/documents.js';
export type { Draft } from './graph/drafts.js';
export { sample, type SampleOptions } from './sampling/sample.js';
export type { SchemaOptions } from './sampling/settings.js';
export type { Schema } from './standard/standard.js';
