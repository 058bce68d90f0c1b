/** A short name for a text: 64-bit FNV-1a in two halves. It tells texts apart, and guards against no forgery. */
export function fingerprint(text: string): string {
  let [low, high] = [0x84222325, 0xcbf29ce4];
  for (let index = 0; index < text.length; index++) {
    low = (low ^ text.charCodeAt(index)) >>> 0;
    const product = low * 0x1b3;
    high = (Math.imul(high, 0x1b3) + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return `${high.toString(36)}-${low.toString(36)}`;
}
