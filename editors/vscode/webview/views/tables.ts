/** The chart and the trace, as tables that can be filtered. */

import { t } from "@vscode/l10n";
import type { ChartEntry, TraceEvent } from "../../src/shared/results";
import { type Child, h, icon, replace, s, textField } from "../dom";
import { matcher, type Row } from "./filter";
import { matrix } from "./inspector";
import { chip, link, score, sourceLink } from "./parts";

const PAGE = 300;

export class Table<Item extends Row> {
  readonly element: HTMLElement;
  private readonly filter = textField({
    class: "filter",
    placeholder: t("Filter: text, label:np, rule:title or 0-3"),
    "aria-label": t("Filter"),
    oninput: () => this.fill((this.limit = PAGE)),
  });
  private readonly count = h("span", { class: "quiet", role: "status" });
  private readonly body = h("tbody");
  private readonly more = link(() => this.fill((this.limit += PAGE)), t("Show more"));
  private items?: Item[];
  private length = 1;
  private limit = PAGE;

  constructor(
    headings: string[],
    private readonly cells: (item: Item) => Child[],
    ...controls: Child[]
  ) {
    const head = h(
      "tr",
      {},
      ...[t("Characters"), ...headings].map((heading) => h("th", {}, heading)),
    );
    this.element = h(
      "div",
      { class: "table" },
      h("div", { class: "controls" }, this.filter, ...controls, this.count),
      h("div", { class: "rows" }, h("table", {}, h("thead", {}, head), this.body), this.more),
    );
  }

  show(items: Item[] | undefined): void {
    if (items && items === this.items) return;
    this.items = items;
    this.length = (items ?? []).reduce((most, item) => Math.max(most, item.to ?? 0), 1);
    this.fill(this.limit);
  }

  private fill(limit: number): void {
    const matching = this.items?.filter(matcher(this.filter.value)) ?? [];
    const rows = matching
      .slice(0, limit)
      .map((item) =>
        h(
          "tr",
          { class: item.event },
          ...[this.span(item), ...this.cells(item)].map((cell) => h("td", {}, cell)),
        ),
      );
    replace(this.body, ...rows);
    this.count.textContent = this.items ? t("{0} of {1}", matching.length, this.items.length) : "";
    this.more.hidden = matching.length <= limit;
  }

  /** Where in the sentence it lies. A click keeps only the rows of that span. */
  private span({ from, to }: Item): Child {
    if (from === undefined || to === undefined) return undefined;
    const bar = s(
      "svg",
      { class: "extent", viewBox: `0 0 ${this.length} 1`, preserveAspectRatio: "none" },
      s("rect", { x: from, width: to - from, height: 1 }),
    );
    return link(
      () => {
        this.filter.value = `${from}-${to}`;
        this.filter.focus();
        this.fill(this.limit);
      },
      bar,
      `${from}-${to}`,
    );
  }
}

function origin({ rule, source }: Row): Child {
  return rule && sourceLink(source, h("code", {}, `{${rule}}`));
}

export function chartTable(): Table<ChartEntry> {
  return new Table<ChartEntry>(
    [t("Word or phrase"), t("Rule or sense"), t("Nodes"), t("Score")],
    (entry) => [chip(entry), origin(entry), String(entry.count), score(entry.score)],
  );
}

export function traceTable(ruleField: HTMLElement): Table<TraceEvent> {
  return new Table<TraceEvent>(
    [t("Event"), t("Rule or sense"), t("Engine"), t("Score")],
    (event) => [
      eventCell(event),
      origin(event),
      event.engine,
      event.score !== undefined && score(event.score),
    ],
    ruleField,
  );
}

function eventCell({ event, message, features }: TraceEvent): Child {
  if (!features) return h("span", {}, event === "failure" && icon("error"), message);
  const details = h("details", {}, h("summary", {}, message));
  details.addEventListener("toggle", () => details.append(matrix(features)), { once: true });
  return details;
}
