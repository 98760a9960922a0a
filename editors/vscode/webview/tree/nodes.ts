/** Reading a tree. */

import type { TreeNode } from "../../src/shared/results";
import type { Span } from "../../src/shared/text";

export function walk(node: TreeNode, found: TreeNode[] = []): TreeNode[] {
  found.push(node);
  for (const child of node.children ?? []) walk(child, found);
  return found;
}

export function textOf(node: TreeNode): string {
  return walk(node)
    .map((each) => each.word ?? "")
    .join("");
}

/** Names a node in a way that outlasts a new parse, which may renumber it. */
export function keyOf({ start, end, label, rule }: TreeNode): string {
  return `${start}-${end} ${label} ${rule}`;
}

/** A span of words as a span of characters, in which two segmentations can be compared. */
export function characterSpan(
  words: string[],
  { start, end }: { start: number; end: number },
): Span {
  const length = (count: number) => [...words.slice(0, count).join("")].length;
  return [length(start), length(end)];
}

/** The nodes of a tree that another lacks. The two may divide the words differently. */
export function onlyIn(tree: TreeNode, other: TreeNode): TreeNode[] {
  const shapes = (root: TreeNode) => {
    const nodes = walk(root);
    const words = nodes.flatMap((node) => node.word ?? []);
    const shape = (node: TreeNode) =>
      JSON.stringify([
        node.label,
        node.rule,
        (node.children ?? [node]).map((part) => characterSpan(words, part)),
      ]);
    return new Map(nodes.map((node) => [shape(node), node]));
  };
  const theirs = shapes(other);
  return [...shapes(tree)].filter(([shape]) => !theirs.has(shape)).map(([, node]) => node);
}
