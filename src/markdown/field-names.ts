import { fold } from "../base/paths";

const LEADING_EMOJI = /^(?:[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{RI}\s]|\u200D|\uFE0F)+/u;

/**
 * Whether a field named `name` is the one asked for as `wanted`. Letter case does not count. As in Dataview, a field
 * also answers to its name without a leading emoji, and with hyphens for its spaces.
 */
export function answersTo(name: string, wanted: string): boolean {
  const [own, asked] = [fold(name), fold(wanted)];
  if (own === asked) return true;
  const plain = own.replace(LEADING_EMOJI, "");
  return plain !== "" && (plain === asked || plain.replace(/\s+/g, "-") === asked);
}
