import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { isList, isRecord, tryJson } from "../base/json";
import { Refusal } from "../base/refusal";

export interface Card {
  id: string;
  type: string;
  /** A text card's text, a file card's path, a link card's address or a group's label. */
  content: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The cards of a canvas, in the order of its `nodes`. */
export function readCards(canvas: string): Card[] {
  const parsed = canvas.trim() === "" ? {} : tryJson(canvas);
  if (!isRecord(parsed)) throw new Refusal("The canvas is not valid JSON.");
  const nodes: unknown[] = isList(parsed.nodes) ? parsed.nodes : [];
  return nodes.map((node) => {
    const fields = isRecord(node) ? node : {};
    const text = (key: string): string => (typeof fields[key] === "string" ? fields[key] : "");
    const number = (key: string): number => (typeof fields[key] === "number" ? fields[key] : 0);
    return {
      id: text("id"),
      type: text("type"),
      content: text("text") || text("file") || text("url") || text("label"),
      x: number("x"),
      y: number("y"),
      width: number("width"),
      height: number("height"),
    };
  });
}

/** Replaces the text of one card, leaving every other byte of the canvas as it is. */
export function setCardText(canvas: string, id: string, text: string): string {
  const index = readCards(canvas).findIndex((card) => card.id === id);
  const tree = parseTree(canvas);
  const card = tree && findNodeAtLocation(tree, ["nodes", index]);
  if (!card) throw new Refusal(`The canvas has no card with the id ${id}.`);
  const old = findNodeAtLocation(card, ["text"]);
  if (!old) return `${canvas.slice(0, card.offset + 1)}"text":${JSON.stringify(text)},${canvas.slice(card.offset + 1)}`;
  return canvas.slice(0, old.offset) + JSON.stringify(text) + canvas.slice(old.offset + old.length);
}
