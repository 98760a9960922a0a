/** Steps through the readings, or says why there are none. */

import { t } from "@vscode/l10n";
import type { Parse } from "../../src/shared/results";
import { h, iconButton, replace } from "../dom";
import { note, score } from "./parts";

/** Each reading is compared with the best, and the best with the next. Marking what not all of
 * them share would colour most of a long sentence. */
export function rivalOf(index: number): number {
  return index === 0 ? 1 : 0;
}

export class Readings {
  readonly element = h("div", { class: "readings" });
  private readonly list = h("select", {
    "aria-label": t("Reading"),
    onchange: () => this.choose(this.list.selectedIndex),
  });
  private readonly previous = iconButton("chevron-left", t("Previous Reading ([)"), () =>
    this.step(-1),
  );
  private readonly next = iconButton("chevron-right", t("Next Reading (])"), () => this.step(1));
  private readonly legend = h("span", { class: "legend" });
  private parse?: Parse;

  constructor(private readonly choose: (index: number) => void) {}

  step(by: number): void {
    const count = this.parse?.trees.length ?? 0;
    if (count > 1) this.choose((this.list.selectedIndex + by + count) % count);
  }

  show(parse: Parse | undefined, index: number): void {
    // The controls are left in place while stepping, so that they keep the focus.
    if (parse !== this.parse) replace(this.element, ...(parse ? this.parts(parse) : []));
    this.parse = parse;
    this.list.selectedIndex = index;
    this.legend.hidden = (parse?.trees.length ?? 0) < 2;
    this.legend.textContent = t("not in reading {0}", rivalOf(index) + 1);
  }

  private parts({ status, trees, readings, limit }: Parse): HTMLElement[] {
    const [first] = trees;
    if (!first) return [];
    if (status !== "full") {
      const pieces = t("Fragments: {0}", first.root.children?.length ?? 0);
      return [
        note(limit ? "warning" : "error", limit ? t("Limit reached") : t("No parse")),
        h("span", { class: "quiet" }, pieces),
      ];
    }
    if (readings <= 1)
      return [
        note("pass", t("One reading")),
        h("span", { class: "quiet" }, t("score {0}", score(first.score))),
      ];
    replace(
      this.list,
      ...trees.map((tree, index) =>
        h("option", {}, `${t("Reading {0} of {1}", index + 1, readings)} · ${score(tree.score)}`),
      ),
    );
    if (readings > trees.length)
      this.list.append(h("option", { disabled: true }, t("More: ucg.panel.maxTrees")));
    return [this.previous, this.list, this.next, this.legend];
  }
}
