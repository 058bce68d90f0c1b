// Every screen of the app on the demo vault, for the accessibility tests and for screenshots.
import { button, choose, field, indexed, option, savedOf, section as followLink } from "./browser.js";

/** On a narrow screen a form hides the navigation, and is left by its own button. */
async function section(page, name) {
  const back = page.getByRole("button", { name: /^Back to the / });
  if (!(await page.getByRole("navigation").isVisible())) await back.click();
  await followLink(page, name);
}

export async function openChoice(page, name) {
  await section(page, "Capture");
  await option(page, name).first().click();
  await button(page, "Save").and(page.locator(":enabled")).waitFor();
}

/** Stores a record as another release, or the service worker, would have. */
export function putRecord(page, database, store, key, value) {
  return page.evaluate(
    ([database, store, key, value]) =>
      new Promise((resolve, reject) => {
        const opening = indexedDB.open(database);
        opening.onupgradeneeded = () => opening.result.createObjectStore(store);
        opening.onsuccess = () => {
          const transaction = opening.result.transaction(store, "readwrite");
          transaction.objectStore(store).put(value, key);
          transaction.oncomplete = () => resolve(opening.result.close());
          transaction.onerror = reject;
        };
      }),
    [database, store, key, value],
  );
}

/** Each step leads from the one before it to the screen that it is named after. */
export const SCREENS = {
  welcome: (page) => button(page, "Try the demo vault").waitFor(),
  async launcher(page) {
    await button(page, "Try the demo vault").click();
    await indexed(page);
  },
  async form(page) {
    await openChoice(page, "Book");
    await field(page, "Title").fill("Emma");
    await choose(page, "Author", "Jane Austen");
    await field(page, "Pages").fill("474");
    await field(page, "Started").fill("last sunday");
    await choose(page, "Recommended by", "People/Aunt Odile.md");
    await field(page, "Thoughts").fill("Everyone is wrong about everyone, and it is a delight.");
    await field(page, "Title").focus();
  },
  async preview(page) {
    if (await button(page, "Preview").isVisible()) await button(page, "Preview").click();
    await page.getByText("it is a delight").and(page.locator("ins")).waitFor();
  },
  async options(page) {
    if (await page.getByRole("dialog").isVisible()) await button(page, "Close the preview").click();
    await field(page, "Tags").click();
    await option(page, "novel").waitFor();
  },
  async error(page) {
    await field(page, "Started").fill("whenever");
    await button(page, "Save").click();
    await page.getByRole("alert").waitFor();
  },
  async capture(page) {
    await openChoice(page, "Task");
    await field(page, "Task").fill("Net the currants");
    await choose(page, "Heading", "## Soon");
    await field(page, "Due").fill("next friday");
    await page.getByText("· Friday").waitFor();
  },
  async saved(page) {
    await button(page, "Save").click();
    await savedOf(page).waitFor();
  },
  async drafts(page) {
    await button(page, "Show text").click();
    await field(page, "Kept text: Thoughts").waitFor();
  },
  async formula(page) {
    await openChoice(page, "Formula");
    await field(page, "Formula").fill("V = \\frac{4}{3} \\pi r^3");
    await page.locator("math").waitFor();
  },
  async blank(page) {
    await openChoice(page, "Inbox");
    await page.locator("inlet-field :focus").press("Enter");
    await page.getByText("is blank").waitFor();
  },
  async template(page) {
    await openChoice(page, "Plant");
    await button(page, "More properties").click();
    await field(page, "tags").waitFor();
  },
  async task(page) {
    await openChoice(page, "Add a task");
    await field(page, "Task").fill("Net the currants every week friday !high");
    await page.getByRole("button", { name: /^Keep as text: “!high/ }).waitFor();
  },
  async like(page) {
    await openChoice(page, "New note like…");
    await choose(page, "Like the notes in", "Books");
    await field(page, "rating").waitFor();
  },
  async allow(page) {
    await openChoice(page, "Pick my next book");
    await button(page, "Allow scripts").waitFor();
  },
  async prompt(page) {
    await button(page, "Allow scripts").click();
    await button(page, "Save").click();
    await button(page, "Continue").waitFor();
  },
  async switcher(page) {
    await button(page, "Stop").click();
    await page.getByRole("alert").waitFor();
    await section(page, "Notes");
    await option(page, "Books/Persuasion.md").waitFor();
  },
  async note(page) {
    await option(page, "Books/Persuasion.md").click();
    // A phone starts with the properties folded.
    await field(page, "rating").or(button(page, "Properties")).waitFor();
    if (await button(page, "Properties").isVisible()) await button(page, "Properties").click();
    await field(page, "rating").waitFor();
  },
  async reading(page) {
    await button(page, "Reading view").click();
    await page.locator("inlet-rich p").waitFor();
  },
  async canvas(page) {
    await button(page, "Open another note").click();
    await option(page, "Garden plan.canvas").click();
    await page.locator("[data-value=ideas]").click();
  },
  async fields(page) {
    await section(page, "Fields");
    await page.getByRole("region", { name: "author", exact: true }).getByText("Change").click();
    await field(page, "Fixed options").waitFor();
  },
  async choices(page) {
    await section(page, "Choices");
    await page.getByTitle("Edit Task").waitFor();
  },
  async editor(page) {
    await page.getByTitle("Edit Journal entry").click();
    await field(page, "What happened?").waitFor();
  },
  async macro(page) {
    await section(page, "Choices");
    await page.getByTitle("Edit Pick my next book").click();
    await field(page, "Script").waitFor();
  },
  async history(page) {
    await section(page, "History");
    await page.locator("summary").first().click();
    await page.locator("ins").first().waitFor();
  },
  async settings(page) {
    await section(page, "Settings");
    await field(page, "Network").waitFor();
  },
  async vaults(page) {
    await button(page, "Demo vault").click();
    await button(page, "Forget Demo vault").waitFor();
  },
  async inbox(page) {
    for (const [id, title] of [
      ["a", "How to prune a pear tree"],
      ["b", "Frost dates by region"],
    ]) {
      const share = {
        version: 1,
        id,
        time: Date.now(),
        title,
        text: "Cut back to an outward bud.",
        url: `https://example.org/${id}`,
        files: [],
      };
      await putRecord(page, "inlet-inbox", "shares", id, share);
    }
    await section(page, "Capture");
    await page.reload();
    await button(page, "Save all").waitFor();
  },
  async share(page) {
    await page.getByRole("button", { name: /^How to prune/ }).click();
    await field(page, "Title").waitFor();
  },
};
