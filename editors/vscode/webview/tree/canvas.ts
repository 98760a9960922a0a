/** The drawn tree with its toolbar: selection, folding and the keyboard. */

import { t } from "@vscode/l10n";
import type { Edge, Tree, TreeNode } from "../../src/shared/results";
import type { Span } from "../../src/shared/text";
import { h, iconButton } from "../dom";
import { send } from "../host";
import { draw, type Drawing } from "./drawing";
import { standalone } from "./export";
import type { Placed } from "./layout";
import { characterSpan, keyOf, walk } from "./nodes";
import { Viewport } from "./viewport";

export interface Shown {
  tree: Tree;
  /** Fragments are drawn side by side, without the root that fail-soft gives them. */
  whole: boolean;
  differences: TreeNode[];
  /** Draws the net in place of the rule titles. */
  edges?: Edge[];
}

/** Below this scale titles cannot be read, so they give up their room unless asked for. */
const LEGIBLE = 0.62;

export class Canvas {
  readonly element: HTMLElement;
  readonly tools: HTMLElement;
  private readonly percent = h("button", {
    type: "button",
    class: "percent",
    title: t("Actual Size (1)"),
  });
  private readonly viewport = new Viewport(
    (scale) => (this.percent.textContent = `${Math.round(scale * 100)}%`),
  );
  private readonly titlesButton = iconButton("tag", t("Rule Titles (T)"), () =>
    this.toggleTitles(),
  );
  private readonly folded = new Set<string>();
  private titles?: boolean;
  private shown?: Shown;
  private drawing?: Drawing;
  private selectedKey?: string;

  constructor(private readonly onSelect: () => void) {
    this.element = this.viewport.element;
    this.element.setAttribute("aria-label", t("Parse tree"));
    this.element.addEventListener("click", (event) => this.click(event));
    this.element.addEventListener("keydown", (event) => this.press(event));
    this.percent.addEventListener("click", () => this.viewport.actualSize());
    this.tools = h(
      "div",
      { class: "tools" },
      iconButton("zoom-out", t("Zoom Out (-)"), () => this.viewport.zoom(0.8)),
      this.percent,
      iconButton("zoom-in", t("Zoom In (+)"), () => this.viewport.zoom(1.25)),
      iconButton("screen-full", t("Fit (0)"), () => this.viewport.fit()),
      this.titlesButton,
      iconButton(
        "copy",
        t("Copy as Text"),
        () => this.shown && send({ type: "copy", text: this.shown.tree.text }),
      ),
      iconButton("desktop-download", t("Export as SVG"), () => this.export()),
    );
  }

  get selected(): TreeNode | undefined {
    return this.current()?.node;
  }

  /** For a new sentence. A new parse of the same one keeps the zoom, selection and folds. */
  reset(): void {
    this.folded.clear();
    this.selectedKey = undefined;
    this.viewport.fit();
  }

  show(shown: Shown): void {
    this.shown = shown;
    const { tree, whole, differences, edges } = shown;
    const scene = {
      roots: whole ? [tree.root] : (tree.root.children ?? []),
      titles: !edges && this.titles !== false,
      folded: this.folded,
      differing: new Set(differences.map(keyOf)),
      edges: edges ?? [],
    };
    this.drawing = draw(scene);
    if (scene.titles && !this.titles && this.viewport.fittingScale(this.drawing) < LEGIBLE) {
      scene.titles = false;
      this.drawing = draw(scene);
    }
    this.titlesButton.disabled = Boolean(edges);
    this.titlesButton.setAttribute("aria-pressed", String(scene.titles));
    this.viewport.show(this.drawing);
    this.markSelection();
  }

  /** Selects a node by its id, unfolding whatever hides it. */
  select(id: number | undefined): void {
    const all = this.shown ? walk(this.shown.tree.root) : [];
    const node = all.find((each) => each.id === id);
    this.selectedKey = node && keyOf(node);
    if (node && this.shown && !this.current()) {
      for (const above of all)
        if (above !== node && walk(above).includes(node)) this.folded.delete(keyOf(above));
      this.show(this.shown);
    }
    this.markSelection()
      ?.querySelector(".pill")
      ?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.onSelect();
  }

