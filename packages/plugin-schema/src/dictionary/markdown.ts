import { field } from '@eventloom/core';
import { isList, isObject, show } from '../json.js';
import { optionReader, refuseOption } from '../options.js';
import type { Dictionary, DictionaryFormatter } from './types.js';

const EXAMPLE_LENGTH = 60;
const HEADINGS = ['Name', 'Type', 'Required', 'Rules', 'Example', 'Description'];

const oneLine = (text: string) => text.replace(/[\r\n\u2028\u2029]+/g, ' ').trim();

/** A user's text, with all that Markdown or HTML would act on escaped. An underscore inside a word does nothing. */
const plain = (text = '') =>
  oneLine(text)
    .replace(/[\\`*[\]<>|~#]|&(?=\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/^(\d*)([-+=]|[.)](?= ))/, (whole, digits: string, mark: string) =>
      /[.)]/.test(mark) || !digits ? `${digits}\\${mark}` : whole,
    );

/** A code span for a cell, fenced by more backticks than the text has in a row. */
function code(text: string): string {
  const body = oneLine(text).replaceAll('|', '\\|');
  const fence = '`'.repeat(1 + Math.max(0, ...(body.match(/`+/g) ?? []).map((run) => run.length)));
  return fence.length > 1 || body === '' ? `${fence} ${body} ${fence}` : fence + body + fence;
}

function exampleText(example: unknown): string {
  const characters = [
    ...JSON.stringify(example, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner)),
  ];
  return characters.length > EXAMPLE_LENGTH
    ? `${characters.slice(0, EXAMPLE_LENGTH - 1).join('')}…`
    : characters.join('');
}

const tableRow = (cells: readonly string[]) => `| ${cells.join(' | ')} |`;
const paragraphs = (texts: readonly string[]) => texts.filter(Boolean).join('\n\n');

/** The default formatter. Call its functions from your own to change only a part. */
export const markdown: DictionaryFormatter = Object.freeze({
  entry: ({ name, type, isRequired, rules, example, description }) =>
    tableRow([
      code(name),
      plain(type),
      isRequired ? 'yes' : 'no',
      plain(rules.join('; ')),
      example === undefined ? '' : code(exampleText(example)),
      plain(description),
    ]),
  section: ({ title, description, rules }, entries) =>
    paragraphs([
      `## ${plain(title)}`,
      plain(description),
      rules.length > 0 ? `Rules: ${plain(rules.join('; '))}.` : '',
      entries.length > 0
        ? [tableRow(HEADINGS), tableRow(HEADINGS.map(() => '---')), ...entries].join('\n')
        : 'It lists no properties.',
    ]),
  document({ title, description, sections: [first, ...others] }, sections) {
    // A schema on its own needs its title once.
    const isAlone = others.length === 0 && first?.title === title && !description && sections[0].startsWith('## ');
    return `${isAlone ? sections[0].slice(1) : paragraphs([`# ${plain(title)}`, plain(description), ...sections])}\n`;
  },
} satisfies DictionaryFormatter);

const readFormatter = optionReader('a formatter', {
  entry: field.optional(field.callback<DictionaryFormatter['entry']>()),
  section: field.optional(field.callback<DictionaryFormatter['section']>()),
  document: field.optional(field.callback<DictionaryFormatter['document']>()),
});

/** Prints a dictionary in Markdown. `formatter` replaces any of the three functions that do so. */
export function formatDictionary(dictionary: Dictionary, formatter: Partial<DictionaryFormatter> = {}): string {
  if (!isObject(dictionary) || !isList(dictionary.sections))
    refuseOption('It is not a dictionary.', 'Give what `describeSchema`, or the `describe` of a plan, returns.');
  const {
    entry: printEntry = markdown.entry,
    section: printSection = markdown.section,
    document = markdown.document,
  } = readFormatter(formatter);
  const text = (part: string, printed: unknown) =>
    typeof printed === 'string'
      ? printed
      : refuseOption(`The formatter's ${part} gave ${show(printed)}.`, 'Return a text.');
  const sections = dictionary.sections.map((section) => {
    const entries = section.entries.map((entry) => text('entry', printEntry(entry, section)));
    return text('section', printSection(section, entries));
  });
  return text('document', document(dictionary, sections));
}
