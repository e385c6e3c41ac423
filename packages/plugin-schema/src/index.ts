export { schema, type SchemaPluginOptions } from './plugin.js';

export { chance } from './builders/chance.js';
export { faker, type FakerOptions } from './builders/faker.js';
export { fromSchema, type SchemaValue } from './builders/from-schema.js';
export { lorem, type LoremOptions } from './builders/lorem.js';
export { regex } from './builders/regex.js';
export type { JsonSchema } from './graph/documents.js';
export type { Draft } from './graph/drafts.js';
export { sample, type SampleOptions } from './sampling/sample.js';
export type { SchemaOptions } from './sampling/settings.js';
export type { Schema } from './standard/standard.js';

export { describeSchema } from './dictionary/describe.js';
export { formatDictionary, markdown } from './dictionary/markdown.js';
export type { Dictionary, DictionaryEntry, DictionaryFormatter, DictionarySection } from './dictionary/types.js';
export type { Violation } from './graph/judge.js';
export { readPlan, type PlanOptions, type TrackingPlan } from './plans/plan.js';
export type { RowVerdict } from './plans/row-check.js';
export type { ValidatorOptions } from './validation/settings.js';
export { validator, type Validation, type Validator } from './validation/validator.js';
