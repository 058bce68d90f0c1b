import { html, type TemplateResult } from "lit";
import { unsafeSVG } from "lit/directives/unsafe-svg.js";
import type { IconNode } from "lucide";

/** A Lucide icon, as decoration. Its markup comes from the library and never from a user. */
export function icon(shapes: IconNode): TemplateResult {
  const markup = shapes.map(
    ([tag, attributes]) =>
      `<${tag} ${Object.entries(attributes)
        .map(([name, value]) => `${name}="${value}"`)
        .join(" ")}/>`,
  );
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true">${unsafeSVG(markup.join(""))}</svg>`;
}

export function iconButton(shapes: IconNode, label: string, onClick: (event: Event) => void): TemplateResult {
  return html`<button type="button" class="quiet square" aria-label=${label} title=${label} @click=${onClick}>
    ${icon(shapes)}
  </button>`;
}
