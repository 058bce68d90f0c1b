import { expect } from "chai";
import { onEngineEvent } from "../../src/ui/actions/engine-events";
import "../../src/ui/app";
import { LightElement } from "../../src/ui/element";
import "../../src/ui/launcher/today";
import "../../src/ui/launcher/vault-offer";
import "../../src/ui/settings/settings-view";
import { indexProgress } from "../../src/ui/state/indexing";
import { dismissNotice, showNotice, shownNotice } from "../../src/ui/state/notices";
import { currentRoute } from "../../src/ui/state/route";
import { thought } from "../../src/ui/state/thought";
import { activeVault, isReady, vaultView } from "../../src/ui/state/vault";
import { useNotes } from "../support/bridge.js";
import { until } from "../support/fields.js";
import { testVault } from "../support/vault.js";

const choice = (name, heading = "Your choices") => ({
  id: name,
  name,
  type: "Capture",
  source: { heading },
  group: "",
  summary: "",
});
const CHOICES = [choice("Seeds"), choice("Harvest"), choice("Inbox", "In every vault")];

const elements = () => [...document.querySelectorAll("*")].filter((element) => element instanceof LightElement);

async function rendered() {
  do await Promise.all(elements().map(({ updateComplete }) => updateComplete));
  while (elements().some(({ isUpdatePending }) => isUpdatePending));
}

async function mount(tag) {
  const element = document.createElement(tag);
  document.body.replaceChildren(element);
  await rendered();
  // The first load of drafts or approvals ends in a render of its own.
  await Promise.all(elements().map((each) => each.vaultChanged?.()));
  await rendered();
  return element;
}

/** The tags of the elements that render because of an action. */
async function rendersOf(action, watched = elements()) {
  const tags = new Set();
  for (const element of watched) element.addController({ hostUpdated: () => tags.add(element.localName) });
  action();
  await Promise.all(watched.map(({ updateComplete }) => updateComplete));
  await rendered();
  return [...tags].sort();
}

const tick = (done) => onEngineEvent({ kind: "indexing", done, total: 9 });

beforeEach(async () => {
  const { preferences } = await testVault().workspace.settings();
  activeVault.value = { id: "vault", name: "Vault" };
  vaultView.value = { choices: CHOICES, problems: [], preferences };
  currentRoute.value = { view: "launcher" };
  isReady.value = true;
  indexProgress.value = undefined;
  thought.value = "";
  dismissNotice();
});

describe("rendering", () => {
  it("of a tick of the index's progress is confined to what shows the progress", async () => {
    tick(1);
    const app = await mount("inlet-app");
    for (const done of [2, 3]) {
      expect(await rendersOf(() => tick(done))).to.deep.equal(["inlet-index-progress"]);
      expect(app.querySelector("progress").value).to.equal(done);
      expect(app.querySelector(".hint").textContent).to.contain(`Reading notes: ${done} of 9.`);
    }
  });

  it("of a notice is confined to the notices", async () => {
    const app = await mount("inlet-app");
    expect(await rendersOf(() => showNotice({ text: "Copied." }))).to.deep.equal(["inlet-notices"]);
    expect(app.querySelector("[role=status]").textContent.trim()).to.equal("Copied.");
  });

  it("stops while an element is off the page, and catches up when it returns", async () => {
    const notices = await mount("inlet-notices");
    notices.remove();
    expect(await rendersOf(() => showNotice({ text: "Copied." }), [notices])).to.deep.equal([]);
    document.body.append(notices);
    await rendered();
    expect(notices.textContent).to.contain("Copied.");
  });

  it("puts a setting back when its change is refused", async () => {
    const box = (await mount("inlet-settings")).querySelector("[type=checkbox]");
    const { checked } = box;
    box.click();
    expect(box.checked).to.equal(!checked);
    await new Promise((resolve) => box.closest("inlet-settings").addController({ hostUpdated: resolve }));
    expect([shownNotice.value.failed, box.checked]).to.deep.equal([true, checked]);
  });
});

describe("the launcher", () => {
  let launcher, box;
  const highlighted = () => document.getElementById(box.getAttribute("aria-activedescendant")).dataset.value;
  const send = (target, event) => (target.dispatchEvent(event), rendered());
  const press = (key, more) =>
    send(box, new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true, ...more }));

  beforeEach(async () => {
    launcher = await mount("inlet-launcher");
    box = launcher.querySelector("textarea");
  });

  it("moves its highlight across sections with the arrows, and to the pointer", async () => {
    const sections = [...launcher.querySelectorAll("[role=group]")].map(({ ariaLabel }) => ariaLabel);
    expect([sections, highlighted()]).to.deep.equal([["Your choices", "In every vault"], "Seeds"]);
    await press("ArrowUp");
    expect(highlighted()).to.equal("Inbox");
    await send(launcher.querySelector("[data-value=Harvest]"), new PointerEvent("pointermove"));
    expect(highlighted()).to.equal("Harvest");
  });

  it("highlights the best match, and clears the search on Escape", async () => {
    await press("ArrowUp");
    box.value = "harv";
    await send(box, new Event("input"));
    expect(highlighted()).to.equal("Harvest");
    await press("Escape");
    expect([box.value, highlighted()]).to.deep.equal(["", "Seeds"]);
  });

  it("brings back what Escape cleared on Ctrl+Z, and undoes no save for it", async () => {
    box.value = "oil the gate";
    await send(box, new Event("input"));
    await press("Escape");
    await press("z", { ctrlKey: true });
    expect([box.value, shownNotice.value]).to.deep.equal(["oil the gate", undefined]);
  });

  it("keeps the highlight on its row when notes arrive above it", async () => {
    useNotes({ "Gate.md": "" });
    box.value = "gate";
    box.dispatchEvent(new Event("input"));
    box.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
    while (!launcher.querySelector('[data-value="Gate.md"]'))
      await new Promise((resolve) => launcher.addController({ hostUpdated: resolve }));
    expect(highlighted()).to.equal("add:Inbox");
  });

  it("highlights nothing after a save, so that a second Enter opens nothing", async () => {
    showNotice({ text: "Saved to Log.md" });
    box = (await mount("inlet-launcher")).querySelector("textarea");
    await press("Enter");
    expect([currentRoute.value.view, box.value]).to.deep.equal(["launcher", ""]);
    await press("ArrowDown");
    expect(highlighted()).to.equal("Seeds");
  });

  it("opens a choice on Enter, also with Ctrl, but not on an Enter that is held", async () => {
    // The test page keeps its address, which the runner needs.
    history.pushState = () => undefined;
    await press("Enter", { repeat: true });
    expect(currentRoute.value.view).to.equal("launcher");
    await press("Enter", { ctrlKey: true });
    await until(() => currentRoute.value.view === "run");
    delete history.pushState;
    expect(currentRoute.value.start.choiceId).to.equal("Seeds");
  });
});
