/** Draws a tree, and on request its net, as SVG. The colours are in styles/tree.css. */

import type { Edge, TreeNode } from "../../src/shared/results";
import { classes, s } from "../dom";
import { arcLevels, layOut, type Placed } from "./layout";
import { keyOf, textOf } from "./nodes";

export interface Scene {
  roots: TreeNode[];
  titles: boolean;
  /** Both by `keyOf`. */
  folded: Set<string>;
  differing: Set<string>;
  edges: Edge[];
}

export interface Drawing {
  svg: SVGSVGElement;
  width: number;
  height: number;
  nodes: Placed[];
  /** Lays a band behind the words from `first` to `last`, in place of any earlier one. */
  band(first?: Placed, last?: Placed): void;
}

const MARGIN = 24;
const PILL = 22;
const TITLE = 14;
const WORD = 30;
const ARC_STEP = 26;
const FONTS = { label: [600, 13], title: [400, 10.5], word: [400, 17], role: [400, 11.5] } as const;

const ruler = document.createElement("canvas").getContext("2d");
let family: string | undefined;

function measure(text: string, kind: keyof typeof FONTS): number {
  if (!ruler) return text.length * FONTS[kind][1];
  family ??= getComputedStyle(document.body).fontFamily;
  ruler.font = `${FONTS[kind][0]} ${FONTS[kind][1]}px ${family}`;
  return ruler.measureText(text).width;
}

function text(
  content: string,
  kind: keyof typeof FONTS,
  x: number,
  y: number,
  more = "",
): SVGTextElement {
  const [weight, size] = FONTS[kind];
  return s(
    "text",
    { class: `${kind} ${more}`.trim(), x, y, "font-size": size, "font-weight": weight },
    content,
  );
}

function box(
  name: string,
  x: number,
  y: number,
  width: number,
  height: number,
  rx: number,
): SVGRectElement {
  return s("rect", { class: name, x: x - width / 2, y, width, height, rx });
}

export function draw(scene: Scene): Drawing {
  const roles = syntacticRoles(scene.edges);
  const titleOf = (node: TreeNode) => (scene.titles && node.children ? node.rule : "");
  const pillWidth = (node: TreeNode) => Math.max(26, measure(node.label, "label") + 14);
  const arcs = semanticArcs(scene.edges);
  const roomForArcs = (node: TreeNode) =>
    Math.max(
      0,
      ...arcs
        .filter(({ from, to }) => from === node.id || to === node.id)
        .map((arc) => measure(arc.attribute, "role") + 30),
    );
  const layout = layOut(scene.roots, {
    label: (node) =>
      Math.max(
        pillWidth(node),
        measure(titleOf(node), "title"),
        measure(roles.get(node.id) ?? "", "role"),
      ),
    word: (node) => Math.max(measure(textOf(node), "word") + 4, roomForArcs(node)),
    folded: (node) => scene.folded.has(keyOf(node)),
  });

  // Wide trees get taller rows, or their branches would lie almost flat.
  const reach = Array.from({ length: layout.rows }, () => 0);
  for (const { parent, x } of layout.nodes) {
    if (parent) reach[parent.row] = Math.max(reach[parent.row] ?? 0, Math.abs(x - parent.x));
  }
  const captioned = scene.titles || roles.size > 0;
  const tops = [0];
  for (const [row, across] of reach.entries()) {
    const last = row === layout.rows - 1;
    tops.push(
      (tops[row] ?? 0) +
        PILL +
        (last ? 12 : (captioned ? TITLE : 0) + Math.min(44, 14 + across / 9)),
    );
  }
  const top = (placed: Placed) => tops[placed.row] ?? 0;
  const caption = ({ node }: Placed) => roles.get(node.id) ?? titleOf(node);
  const bottom = (placed: Placed) => top(placed) + PILL + (caption(placed) ? TITLE + 2 : 0);
  const wordsTop = tops.at(-1) ?? 0;

  const branches = layout.nodes.flatMap((placed) => {
    const { x, wordWidth, node } = placed;
    if (placed.children.length) {
      return placed.children.map((child) =>
        s("path", {
          class: classes({ branch: true, head: child.node.head }),
          d: `M${x} ${bottom(placed)}L${child.x} ${top(child)}`,
        }),
      );
    }
    return node.children
      ? s("path", {
          class: "triangle",
          d: `M${x} ${Math.min(bottom(placed), wordsTop - 6)}L${x + wordWidth / 2} ${wordsTop}h${-wordWidth}Z`,
        })
      : s("path", { class: "stem", d: `M${x} ${bottom(placed)}V${wordsTop}` });
  });

  const nodes = layout.nodes.map((placed) => {
    const { x, node } = placed;
    const y = top(placed);
    const source = node.source ? "link" : "";
    const role = roles.get(node.id);
    return s(
      "g",
      {
        id: `node-${node.id}`,
        class: classes({
          node: true,
          phrase: node.children,
          head: node.head,
          differs: scene.differing.has(keyOf(node)),
        }),
        role: "treeitem",
        "aria-level": depthOf(placed),
        "aria-expanded": node.children && String(placed.children.length > 0),
        "aria-label": [node.label, node.children && node.rule, role, textOf(node)]
          .filter(Boolean)
          .join(" "),
      },
      s(
        "title",
        {},
        `${node.label}${node.rule ? ` {${node.rule}}` : ""}  ${node.start}-${node.end}`,
      ),
      box("pill", x, y, pillWidth(node), PILL, 6),
      text(node.label, "label", x, y + 15.5),
      role
        ? text(role, "role", x, y + PILL + 12.5)
        : titleOf(node) && text(node.rule, "title", x, y + PILL + 11.5, source),
      placed.wordWidth > 0 &&
        text(textOf(node), "word", x, wordsTop + 21, node.children ? "" : source),
    );
  });

  const net = drawArcs(arcs, layout.nodes, wordsTop + WORD + 2);
  const band = s("g");
  const width = layout.width + 2 * MARGIN;
  const height = wordsTop + WORD + net.height + 2 * MARGIN;
  return {
    svg: s(
      "svg",
      {
        class: "drawing",
        role: "presentation",
        viewBox: `${-MARGIN} ${-MARGIN} ${width} ${height}`,
        "text-anchor": "middle",
      },
      band,
      s("g", {}, ...branches),
      net.element,
      ...nodes,
    ),
    width,
    height,
    nodes: layout.nodes,
    band(first, last) {
      band.replaceChildren();
      if (!first || !last) return;
      const [left, right] = [first.x - first.wordWidth / 2 - 4, last.x + last.wordWidth / 2 + 4];
      band.append(box("band", (left + right) / 2, wordsTop + 1, right - left, WORD - 2, 6));
    },
  };
}

