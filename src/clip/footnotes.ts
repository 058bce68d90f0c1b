import { inertDocument, textNodesOf } from "./inert-document";

/** A footnote's content, and the `href` of its marks. */
interface Note {
  href: string | undefined;
  content: Element;
}

/** Takes a note's own number and its links back to the text out of it. */
function stripLabel(note: Element, label: string): void {
  for (const link of note.querySelectorAll("a[href*='#'], .mw-cite-backlink, .label:has(.fn-bracket), .backrefs"))
    if (link.matches("span") || /^\W*(\d*|[a-z])\W*$/.test(link.textContent)) link.remove();
  const first = textNodesOf(note).find(({ data }) => data.trim());
  const [prefix = "", number] = /^\s*\[?(\w+)(?:[\].):]+\s|[\].):]*\s*$)/.exec(first?.data ?? "") ?? [];
  if (number === label.replace(/\W/g, "")) first?.deleteData(0, prefix.length);
}

/** Lists the notes that have a mark on the page, with marks and notes in the one form that Defuddle writes. */
function listNotes(page: Document, notes: Note[], prefix: string): Element[] {
  const list = page.createElement("ol");
  const links = Map.groupBy(page.querySelectorAll("a"), (link) => link.getAttribute("href") ?? undefined);
  for (const { href, content } of notes) {
    const marks = links.get(href) ?? [];
    if (!marks[0]) continue;
    stripLabel(content, marks[0].textContent);
    const item = list.appendChild(page.createElement("li"));
    const name = `${prefix}-${list.childElementCount}`;
    item.id = `fn:${name}`;
    item.append(...content.childNodes);
    for (const mark of marks) {
      const raised = Object.assign(page.createElement("sup"), { id: `fnref:${name}` });
      raised.append(Object.assign(page.createElement("a"), { href: `#fn:${name}`, textContent: mark.textContent }));
      const around = mark.closest("sup");
      (around?.querySelectorAll("a").length === 1 ? around : mark).replaceWith(raised);
    }
  }
  const holder = Object.assign(page.createElement("div"), { className: "footnotes" });
  holder.append(list);
  return list.childElementCount > 0 ? [holder] : [];
}

/** The last cell of a note that is laid out as a table holds its text. */
function contentOf(note: Element): Element {
  return note.querySelector(":scope > tbody > tr > td.label + td") ?? note;
}

/** Puts the footnotes that came with a selection after it. */
export function attachNotes(page: Document, html: string): void {
  const sent = inertDocument(html).querySelectorAll<HTMLElement>("body > [data-mark]");
  const notes = [...sent].map((content) => ({ href: content.dataset.mark, content }));
  page.body.append(...listNotes(page, notes, "selected"));
}

/** Sphinx and docutils write each note by itself, as an `aside` or a table. */
function gatherDocutilsNotes(page: Document): void {
  const marked = new Set([...page.querySelectorAll("a.footnote-reference")].map((mark) => mark.getAttribute("href")));
  const found = [...page.querySelectorAll(":is(aside, table).footnote[id]")].filter(({ id }) => marked.has(`#${id}`));
  const last = found.at(-1);
  const notes = found.map((note) => ({ href: `#${note.id}`, content: contentOf(note) }));
  (last?.closest(".footnote-list") ?? last)?.after(...listNotes(page, notes, "docutils"));
  for (const note of found) note.remove();
}

/** Defuddle knows a sidenote of Tufte CSS only in a container. */
function wrapSidenotes(page: Document): void {
  const bare = "label.sidenote-number:not(.footref) + input + span.sidenote:not([class*='note-container'] *)";
  for (const note of page.querySelectorAll(bare)) {
    const toggle = note.previousElementSibling;
    const container = Object.assign(page.createElement("span"), { className: "sidenote-container" });
    toggle?.previousElementSibling?.replaceWith(container);
    toggle?.remove();
    container.append(note);
  }
}

/** Respells the kinds of footnote that Defuddle would drop, together with their marks. */
export function respellNotes(page: Document): void {
  gatherDocutilsNotes(page);
  wrapSidenotes(page);
}

const NOTE_END = "\uFDEB";

/** Marks the end of each footnote that goes on after a blank line, for `indentNotes`. */
export function markLongNotes(root: Element): void {
  const severalBlocks = "#footnotes > ol > li:has(p ~ p, pre, blockquote, table, math[display='block'])";
  for (const note of root.querySelectorAll(severalBlocks))
    note.appendChild(root.ownerDocument.createElement("p")).append(NOTE_END);
}

/** The converter does not indent a note's later blocks, which would make them part of the article. */
export function indentNotes(markdown: string): string {
  return markdown
    .split(/^(?=\[\^[^\]\s]+]: )/m)
    .map((part) => {
      const [note = "", rest] = part.split(NOTE_END);
      return rest === undefined ? part : note.trimEnd().replace(/\n(?=.)/g, "\n\t") + rest;
    })
    .join("");
}
