/** Ranges of the page, or the text that is selected in a field. Both are empty if nothing is selected. */
export interface Selected {
  ranges: Range[];
  text: string;
}

/**
 * What is selected, also in the field or the frame of the same origin that has the focus. White space alone is nothing.
 * Part of the bookmarklet: it must name nothing outside itself.
 */
export function findSelection(top: Document): Selected {
  const within = (page: Document): Selected => {
    const focused = page.activeElement;
    if (focused?.matches("textarea,input:not([type=password])")) {
      const { value, selectionStart, selectionEnd } = focused as HTMLInputElement;
      const text = value.slice(selectionStart ?? 0, selectionEnd ?? 0).trim();
      if (text) return { ranges: [], text };
    }
    const frame = focused?.matches("iframe,frame") && (focused as HTMLIFrameElement).contentDocument;
    const inner = frame && within(frame);
    if (inner && (inner.text || inner.ranges.length > 0)) return inner;
    const selection = page.getSelection();
    const holdsSomething = (range: Range | undefined): range is Range =>
      range?.collapsed === false &&
      (range.startContainer !== range.endContainer ||
        range.startContainer.nodeType !== page.TEXT_NODE ||
        String(range).trim() !== "");
    const ranges = Array.from({ length: selection?.rangeCount ?? 0 }, (_, index) => selection?.getRangeAt(index));
    return { ranges: ranges.filter(holdsSomething), text: "" };
  };
  return within(top);
}
