import { expect } from "chai";
import "../../src/ui/shell/notices";
import { currentRoute } from "../../src/ui/state/route";
import { vaultView } from "../../src/ui/state/vault";

describe("a problem of the vault", () => {
  it("floats over the launcher until it is hidden, and stays in Settings", async () => {
    vaultView.value = { choices: [], problems: ["The choices cannot be read."] };
    const notices = document.body.appendChild(document.createElement("inlet-notices"));
    await notices.updateComplete;
    expect(notices.querySelector(".toasts").textContent).to.contain("cannot be read");
    notices.querySelector("button").click();
    await notices.updateComplete;
    expect(notices.textContent).not.to.contain("cannot be read");
    currentRoute.value = { view: "settings" };
    await notices.updateComplete;
    expect(notices.textContent).to.contain("cannot be read");
  });
});
