import { randomUUID } from 'node:crypto';

function withBigints(value: unknown, indent?: number): string {
  // The marker only has to differ from every text in the value, and never reaches the output.
  const marker = randomUUID();
  const text = JSON.stringify(
    value,
    (_key, item: unknown) => (typeof item === 'bigint' ? `${marker}${item}` : item),
    indent,
  );
  return text.replace(new RegExp(`"${marker}(-?\\d+)"`, 'g'), '$1');
}

/** `JSON.stringify`, which here writes a bigint as its digits. It is `undefined` for what JSON leaves out. */
export function jsonText(value: unknown, indent?: number): string | undefined {
  try {
    return JSON.stringify(value, undefined, indent);
  } catch {
    return withBigints(value, indent);
  }
}
