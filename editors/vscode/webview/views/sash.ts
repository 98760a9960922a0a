/** The bar that divides the tree from the details, by mouse or by arrow keys. */

import { t } from "@vscode/l10n";
import { h } from "../dom";

const STEPS: Record<string, number> = {
  ArrowUp: 24,
  ArrowLeft: 24,
  ArrowDown: -24,
  ArrowRight: -24,
};

/** `pane` comes after it, below or to the right. A double click restores the usual size. */
export function sash(pane: HTMLElement): HTMLElement {
  const element = h("div", {
    class: "sash",
    role: "separator",
    tabindex: 0,
    "aria-label": t("Resize the details"),
  });
  const upright = () => element.offsetHeight > element.offsetWidth;
  const resize = (pixels: number) => {
    const room =
      (upright() ? pane.parentElement?.offsetWidth : pane.parentElement?.offsetHeight) ?? 1;
    pane.style.flexBasis = `${Math.max(0, Math.min(85, (100 * pixels) / room))}%`;
  };
  element.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    const { right, bottom } = pane.getBoundingClientRect();
    if (element.hasPointerCapture(pointerId))
      resize(upright() ? right - clientX : bottom - clientY);
  });
  element.addEventListener("keydown", ({ key }) => {
    const step = STEPS[key];
    if (step) resize((upright() ? pane.offsetWidth : pane.offsetHeight) + step);
  });
  element.addEventListener("dblclick", () => pane.style.removeProperty("flex-basis"));
  return element;
}
