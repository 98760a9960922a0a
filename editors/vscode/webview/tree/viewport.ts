/** A scrolling window on a drawing, which zooms, fits and can be dragged. */

import { h } from "../dom";
import type { Drawing } from "./drawing";

const [LEAST, MOST, MOST_FITTED] = [0.05, 4, 1.35];

export class Viewport {
  readonly element = h("div", { class: "viewport", tabindex: 0, role: "tree" });
  /** Whether the last press moved the drawing, and so was no click. */
  dragged = false;
  private drawing?: Drawing;
  private scale = 1;
  private fitted = true;

  constructor(private readonly onZoom: (scale: number) => void) {
    new ResizeObserver(() => this.fitted && this.fit()).observe(this.element);
    this.element.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        this.zoom(Math.exp(-Math.max(-60, Math.min(60, event.deltaY)) / 250), event);
      },
      { passive: false },
    );
    this.element.addEventListener("pointerdown", () => (this.dragged = false));
    this.element.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || event.pointerType === "touch") return;
      if (!this.dragged && Math.hypot(event.movementX, event.movementY) < 3) return;
      this.dragged = true;
      this.element.setPointerCapture(event.pointerId);
      this.element.scrollBy(-event.movementX, -event.movementY);
    });
  }

  show(drawing: Drawing): void {
    const { scrollLeft, scrollTop } = this.element;
    this.drawing = drawing;
    this.element.replaceChildren(drawing.svg);
    this.resize(this.fitted ? this.fittingScale(drawing) : this.scale);
    this.element.scrollTo(scrollLeft, scrollTop);
  }

  fittingScale({ width, height }: Drawing): number {
    const { offsetWidth, offsetHeight } = this.element;
    return Math.min(MOST_FITTED, (offsetWidth - 2) / width, (offsetHeight - 2) / height);
  }

  fit(): void {
    this.fitted = true;
    if (this.drawing) this.resize(this.fittingScale(this.drawing));
  }

  actualSize(): void {
    this.zoom(1 / this.scale);
  }

  /** What is under the pointer, or else in the middle, stays there. */
  zoom(factor: number, pointer?: { clientX: number; clientY: number }): void {
    if (!this.drawing) return;
    const frame = this.element.getBoundingClientRect();
    const x = pointer?.clientX ?? frame.x + frame.width / 2;
    const y = pointer?.clientY ?? frame.y + frame.height / 2;
    const before = this.drawing.svg.getBoundingClientRect();
    this.fitted = false;
    this.resize(this.scale * factor);
    const after = this.drawing.svg.getBoundingClientRect();
    const grown = after.width / before.width;
    this.element.scrollBy(
      after.x + (x - before.x) * grown - x,
      after.y + (y - before.y) * grown - y,
    );
  }

  private resize(scale: number): void {
    if (!this.drawing) return;
    this.scale = Math.max(LEAST, Math.min(MOST, scale));
    this.drawing.svg.setAttribute("width", String(this.drawing.width * this.scale));
    this.drawing.svg.setAttribute("height", String(this.drawing.height * this.scale));
    this.onZoom(this.scale);
  }
}
