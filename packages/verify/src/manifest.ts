import { EventloomError } from '@eventloom/core';
import { readManifest, type Manifest } from '@eventloom/sink-files';
import * as v from 'valibot';

const [text, flag, number] = [v.string(), v.boolean(), v.pipe(v.number(), v.finite())];
const texts = v.array(text);
const time = v.pipe(text, v.isoTimestamp());
const listOf = (entries: v.ObjectEntries) => v.optional(v.array(v.object(entries)));

const measured = { label: text, kind: v.picklist(['times', 'share']), declared: number, people: text, sql: text };
const blur = v.optional(v.object({ expected: number, reason: text }));

const measuredStory = v.object({
  id: text,
  says: text,
  isForEveryone: flag,
  when: v.object({ sinceBirth: flag, fromMs: number, toMs: v.nullable(number) }),
  influences: texts,
  measurement: v.variant('against', [
    v.object({ ...measured, blur, against: v.picklist(['rest', 'restAndBefore', 'trend']) }),
    v.object({
      ...measured,
      blur,
      against: v.literal('baseline'),
      baseline: v.object({ rate: number, error: number }),
    }),
  ]),
});

const checkedStory = v.object({
  id: text,
  says: text,
  check: v.object({ sql: text, between: v.tuple([number, number]) }),
});

/** What is read here beyond what `readManifest` checks. Numbers go into SQL as they are, so they must be numbers. */
const schema = v.object({
  window: v.object({ start: time, end: time, days: number }),
  tables: v.array(v.object({ name: text, rows: number, columns: v.array(v.object({ name: text, type: text })) })),
  descriptions: v.object({
    model: v.optional(
      v.object({
        numUsers: number,
        expectedEvents: number,
        events: v.array(v.object({ event: text, standaloneWeight: number })),
        tappedBy: v.optional(texts),
      }),
    ),
    stories: v.optional(v.array(v.lazy((story) => ('check' in Object(story) ? checkedStory : measuredStory)))),
    worldEvents: listOf({ influences: texts }),
    funnels: listOf({ sequence: texts, exclusionEvents: texts, conversionRate: number, timeToConvert: number }),
    personas: listOf({}),
    twin: v.optional(v.record(text, text)),
  }),
});

/** Reads the manifest of the dataset in `folder`, which may have been edited or come from anyone. */
export async function readCheckedManifest(folder: string, name: string | undefined): Promise<Manifest> {
  const manifest = await readManifest(folder, name);
  const [issue] = v.safeParse(schema, manifest, { abortEarly: true }).issues ?? [];
  if (!issue) return manifest;
  const problem = `The manifest in ${folder} cannot be used: ${v.getDotPath(issue)} is not as it was written.`;
  throw new EventloomError('MANIFEST_INVALID', problem, {
    remedy: 'Generate the dataset again, or read it with the version of Eventloom that wrote it.',
  });
}
