import { html, type TemplateResult } from "lit";
import { X } from "lucide";
import { icon } from "../icon";
import { sideButton } from "./side-button";

export function chip(label: string, remove: () => void): TemplateResult {
  return html`<span class="chip"
    ><span dir="auto">${label}</span>${sideButton(icon(X), remove, `Remove ${label}`)}</span
  >`;
}

/** For the box around chips. The side arrows go from its empty input through the chips, and Delete removes one. */
export function walkChips(event: KeyboardEvent): void {
  const { target, currentTarget, key } = event;
  if (!(currentTarget instanceof Element) || (target instanceof HTMLInputElement && target.value)) return;
  const stops = [...currentTarget.querySelectorAll<HTMLElement>(".chip button, input")];
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (step) stops[stops.findIndex((stop) => stop === target) + step]?.focus();
  else if (target instanceof HTMLButtonElement && (key === "Delete" || key === "Backspace")) {
    event.preventDefault();
    target.click();
  }
}
