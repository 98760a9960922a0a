/** A drawing as an SVG file that needs no style sheet. */

import { s } from "../dom";
import type { Drawing } from "./drawing";

const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
];

export function standalone({ svg, width, height }: Drawing, palette: "print" | "themed"): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  copy.classList.add(palette);
  for (const marked of copy.querySelectorAll(".selected")) marked.classList.remove("selected");
  for (const extra of copy.querySelectorAll(".band, title")) extra.remove();
  const { x, y } = svg.viewBox.baseVal;
  copy.prepend(s("rect", { class: "plate", x, y, width, height }));

  document.body.append(copy); // styles are computed only for what is in the document
  copy.setAttribute("font-family", getComputedStyle(copy).fontFamily);
  for (const shape of copy.querySelectorAll("rect, path, text")) {
    const style = getComputedStyle(shape);
    for (const name of PAINT) shape.setAttribute(name, style.getPropertyValue(name));
  }
  copy.remove();

  for (const element of [copy, ...copy.querySelectorAll("*")]) {
    for (const name of element.getAttributeNames()) {
      if (/^(class|id|role|style|aria-.*)$/.test(name)) element.removeAttribute(name);
    }
  }
  copy.setAttribute("width", String(Math.ceil(width)));
  copy.setAttribute("height", String(Math.ceil(height)));
  // XML has no way to write a control character.
  const xml = new XMLSerializer().serializeToString(copy).replace(/\p{Cc}/gu, "\ufffd");
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`;
}
