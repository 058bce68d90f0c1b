import { html, nothing, type TemplateResult } from "lit";
import type { CaptureChoice } from "../../settings/choice";
import type { Source } from "../../format/input";
import type { Binder, Rare } from "./binder";

export const TEMPLATES: Source = { kind: "files", extensions: [".md", ".canvas", ".base"] };

export type Afterwards = Pick<CaptureChoice, "appendLink" | "openFile" | "copyLinkToClipboard">;

function placement(bind: Binder<Afterwards>): TemplateResult {
  const { placement: place } = bind.value.appendLink;
  return html`
    ${bind.select("Place it", "appendLink.placement", [
      ["replaceSelection", "In place of the selection"],
      ["afterSelection", "After the selection"],
      ["endOfLine", "At the end of the line"],
      ["newLine", "On a new line"],
      ["inFrontmatter", "In a property"],
    ])}
    ${
      place === "inFrontmatter"
        ? html`${bind.text("Property for the link", "appendLink.frontmatterProperty")}
          ${bind.select("If that is no list", "appendLink.frontmatterHandling", [
            ["alwaysAppend", "Create it or make it one"],
            ["createProperty", "Create it if it is missing"],
            ["error", "Refuse"],
          ])}`
        : bind.select("As", "appendLink.linkType", [
            ["link", "A link"],
            ["embed", "An embed"],
          ])
    }
    ${
      place.endsWith("Selection")
        ? bind.select("The link shows", "appendLink.displayText", [
            ["none", "The note's name"],
            ["selection", "The selected text"],
          ])
        : nothing
    }
  `;
}

/** What Capture and Template choices both offer to do after writing. */
export function afterwardsOptions(bind: Binder<Afterwards>): Rare {
  const { openFile, copyLinkToClipboard } = bind.value;
  const { enabled, requireActiveFile, destination } = bind.value.appendLink;
  const modes = {
    No: { "appendLink.enabled": false },
    Yes: { "appendLink.enabled": true, "appendLink.requireActiveFile": true },
    "If there is a current note": { "appendLink.enabled": true, "appendLink.requireActiveFile": false },
  };
  return {
    inUse: [enabled && "appends a link", openFile && "opens the note", copyLinkToClipboard && "copies a link"],
    controls: html`
      ${bind.mode("Append a link to the note", enabled ? (requireActiveFile ? "Yes" : "If there is a current note") : "No", modes)}
      ${
        enabled
          ? html`${bind.select("Put the link in", "appendLink.destination.type", [
              ["activeFile", "The current note"],
              ["specifiedFile", "A note that I name"],
            ])}
            ${destination.type === "specifiedFile" ? bind.picker("Note for the link", "appendLink.destination.path", { kind: "notes" }) : placement(bind)}`
          : nothing
      }
      <div>
        ${bind.check("Open the note afterwards", "openFile")}
        ${bind.check("Copy a link to the note", "copyLinkToClipboard")}
      </div>
    `,
  };
}
