/** A node and its feature matrix. */

import { t } from "@vscode/l10n";
import type { Features, TreeNode, Value } from "../../src/shared/results";
import { h } from "../dom";
import { textOf } from "../tree/nodes";
import { chip, link, score, sourceLink } from "./parts";

type Follow = (id: number) => void;

export function inspector(node: TreeNode, follow: Follow): HTMLElement {
  const facts = [t("words {0}", `${node.start}-${node.end}`), t("score {0}", score(node.score))];
  return h(
    "section",
    { class: "inspector" },
    h("h2", {}, chip({ label: node.label, text: textOf(node) })),
    h(
      "div",
      { class: "summary" },

      node.source
        ? h("p", {}, sourceLink(node.source, h("code", {}, `{${node.rule}}`)))
        : !node.children && h("p", { class: "quiet" }, t("In no dictionary")),
      node.children && h("p", {}, h("code", {}, production(node))),
      h("p", { class: "quiet" }, [`#${node.id}`, ...facts].join(" · ")),
    ),
    matrix(node.features ?? {}, follow),
  );
}

function production({ label, children = [] }: TreeNode): string {
  return `${label} -> ${children.map((child) => (child.head ? "!" : "") + child.label).join(" ")}`;
}

/** An attribute-value matrix, with the atoms before the links. */
export function matrix(features: Features, follow?: Follow): HTMLElement {
  const isAtom = (value: Value) => Number(value === null || typeof value === "string");
  const rows = Object.entries(features).sort(([, a], [, b]) => isAtom(b) - isAtom(a));
  return h(
    "dl",
    { class: "matrix" },
    ...rows.map(([name, value]) =>
      h("div", {}, h("dt", {}, name), h("dd", {}, shown(value, follow))),
    ),
  );
}

function shown(value: Value, follow?: Follow): HTMLElement | string {
  if (value === null) return h("i", { class: "quiet" }, "None");
  if (typeof value === "string") return value;
  if ("features" in value) return matrix(value.features, follow);
  const { node } = value;
  return node !== null && follow ? link(() => follow(node), chip(value)) : chip(value);
}
