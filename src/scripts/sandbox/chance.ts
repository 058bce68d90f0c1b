import { seededRandom } from "../../base/random";
import type { Chance } from "../protocol";

function uuidOf(bytes: Uint8Array): string {
  const digits = [...bytes].map((byte, index) =>
    (index === 6 ? (byte & 0x0f) | 0x40 : index === 8 ? (byte & 0x3f) | 0x80 : byte).toString(16).padStart(2, "0"),
  );
  return digits.join("").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** Makes the realm's random numbers the run's. Once its bytes are used up, `crypto` gives new ones. */
export function useChance({ seed, bytes }: Chance): void {
  // The tokens draw on the seed itself, and code must not repeat their numbers.
  Math.random = seededRandom(~seed);
  const fresh = crypto.getRandomValues.bind(crypto);
  let used = 0;
  const getRandomValues = <T extends ArrayBufferView<ArrayBuffer>>(array: T): T => {
    fresh(array);
    const drawn = bytes.subarray(used, (used += array.byteLength));
    new Uint8Array(array.buffer, array.byteOffset, array.byteLength).set(drawn);
    return array;
  };
  Object.assign(crypto, { getRandomValues, randomUUID: () => uuidOf(getRandomValues(new Uint8Array(16))) });
}