  /** Marks the words in a span of characters. */
  highlight(span: Span | undefined): void {
    if (!this.shown || !this.drawing) return;
    const words = walk(this.shown.tree.root).flatMap((node) => node.word ?? []);
    const inside = this.drawing.nodes.filter(({ node, wordWidth }) => {
      if (!span || !wordWidth) return false;
      const [from, to] = characterSpan(words, node);
      return from < span[1] && span[0] < to;
    });
    this.drawing.svg.classList.toggle("blaming", Boolean(span));
    this.drawing.band(inside[0], inside.at(-1));
  }

  private current(): Placed | undefined {
    return this.drawing?.nodes.find(({ node }) => keyOf(node) === this.selectedKey);
  }

  private markSelection(): Element | null {
    const node = this.selected;
    for (const earlier of this.element.querySelectorAll(".selected")) {
      earlier.classList.remove("selected");
      earlier.removeAttribute("aria-selected");
    }
    const element = node ? this.element.querySelector(`#node-${node.id}`) : null;
    element?.classList.add("selected");
    element?.setAttribute("aria-selected", "true");
    this.element.setAttribute("aria-activedescendant", element?.id ?? "");
    const inside = this.drawing?.nodes.filter(
      (each) =>
        node && each.wordWidth && node.start <= each.node.start && each.node.end <= node.end,
    );
    this.drawing?.svg.classList.remove("blaming");
    this.drawing?.band(inside?.[0], inside?.at(-1));
    return element;
  }

  private click({ target, detail }: MouseEvent): void {
    if (this.viewport.dragged || !(target instanceof Element)) return;
    const id = target.closest(".node")?.id;
    const node = this.drawing?.nodes.find((each) => `node-${each.node.id}` === id)?.node;
    this.select(node?.id);
    if (target.matches(".link")) this.open();
    else if (detail === 2) this.toggleFold();
  }

  private press(event: KeyboardEvent): void {
    const nodes = this.drawing?.nodes ?? [];
    const here = this.current();
    const go = (to: Placed | undefined) => this.select((here ? (to ?? here) : nodes[0])?.node.id);
    // A neighbour is on the same row, or is a word above it, which reaches down through every row.
    const level = nodes.filter(
      ({ row, wordWidth }) => here && (row === here.row || (wordWidth && row < here.row)),
    );
    const beside = (step: number) => here && level[level.indexOf(here) + step];
    const keys: Record<string, () => void> = {
      ArrowUp: () => go(here?.parent),
      ArrowDown: () => go(here?.children.find(({ node }) => node.head) ?? here?.children[0]),
      ArrowLeft: () => go(beside(-1)),
      ArrowRight: () => go(beside(1)),
      Home: () => go(nodes[0]),
      Escape: () => this.select(undefined),
      Enter: () => this.open(),
      " ": () => this.toggleFold(),
      "+": () => this.viewport.zoom(1.25),
      "=": () => this.viewport.zoom(1.25),
      "-": () => this.viewport.zoom(0.8),
      "0": () => this.viewport.fit(),
      "1": () => this.viewport.actualSize(),
      t: () => this.toggleTitles(),
    };
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  private open(): void {
    const location = this.selected?.source;
    if (location) send({ type: "open", location });
  }

  private toggleFold(): void {
    if (!this.shown || !this.selected?.children) return;
    const key = keyOf(this.selected);
    if (!this.folded.delete(key)) this.folded.add(key);
    this.show(this.shown);
  }

  private toggleTitles(): void {
    this.titles = this.titlesButton.getAttribute("aria-pressed") !== "true";
    if (this.shown) this.show(this.shown);
  }

  private export(): void {
    if (!this.drawing) return;
    send({
      type: "export",
      print: standalone(this.drawing, "print"),
      themed: standalone(this.drawing, "themed"),
    });
  }
}
