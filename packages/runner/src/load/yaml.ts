import { CST, isPair, isScalar, Lexer, parseDocument, Parser, visit } from 'yaml';
import { LIMITS, pastLimit } from './limits.js';
import { digitKeeper } from './long-integer.js';
import { messageOf, placeAt, shortPath, syntaxError } from './place.js';
import type { Warn } from './types.js';

/** Building the document recurses, and looks up each alias by a search, so both are bounded first. */
function checkLimits(text: string, placeOf: (offset: number) => string): void {
  const parser = new Parser();
  let aliases = 0;
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > LIMITS.depth + 2) throw pastLimit('depth', placeOf(parser.offset));
    if (CST.tokenType(token) === 'alias' && ++aliases > LIMITS.aliases)
      throw pastLimit('aliases', placeOf(parser.offset));
  }
}

/** Parses YAML 1.2, with merge keys. `path` is for messages. */
export function parseYaml(given: string, path: string, warn: Warn): unknown {
  // Text pasted from a page has no-break spaces in its indents and after its keys.
  const text = given.replace(/^[ \u00a0-]*(?:[\w$]+:\u00a0)?/gm, (start) => start.replaceAll('\u00a0', ' '));
  const placeOf = (offset: number) => placeAt(path, text, offset);
  checkLimits(text, placeOf);
  const document = parseDocument(text, { merge: true, prettyErrors: false, logLevel: 'error' });
  // An unknown tag, such as !!js/function, is only a warning to the parser, which would then read it as text.
  const fault = document.errors.at(0) ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (fault) {
    throw syntaxError(
      placeOf(fault.pos[0]),
      fault.code === 'MULTIPLE_DOCS' ? 'A second document starts' : fault.message,
    );
  }

  const keepDigits = digitKeeper(placeOf, warn);
  const anchors = new Set<string | undefined>();
  visit(document, {
    Collection: (_, node) => void anchors.add(node.anchor),
    Alias(_, { source, range }) {
      if (!anchors.has(source))
        throw syntaxError(placeOf(range?.[0] ?? 0), `No anchor &${source} comes before this alias`);
    },
    Scalar(_, node, ancestors) {
      anchors.add(node.anchor);
      const { value, source = '', range } = node;
      if (typeof value !== 'number') return;
      const parent = ancestors.at(-1);
      const key = isPair(parent) && isScalar(parent.key) ? parent.key.value : undefined;
      // A postcode such as 02134 is no number.
      node.value = /^0\d+$/.test(source) ? source : keepDigits(value, source, key, range?.[0] ?? 0);
    },
  });
  try {
    return document.toJS({ maxAliasCount: LIMITS.aliases });
  } catch (error) {
    if (/alias count/.test(messageOf(error))) throw pastLimit('aliases', shortPath(path));
    if (error instanceof RangeError) throw pastLimit('depth', shortPath(path));
    throw syntaxError(shortPath(path), messageOf(error));
  }
}
