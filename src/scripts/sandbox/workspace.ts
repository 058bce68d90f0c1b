import { joinPath, withNoteExtension } from "../../base/paths";
import { parseLink } from "../../markdown/links";
import { editorApi } from "./editor";
import { EVENTS, nothing } from "./events";
import { LACKING } from "./lacking";
import { findLinked } from "./metadata";
import { partial } from "./unavailable";
import { type Loose, pathOf, type World } from "./world";

export { editorApi };

export class MarkdownView {}

export function selectionOf({ editor }: World): string {
  return editor?.text.slice(editor.from, editor.to) ?? "";
}

const done = (): Promise<void> => Promise.resolve();

/** The one pane, which shows the current note. What would arrange panes or change their mode does nothing. */
function paneOf(world: World): { leaf: Loose; noteView: () => Loose | null } {
  const editor = editorApi(world);
  const open = (file: unknown): Promise<void> => world.callInOrder("open", pathOf(file));
  const type = (): string => (world.editor ? "markdown" : world.currentFile() ? "canvas" : "empty");
  const getState = (): Loose =>
    type() === "empty" ? {} : { file: world.currentFile()?.path, mode: "source", source: false };
  const shared = {
    getDisplayText: () => world.currentFile()?.basename ?? "New tab",
    getEphemeralState: () => ({}),
    setEphemeralState: nothing,
    onResize: nothing,
  };
  const anyView = {
    ...shared,
    getViewType: type,
    getState,
    setState: done,
    get leaf() {
      return leaf;
    },
    get file() {
      return world.currentFile();
    },
  };
  const ofNote = {
    __proto__: MarkdownView.prototype,
    editor,
    sourceMode: { cmEditor: editor },
    getMode: () => "source",
    getSelection: () => editor.getSelection(),
    getViewData: () => editor.getValue(),
    setViewData: (text: string) => editor.setValue(text),
    get data() {
      return editor.getValue();
    },
    save: done,
    requestSave: nothing,
  };
  const note = partial(
    "view",
    Object.defineProperties(ofNote, Object.getOwnPropertyDescriptors(anyView)),
    LACKING.view,
  );
  const other = partial("view", anyView, LACKING.view);
  const members = {
    ...shared,
    ...EVENTS,
    get view() {
      return world.editor ? note : other;
    },
    openFile: open,
    getViewState: () => ({ type: type(), state: getState() }),
    async setViewState({ state }: { state?: { file?: string } }) {
      const file = state?.file === undefined ? null : world.find(state.file);
      if (file && file !== world.currentFile()) await open(file);
    },
    ...{ isDeferred: false, pinned: false, loadIfDeferred: done, rebuildView: done, detach: nothing },
    ...{ setPinned: nothing, togglePinned: nothing, setGroup: nothing, setGroupMember: nothing },
  };
  const leaf: Loose = partial("leaf", members, LACKING.leaf);
  return { leaf, noteView: () => (world.editor ? note : null) };
}

/** A link that leads nowhere makes its note, as a click on it does. */
async function openLink(world: World, link: string, from?: string): Promise<void> {
  let path = findLinked(world, link, from || world.currentFile()?.path)?.path;
  if (path === undefined) {
    const name = withNoteExtension(parseLink(link).name);
    const folder = world.newNoteFolder(from || undefined);
    path = name.includes("/") || folder.isRoot() ? name : joinPath(folder.path, name);
    // The note may be one that the script has yet to finish creating.
    path = await world.callInOrder<string>("write", path, "", "append");
  }
  await world.callInOrder("open", path);
}

export function workspaceApi(world: World): Loose {
  const { leaf, noteView } = paneOf(world);
  const getLeaf = (): Loose => leaf;
  const visitLeaf = (visit: (leaf: Loose) => unknown): void => void visit(leaf);
  const sidebar = { collapsed: true, collapse: nothing, expand: nothing, toggle: nothing };
  return {
    ...EVENTS,
    getActiveFile: () => world.currentFile(),
    getActiveViewOfType: noteView,
    getActiveFileView: noteView,
    get activeEditor() {
      return noteView();
    },
    activeLeaf: leaf,
    ...{ getLeaf, getUnpinnedLeaf: getLeaf, getMostRecentLeaf: getLeaf, splitActiveLeaf: getLeaf },
    ...{ createLeafBySplit: getLeaf, createLeafInParent: getLeaf, openPopoutLeaf: getLeaf },
    ...{ getLeftLeaf: getLeaf, getRightLeaf: getLeaf, duplicateLeaf: () => Promise.resolve(leaf) },
    getLeavesOfType: (type: string) => (type === "markdown" && noteView() ? [leaf] : []),
    ...{ iterateAllLeaves: visitLeaf, iterateRootLeaves: visitLeaf },
    ...{ setActiveLeaf: nothing, revealLeaf: done, detachLeavesOfType: nothing, updateOptions: nothing },
    ...{ leftSplit: sidebar, rightSplit: sidebar, requestSaveLayout: nothing, layoutReady: true },
    onLayoutReady: (callback: () => unknown) => void callback(),
    openLinkText: (link: string, from?: string) => openLink(world, link, from),
  };
}
