import type { AnchorPlace, Place } from "../markdown/placement";
import type { CaptureChoice } from "./choice";

// The page loads this file too, so it imports only types.

/** Next to a line. `anchor` is still format text, and is empty if the form asks for a heading. */
export interface AnchorPosition extends AnchorPlace {
  asksHeading: boolean;
}

/** Where a capture writes. */
export type CapturePosition =
  | Exclude<Place, AnchorPlace>
  | AnchorPosition
  | { kind: "property"; name: string; mode: CaptureChoice["property"]["mode"] };

export interface PositionEntry {
  label: string;
  /** Where it stands in the choice editor's list. */
  listed: number;
  /** Only the current note has a cursor. */
  needsCursor?: boolean;
  /** The stored settings that pick it, by their dotted paths. */
  stores: Record<string, unknown>;
  /** The position, if the choice's settings ask for this one. */
  read(choice: CaptureChoice): CapturePosition | false;
}

function afterLine({ insertAfter: after }: CaptureChoice): AnchorPosition {
  return {
    kind: after.inline && !after.promptHeading ? "inline" : "after",
    anchor: after.promptHeading ? "" : after.after,
    asksHeading: after.promptHeading,
    create: after.createIfNotFound ? after.createIfNotFoundLocation : undefined,
    atEnd: after.insertAtEnd,
    withSubsections: after.considerSubsections,
    blankLines: after.blankLineAfterMatchMode,
    replaceRest: after.replaceExisting,
    ordering: after.orderBy,
  };
}

function beforeLine({ insertBefore: before }: CaptureChoice): AnchorPosition {
  const create = before.createIfNotFound ? before.createIfNotFoundLocation : undefined;
  return { kind: "before", anchor: before.before, asksHeading: false, create };
}

function onNewLine(direction: "above" | "below", listed: number): PositionEntry {
  return {
    label: `On a new line ${direction} the cursor`,
    listed,
    needsCursor: true,
    stores: { "newLineCapture.enabled": true, "newLineCapture.direction": direction },
    read: ({ newLineCapture: line }) => line.enabled && line.direction === direction && { kind: `line-${direction}` },
  };
}

/** Stored settings can ask for several positions at once. The first one here wins, as in QuickAdd. */
export const POSITIONS = {
  property: {
    label: "In a property",
    listed: 5,
    stores: { "property.enabled": true },
    read: ({ property: { enabled, name, mode } }) => enabled && { kind: "property", name, mode },
  },
  bottom: {
    label: "At the bottom",
    listed: 2,
    stores: { prepend: true },
    read: ({ prepend, captureToActiveFile, activeFileWritePosition }) =>
      (prepend || (captureToActiveFile && activeFileWritePosition === "bottom")) && { kind: "bottom" },
  },
  after: {
    label: "After a line",
    listed: 3,
    stores: { "insertAfter.enabled": true },
    read: (choice) => choice.insertAfter.enabled && afterLine(choice),
  },
  before: {
    label: "Before a line",
    listed: 4,
    stores: { "insertBefore.enabled": true },
    read: (choice) => choice.insertBefore.enabled && beforeLine(choice),
  },
  lineAbove: onNewLine("above", 7),
  lineBelow: onNewLine("below", 8),
  cursor: {
    label: "At the cursor",
    listed: 6,
    needsCursor: true,
    stores: { activeFileWritePosition: "cursor" },
    read: ({ activeFileWritePosition }) => activeFileWritePosition === "cursor" && { kind: "cursor" },
  },
  top: { label: "At the top", listed: 1, stores: {}, read: () => ({ kind: "top" }) },
} satisfies Record<string, PositionEntry>;

/** The stored settings that pick no position but the top. An entry's `stores` go over these. */
export const NO_POSITION = {
  prepend: false,
  activeFileWritePosition: "top",
  "insertAfter.enabled": false,
  "insertBefore.enabled": false,
  "newLineCapture.enabled": false,
  "property.enabled": false,
};

export function availablePositions({ captureToActiveFile }: CaptureChoice): PositionEntry[] {
  return Object.values<PositionEntry>(POSITIONS).filter(({ needsCursor }) => captureToActiveFile || !needsCursor);
}

/** The position that a choice's settings come to, and its entry in the table. */
export function positionOf(choice: CaptureChoice): { entry: PositionEntry; position: CapturePosition } {
  for (const entry of availablePositions(choice)) {
    const position = entry.read(choice);
    if (position) return { entry, position };
  }
  return { entry: POSITIONS.top, position: { kind: "top" } };
}
