import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

function compile(fixture) {
  const program = ts.createProgram([join(import.meta.dirname, 'fixtures', fixture)], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    lib: ['lib.es2023.d.ts'],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
  });
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    return `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
  return { errors, files: program.getSourceFiles().map(({ fileName }) => fileName) };
}

test('a scenario is typed with every first-party key, and needs no optional peer', () => {
  const { errors, files } = compile('scenario-types.ts');
  expect(errors).toEqual([]);
  expect(files.filter((file) => /sink-mixpanel|store-cloud|packages\/cluster/.test(file))).toEqual([]);
});

test("the optional peers' keys have their plugins' types", () => expect(compile('peer-types.ts').errors).toEqual([]));
