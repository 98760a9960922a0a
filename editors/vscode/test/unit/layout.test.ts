import assert from "node:assert/strict";
import { test } from "node:test";
import type { TreeNode } from "../../src/shared/results";
import { arcLevels, GAP, layOut, type Sizes } from "../../webview/tree/layout";
import { characterSpan, onlyIn, textOf } from "../../webview/tree/nodes";

let seed = 7;
const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below;

function randomTree(depth: number): TreeNode {
  const node = {
    id: 0,
    label: "x".repeat(1 + random(12)),
    rule: "",
    start: 0,
    end: 0,
    head: false,
    score: 0,
    source: null,
  };
  if (depth === 0 || random(5) === 0) return { ...node, word: "字".repeat(1 + random(4)) };
  return { ...node, children: Array.from({ length: 1 + random(3) }, () => randomTree(depth - 1)) };
}

const sizes: Sizes = {
  label: (node) => 8 * node.label.length,
  word: (node) => 17 * textOf(node).length,
  folded: (node) => node.label.length === 3,
};

test("nothing overlaps, and everything is in order and in bounds", () => {
  for (let round = 0; round < 200; round++) {
    const { nodes, rows, width } = layOut([randomTree(6), randomTree(2)], sizes);
    for (let row = 0; row <= rows; row++) {
      let edge = -GAP;
      for (const placed of nodes) {
        const reachesDown = placed.wordWidth > 0 && placed.row < row;
        if (placed.row !== row && !reachesDown) continue;
        const size = row === rows ? placed.wordWidth : reachesDown ? 0 : placed.width;
        assert.ok(placed.x - size / 2 >= edge + GAP - 1e-6);
        edge = placed.x + size / 2;
      }
      assert.ok(edge <= width + 1e-6);
    }
  }
});

test("a parent is centred over its children, and a folded phrase has none", () => {
  for (const { node, x, children } of layOut([randomTree(7), randomTree(7)], sizes).nodes) {
    const [first, last] = [children[0], children.at(-1)];
    if (first && last) assert.ok(Math.abs(x - (first.x + last.x) / 2) < 1e-6);
    assert.equal(!first, !node.children || sizes.folded(node));
  }
});

test("no tree takes no room", () => {
  assert.deepEqual(layOut([], sizes), { nodes: [], rows: 0, width: 0 });
});

test("an arc hangs below those inside it", () => {
  assert.deepEqual(
    arcLevels([
      [1, 4],
      [1, 0],
      [1, 2],
      [4, 3],
    ]),
    [2, 1, 1, 1],
  );
});

test("words are counted in characters", () => {
  assert.deepEqual(characterSpan(["𠮷田", "喜欢", "猫"], { start: 1, end: 3 }), [2, 5]);
});

test("two readings are compared by characters, however they divide the words", () => {
  const blank = { id: 0, rule: "", head: false, score: 0, source: null };
  const flat = (...words: string[]): TreeNode => ({
    ...blank,
    label: "np",
    start: 0,
    end: words.length,
    children: words.map((word, start) => ({ ...blank, label: "n", start, end: start + 1, word })),
  });
  const [joined, split] = [flat("篮球", "场"), flat("篮", "球", "场")];
  assert.deepEqual(onlyIn(joined, split).map(textOf), ["篮球场", "篮球"]);
  assert.deepEqual(onlyIn(split, split), []);
});
