/** Runs in the page. Gives what sticks out sideways, is cut off, or is broken within a word that a line could hold. */
export function misfits() {
  const { clientWidth, scrollWidth } = document.documentElement;
  const faults = scrollWidth > clientWidth ? ["the page scrolls sideways"] : [];
  const ancestors = (element) => (element ? [element, ...ancestors(element.parentElement)] : []);
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (texts.nextNode()) {
    const node = texts.currentNode;
    if (!node.parentElement.checkVisibility() || node.parentElement.closest("textarea, select, math")) continue;
    const boxes = ancestors(node.parentElement).map((element) => ({ element, style: getComputedStyle(element) }));
    // What is only for a screen reader, and what the user can scroll to, is not cut off.
    if (boxes.some(({ style }) => style.clipPath !== "none")) continue;
    const frame = boxes.find(({ style }) => style.overflowX !== "visible");
    const scrolls = frame?.style.overflowX === "auto" && frame.element.matches(".map, pre, .rendered");
    const edges = frame?.element.getBoundingClientRect() ?? { left: 0, right: clientWidth };
    for (const { 0: word, index } of node.data.matchAll(/[\p{L}\p{N}]+/gu)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const parts = [...range.getClientRects()].filter(({ width }) => width > 0);
      const isOutside = ({ left, right }) =>
        left < Math.max(0, edges.left) - 1 || right > Math.min(clientWidth, edges.right) + 1;
      if (!scrolls && parts.some(isOutside)) faults.push(`“${word}” is cut off`);
      if (word.length <= 24 && parts.some(({ top }) => top > parts[0].bottom - 2)) faults.push(`“${word}” is broken`);
    }
  }
  for (const control of document.querySelectorAll("button, a, input, select, textarea")) {
    const { left, right } = control.getBoundingClientRect();
    if (control.checkVisibility() && !control.closest(".map, .unseen") && (left < -1 || right > clientWidth + 1))
      faults.push(`${control.outerHTML.slice(0, 80)} is off the screen`);
  }
  const ruler = new OffscreenCanvas(1, 1).getContext("2d");
  for (const select of [...document.querySelectorAll("select")].filter((each) => each.checkVisibility())) {
    const { font, paddingLeft, paddingRight } = getComputedStyle(select);
    const { text = "" } = select.selectedOptions[0] ?? {};
    const arrow = 16;
    ruler.font = font;
    if (ruler.measureText(text).width > select.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - arrow)
      faults.push(`“${text}” is cut off`);
  }
  return faults;
}
