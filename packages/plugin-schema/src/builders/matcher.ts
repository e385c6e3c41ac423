import type { AST } from '@eslint-community/regexpp';
import { loadRegexpp } from '../libraries.js';

/** What Ajv and the samplers need of a regular expression. */
export interface Matcher {
  test(text: string): boolean;
  toString(): string;
}

/** Where a part of an expression can end, given where it can start. */
type Step = (text: string, starts: ReadonlySet<number>) => ReadonlySet<number>;

/** On a text this short, even the worst backtracking is quick. */
const SHORT = 12;
/** A repetition of up to this many rounds cannot multiply the engine's work by much. */
const FEW_ROUNDS = 4;

export function parsePattern({ source, flags }: RegExp): AST.Pattern {
  const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  return new (loadRegexpp().RegExpParser)().parsePattern(source, 0, source.length, modes);
}

/** Whether the engine might take ages over a text that does not match, and `stepOf` can follow the expression. */
function needsSteps(tree: AST.Pattern): boolean {
  let [open, canBacktrack, canFollow] = [0, false, true];
  loadRegexpp().visitRegExpAST(tree, {
    onQuantifierEnter({ min, max }) {
      canBacktrack ||= open > 0 && min < max;
      if (max > FEW_ROUNDS) open++;
    },
    onQuantifierLeave: ({ max }) => void (max > FEW_ROUNDS && open--),
    onAlternativeEnter: ({ parent }) => void (canBacktrack ||= open > 0 && parent.alternatives.length > 1),
    onBackreferenceEnter: () => void (canFollow = false),
    onModifiersEnter: () => void (canFollow = false),
  });
  return canBacktrack && canFollow;
}

function repeated(step: Step, { min, max }: AST.Quantifier): Step {
  return (text, starts) => {
    let latest = starts;
    // More rounds than there are characters must match nothing, and change nothing.
    for (let round = 0; round < Math.min(min, text.length + 1) && latest.size > 0; round++) latest = step(text, latest);
    const ends = new Set(latest);
    for (let round = min; round < max && latest.size > 0; round++) {
      latest = new Set([...step(text, latest)].filter((end) => !ends.has(end)));
      for (const end of latest) ends.add(end);
    }
    return ends;
  };
}

function either({ alternatives }: { alternatives: AST.Alternative[] }, flags: string): Step {
  const branches = alternatives.map(({ elements }) => elements.map((element) => stepOf(element, flags)));
  return (text, starts) =>
    new Set(branches.flatMap((steps) => [...steps.reduce((ends, step) => step(text, ends), starts)]));
}

function stepOf(node: AST.Element, flags: string): Step {
  if (node.type === 'Quantifier') return repeated(stepOf(node.element, flags), node);
  if (node.type === 'Group' || node.type === 'CapturingGroup') return either(node, flags);
  if (node.type === 'Assertion' && node.kind === 'lookahead') {
    const ahead = either(node, flags);
    return (text, starts) => new Set([...starts].filter((at) => ahead(text, new Set([at])).size > 0 !== node.negate));
  }
  const single = new RegExp(node.raw, `${flags}y`);
  return (text, starts) => {
    const ends = new Set<number>();
    for (single.lastIndex of starts) if (single.test(text)) ends.add(single.lastIndex);
    return ends;
  };
}

/**
 * Tests as `expression` does, but never backtracks without end, as `^(a+)+$` does on a near miss. Sampling tries many
 * near misses. For such an expression it follows all the ways to match at once, and is otherwise the expression itself.
 */
export function matcherOf(expression: RegExp): Matcher {
  const tree = parsePattern(expression);
  if (!needsSteps(tree)) return expression;
  const step = either(tree, expression.flags);
  const everywhere = (text: string) => new Set(Array.from({ length: text.length + 1 }, (_, at) => at));
  return {
    test: (text) => (text.length <= SHORT ? expression.test(text) : step(text, everywhere(text)).size > 0),
    // Ajv keeps its expressions under this.
    toString: () => String(expression),
  };
}
