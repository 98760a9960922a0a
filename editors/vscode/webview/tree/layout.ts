/** Where each node goes. Subtrees are pushed together until their contours meet, as in Reingold
 * and Tilford's tidy trees, except that all the words stand on one line. */

import type { TreeNode } from "../../src/shared/results";

export interface Placed {
  node: TreeNode;
  parent?: Placed;
  children: Placed[];
  x: number;
  row: number;
  width: number;
  /** Of the text on the bottom line, for a word or a folded phrase; else 0. */
  wordWidth: number;
}

export interface Layout {
  /** Parents before children, and left to right. */
  nodes: Placed[];
  width: number;
  /** The words stand below this many rows of labels. */
  rows: number;
}

export interface Sizes {
  label(node: TreeNode): number;
  word(node: TreeNode): number;
  folded(node: TreeNode): boolean;
}

export const GAP = 10;

/** For each row from a subtree's root down to the words, how far it reaches left and right. */
type Contour = { left: number; right: number }[];

const around = (width: number) => ({ left: -width / 2, right: width / 2 });

export function layOut(roots: TreeNode[], sizes: Sizes): Layout {
  const childrenOf = (node: TreeNode) => (sizes.folded(node) ? [] : (node.children ?? []));
  const heightOf = (node: TreeNode): number => 1 + Math.max(0, ...childrenOf(node).map(heightOf));
  const rows = Math.max(0, ...roots.map(heightOf));
  const nodes: Placed[] = [];
  const build = (node: TreeNode, parent?: Placed): Placed => {
    const children = childrenOf(node);
    const placed: Placed = {
      node,
      parent,
      children: [],
      x: 0,
      row: parent ? parent.row + 1 : rows - heightOf(node),
      width: sizes.label(node),
      wordWidth: children.length ? 0 : sizes.word(node),
    };
    nodes.push(placed);
    placed.children = children.map((child) => build(child, placed));
    return placed;
  };
  const tops = roots.map((root) => build(root));

  const contourOf = (placed: Placed): Contour => {
    if (placed.children.length) return [around(placed.width), ...pack(placed.children)];
    const stem = placed.node.children ? placed.wordWidth : 0; // a folded phrase has a triangle
    const between = Array.from({ length: rows - placed.row - 1 }, () => around(stem));
    return [around(placed.width), ...between, around(placed.wordWidth)];
  };

  /** Sets each sibling's x relative to the middle of the group. */
  const pack = (siblings: Placed[]): Contour => {
    let joined: Contour = [];
    for (const sibling of siblings) {
      // A low fragment has empty rows above it.
      const above = Array.from({ length: sibling.parent ? 0 : sibling.row }, () => around(0));
      const contour = [...above, ...contourOf(sibling)];
      const x = Math.max(
        0,
        ...joined.map(({ right }, row) => right + GAP - (contour[row]?.left ?? 0)),
      );
      sibling.x = x;
      joined = contour.map(({ left, right }, row) => ({
        left: joined[row]?.left ?? left + x,
        right: right + x,
      }));
    }
    const middle = (siblings.at(-1)?.x ?? 0) / 2;
    for (const sibling of siblings) sibling.x -= middle;
    return joined.map(({ left, right }) => ({ left: left - middle, right: right - middle }));
  };

  const outline = pack(tops);
  const left = Math.min(0, ...outline.map((row) => row.left));
  for (const placed of nodes) placed.x += placed.parent ? placed.parent.x : -left;
  return { nodes, rows, width: Math.max(0, ...outline.map((row) => row.right)) - left };
}

/** How far below the words each arc hangs, from 1, so that shorter arcs nest inside longer ones. */
export function arcLevels(arcs: [number, number][]): number[] {
  const spans = arcs.map(([a, b], index) => ({
    index,
    low: Math.min(a, b),
    high: Math.max(a, b),
    level: 0,
  }));
  for (const span of spans.toSorted((a, b) => a.high - a.low - (b.high - b.low))) {
    const crossed = spans.filter((other) => other.low < span.high && span.low < other.high);
    span.level = 1 + Math.max(0, ...crossed.map((other) => other.level));
  }
  return spans.map((span) => span.level);
}
