import { acorn } from './script.js';

/** How `convert` writes a function together with the constants that it uses. */
export const CLOSURE_START = '(function closure() {';

/** The type of the expression that a text is, if it is one. */
function expressionType(text: string): string | undefined {
  try {
    const { body } = acorn().parse(`(${text}\n)`, { ecmaVersion: 'latest' });
    return body.length === 1 && body[0].type === 'ExpressionStatement' ? body[0].expression.type : undefined;
  } catch {
    return undefined;
  }
}

/** A method's source, `hook(record) {…}`, is no expression by itself. */
const isMethod = (text: string) =>
  !/^(?:if|for|while|switch)\b/.test(text) && expressionType(`function ${text}`) === 'FunctionExpression';

/** Ready for more code to follow, even after a comment on its last line. */
function trimmed(source: string): string {
  const text = source.trim().replace(/;$/, '');
  return /\/\/.*$/.test(text) ? `${text}\n` : text;
}

/** An expression for the function that an arrow's `body` stands for: a function, an expression or statements. */
export function functionSource(body: string): string {
  const text = trimmed(body);
  const type = expressionType(text);
  if (type?.endsWith('FunctionExpression') || text.startsWith(CLOSURE_START)) return text;
  if (type) return `() => (${text})`;
  return isMethod(text) ? `function ${text}` : `() => {${text}}`;
}

/** An expression for a hook's text: a function, a method, or statements that declare `hook`. */
export function hookSource(source: string): string {
  const text = trimmed(source);
  if (expressionType(text)) return text;
  return isMethod(text) ? `function ${text}` : `${CLOSURE_START}\n${text};\nreturn hook;\n})()`;
}