function depthOf({ parent }: Placed): number {
  return parent ? depthOf(parent) + 1 : 1;
}

function syntacticRoles(edges: Edge[]): Map<number, string> {
  const roles = new Map<number, Set<string>>();
  for (const { to, attribute, kind } of edges) {
    if (kind === "syntactic") roles.set(to, (roles.get(to) ?? new Set<string>()).add(attribute));
  }
  return new Map([...roles].map(([id, names]) => [id, [...names].join(" ")]));
}

/** Links between the same two words share an arc. */
function semanticArcs(edges: Edge[]): Edge[] {
  const arcs = new Map<string, Edge>();
  for (const edge of edges.filter(({ kind }) => kind === "semantic")) {
    const earlier = arcs.get(`${edge.from} ${edge.to}`);
    arcs.set(
      `${edge.from} ${edge.to}`,
      earlier ? { ...edge, attribute: `${earlier.attribute} ${edge.attribute}` } : edge,
    );
  }
  return [...arcs.values()];
}

function drawArcs(
  edges: Edge[],
  nodes: Placed[],
  y: number,
): { element: SVGGElement; height: number } {
  // Words are numbered from 1, and a folded phrase stands for those inside it.
  const xOf = (id: number) =>
    nodes.find(({ node, wordWidth }) => wordWidth && node.start < id && id <= node.end)?.x;
  const arcs = edges.flatMap(({ from, to, attribute }) => {
    const [start, end] = [xOf(from), xOf(to)];
    return start === undefined || end === undefined || start === end
      ? []
      : { start, end, attribute };
  });
  const levels = arcLevels(arcs.map(({ start, end }) => [start, end]));
  /** Arcs that meet at a word fan out, the deepest in the middle, so that none cross there. */
  const foot = (x: number, side: number, level: number) => {
    const deeper = arcs.filter(
      ({ start, end }, index) =>
        (levels[index] ?? 0) > level &&
        (start === x || end === x) &&
        Math.sign(start + end - 2 * x) === side,
    );
    return x + side * (4 + 7 * deeper.length);
  };
  const drawn = arcs.map(({ start, end, attribute }, index) => {
    const level = levels[index] ?? 1;
    const side = Math.sign(end - start);
    const [from, to, low] = [
      foot(start, side, level),
      foot(end, -side, level),
      y + level * ARC_STEP,
    ];
    const bend = side * Math.min(10, Math.abs(to - from) / 2);
    const middle = (from + to) / 2;
    return s(
      "g",
      { class: "arc" },
      s("path", {
        class: "wire",
        d: `M${from} ${y}V${low - 10}q0 10 ${bend} 10H${to - bend}q${bend} 0 ${bend} -10V${y + 6}`,
      }),
      s("path", { class: "arrow", d: `M${to} ${y}l3.5 8h-7Z` }),
      box("plate", middle, low - 8, measure(attribute, "role") + 8, 16, 4),
      text(attribute, "role", middle, low + 4),
    );
  });
  return {
    element: s("g", {}, ...drawn),
    height: Math.max(0, ...levels) * ARC_STEP + (arcs.length ? 8 : 0),
  };
}
