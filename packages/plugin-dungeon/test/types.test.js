import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

test('`record` and `meta` are typed by `type`', () => {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
  };
  const program = ts.createProgram([join(import.meta.dirname, 'fixtures/hook-types.ts')], options);
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    return `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
  expect(errors).toEqual([]);
});
