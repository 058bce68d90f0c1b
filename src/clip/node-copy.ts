import type { Formula } from "./live-formulas";

/** Appends a copy of a node to an element of an inert document. With a range, only what lies in it is copied. */
export type Copy = (node: Node, into: Element, range?: Range) => void;

/**
 * Copies a page as it is shown, without its code and styles. Each step of `thrift` leaves out more: 1 the data in
 * scripts, 2 drawings and the attributes that are seldom read, 3 menus and footers.
 * Part of the bookmarklet: it must name nothing outside itself.
 */
export function nodeCopier(formulas: Map<Node, Formula | null>, thrift: number): Copy {
  const unwanted = [
    "style,link:not([itemprop]),template,base,.katex-mathml+.katex-html",
    thrift > 1 && "svg",
    thrift > 2 && "nav,body>footer",
  ].filter(Boolean);
  // Where Defuddle's readers of particular sites find an article or its author.
  const siteData = /ytInitialPlayerResponse\s*=|window\.(__preloadedData|_preloads)|"text_fragments"/;
  const needed =
    /^(class|id|name|role|hidden|href|src|alt|type|start|checked|display|encoding|\w+span|data-(.*src|original|.*tex|math.*|lang.*|callout.*))$/;

  // A page may have given the names `Text` and `Element` to things of its own.
  const isText = (node: Node): node is Text => node.nodeType === node.TEXT_NODE;
  const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;

  const isWanted = (element: Element): boolean => {
    if (element.localName === "noscript") return element.textContent.includes("<img");
    if (element.localName !== "script") return !element.matches(unwanted.join());
    if (element.matches("[type^='math/']")) return true;
    return thrift < 1 && (element.id === "preloads-json" || siteData.test(element.textContent));
  };

  // A post or a message is often prose whose line breaks only a style shows.
  const showsLines = ({ data, parentElement: parent }: Text): boolean =>
    data.includes("\n") &&
    parent?.closest("pre,code,math,svg,script,noscript,textarea") === null &&
    /^(pre-|break-)/.test(getComputedStyle(parent).whiteSpace);

  const copy: Copy = (node, into, range) => {
    if (range && !range.intersectsNode(node)) return;
    const inert = into.ownerDocument;
    const formula = formulas.get(node);
    if (isText(node)) {
      const start = node === range?.startContainer ? range.startOffset : 0;
      const text = node.data.slice(start, node === range?.endContainer ? range.endOffset : undefined);
      const [first = "", ...more] = range && showsLines(node) ? text.split("\n") : [text];
      into.append(first);
      for (const line of more) into.append(inert.createElement("br"), line);
    } else if (formula) {
      const math = into.appendChild(inert.createElement("math"));
      math.setAttribute("display", formula.isBlock ? "block" : "inline");
      math.setAttribute("data-latex", (math.textContent = formula.tex.trim()));
    } else if (isElement(node) && formula !== null && isWanted(node)) {
      // Half of a formula is no formula.
      const part = node.matches("math,.katex,mjx-container,.mwe-math-element") ? undefined : range;
      if (part && getComputedStyle(node).display === "none" && !node.matches("noscript,script,[class*=note]")) return;
      const twin = into.appendChild(inert.importNode(node, false));
      for (const { name, value } of [...twin.attributes]) {
        if (
          name.startsWith("on") ||
          name === "srcdoc" ||
          (thrift > 1 && !needed.test(name) && !node.closest("math,meta"))
        )
          twin.removeAttribute(name);
        else if (value.length > 2000 && /^\s*data:/.test(value)) twin.removeAttribute(name);
      }
      if (node instanceof HTMLInputElement) {
        twin.removeAttribute("value");
        twin.toggleAttribute("checked", node.checked);
      }
      const slotted = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
      const shadow = part ? null : node.shadowRoot;
      for (const child of slotted.length > 0 ? slotted : (shadow ?? node).childNodes) copy(child, twin, part);
    }
  };
  return copy;
}
