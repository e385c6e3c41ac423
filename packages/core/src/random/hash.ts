/** Scrambles 32 bits one to one, so that flipping any input bit flips about half of the output. */
export function mix(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}

/** 32 bits of a text. Each `salt` gives an unrelated hash. */
export function hashText(text: string, salt = 0): number {
  let hash = mix(salt + 0x3c6ef372);
  const { length } = text;
  for (let i = 0; i < length; i++) {
    // V8 has many kinds of string, and `text.charCodeAt` would be looked up afresh for each character.
    hash = Math.imul(hash ^ String.prototype.charCodeAt.call(text, i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return mix(hash ^ length);
}
