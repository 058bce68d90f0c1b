// Structures that a page makes of roles and classes, respelled before Defuddle empties or misreads them.

function rename(element: Element, name: string): void {
  const renamed = element.ownerDocument.createElement(name);
  // What marks it as clutter still does.
  for (const each of element.attributes) if (each.name !== "role") renamed.setAttributeNode(each.cloneNode() as Attr);
  renamed.append(...element.childNodes);
  element.replaceWith(renamed);
}

/** Of a list by role, Defuddle keeps only each item's `.content`, since it expects a `.label` beside that. */
function respellLists(root: Element): void {
  for (const list of root.querySelectorAll("div[role=list]:not(:has(div[role=listitem] > .label ~ .content))")) {
    const isPlain = list.childElementCount > 0 && [...list.children].every(({ role }) => role === "listitem");
    if (isPlain) rename(list, "ul");
    else list.removeAttribute("role");
  }
  for (const item of root.querySelectorAll("[role=listitem]:not(li, div[role=list] *)")) {
    if (item.matches("ul > :not(a), ol > :not(a)")) rename(item, "li");
    else if (item.matches("ul > a, ol > a")) {
      const holder = root.ownerDocument.createElement("li");
      item.replaceWith(holder);
      holder.append(item);
    }
    item.removeAttribute("role");
  }
}

const TABLE_PARTS = { table: "table", rowgroup: "tbody", row: "tr", columnheader: "th", rowheader: "th", cell: "td" };

/** Only a table in which every row and cell has its role, with nothing else between them. */
function respellTables(root: Element): void {
  const stray =
    "[role=table] > :not([role^=row]), [role=rowgroup] > :not([role=row]), [role=row] > :not([role=cell], [role$=header])";
  for (const table of root.querySelectorAll("div[role=table]:has([role=cell])")) {
    if (table.querySelector(stray)) continue;
    for (const [role, name] of Object.entries(TABLE_PARTS))
      for (const part of table.querySelectorAll(`[role=${role}]`)) rename(part, name);
    rename(table, "table");
  }
}

const CALLOUT_TYPE = /(?:^|[ -])(note|info|tip|important|warning|caution|danger|example|question|success)(?= |$)/;

/** The callouts of Docusaurus, VitePress, Starlight and MkDocs' folded ones, in the form of MkDocs' plain ones. */
function respellCallouts(root: Element): void {
  const titles = "summary, [class*=admonitionHeading], .custom-block-title, .starlight-aside__title";
  const boxes =
    ".theme-admonition, .custom-block, .starlight-aside, details:is(.note, .info, .tip, .warning, .example)";
  for (const box of root.querySelectorAll(boxes)) {
    const type = CALLOUT_TYPE.exec(box.className)?.[1];
    const title = box.firstElementChild;
    if (!type || !title?.matches(titles)) continue;
    const callout = Object.assign(root.ownerDocument.createElement("div"), { className: `admonition ${type}` });
    const heading = { className: "admonition-title", textContent: title.textContent.trim() };
    title.replaceWith(Object.assign(root.ownerDocument.createElement("p"), heading));
    callout.append(...box.childNodes);
    box.replaceWith(callout);
  }
}

/** Sphinx puts a number before each line of code. */
function dropInlineLineNumbers(root: Element): void {
  for (const number of root.querySelectorAll("pre span.linenos")) number.remove();
}

export function respellMarkup(root: Element): void {
  respellLists(root);
  respellTables(root);
  respellCallouts(root);
  dropInlineLineNumbers(root);
}
