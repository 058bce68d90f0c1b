/** A document without a window: it loads and runs nothing, whatever is put into it. */
export function inertDocument(html: string): Document {
  return new DOMParser().parseFromString(html, "text/html");
}

export function textNodesOf(root: Element): Text[] {
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  return nodes;
}

/** Moves an element's children into a new element inside it. */
export function wrapChildren(parent: Element, wrapper: Element): void {
  wrapper.append(...parent.childNodes);
  parent.append(wrapper);
}
