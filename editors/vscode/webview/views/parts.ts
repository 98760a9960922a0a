/** Small pieces that several views show alike. */

import type { Location, Piece } from "../../src/shared/results";
import { type Child, h, icon } from "../dom";
import { send } from "../host";

export function score(value: number): string {
  return (Math.abs(value) < 0.0005 ? 0 : value).toFixed(3).replace("-", "−");
}

export function placeName({ file, line }: Location): string {
  return `${file.split(/[\\/]/).at(-1)}:${line}`;
}

export function link(onclick: () => void, ...children: Child[]): HTMLElement {
  return h("button", { type: "button", class: "link", onclick }, ...children);
}

/** Plain text where there is no source, as for a word that only the tagger knows. */
export function sourceLink(
  location: Location | null | undefined,
  ...children: Child[]
): HTMLElement {
  if (!location) return h("span", {}, ...children);
  const element = link(() => send({ type: "open", location }), ...children);
  element.title = placeName(location);
  return element;
}

export function ruleLink(rule: string): HTMLElement {
  return link(() => send({ type: "openRule", rule }), h("code", {}, `{${rule}}`));
}

export function chip({ label, text }: Pick<Piece, "label" | "text">): HTMLElement {
  return h("span", { class: "chip" }, h("b", {}, label), h("span", {}, text));
}

export function note(
  kind: "info" | "warning" | "error" | "pass",
  ...children: Child[]
): HTMLElement {
  return h("p", { class: `note ${kind}` }, icon(kind), h("span", {}, ...children));
}
