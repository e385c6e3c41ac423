const DIGITS = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const DASH = 45;
const VERSION = 52;

/** Writes 122 of the 128 bits as a version 4 UUID. One call of `fromCharCode` gives a flat string, which encodes fast. */
export function formatUuid(a: number, b: number, c: number, d: number): string {
  const h = DIGITS;
  // prettier-ignore
  return String.fromCharCode(
    h[a >>> 28], h[(a >>> 24) & 15], h[(a >>> 20) & 15], h[(a >>> 16) & 15],
    h[(a >>> 12) & 15], h[(a >>> 8) & 15], h[(a >>> 4) & 15], h[a & 15], DASH,
    h[b >>> 28], h[(b >>> 24) & 15], h[(b >>> 20) & 15], h[(b >>> 16) & 15], DASH,
    VERSION, h[(b >>> 8) & 15], h[(b >>> 4) & 15], h[b & 15], DASH,
    h[8 | ((c >>> 28) & 3)], h[(c >>> 24) & 15], h[(c >>> 20) & 15], h[(c >>> 16) & 15], DASH,
    h[(c >>> 12) & 15], h[(c >>> 8) & 15], h[(c >>> 4) & 15], h[c & 15],
    h[d >>> 28], h[(d >>> 24) & 15], h[(d >>> 20) & 15], h[(d >>> 16) & 15],
    h[(d >>> 12) & 15], h[(d >>> 8) & 15], h[(d >>> 4) & 15], h[d & 15],
  );
}
