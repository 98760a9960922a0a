/** The parse panel: what it holds, and which view shows what. */

import { t } from "@vscode/l10n";
import type { Query, Tab, ToPanel } from "../src/shared/messages";
import type { Explanation, Parse } from "../src/shared/results";
import type { Span } from "../src/shared/text";
import { h, icon, iconButton, replace, textField } from "./dom";
import { send } from "./host";
import { Canvas } from "./tree/canvas";
import { characterSpan, onlyIn } from "./tree/nodes";
import { breakpointView, explanationView } from "./views/explanation";
import { inspector } from "./views/inspector";
import { note } from "./views/parts";
import { Question } from "./views/question";
import { Readings, rivalOf } from "./views/readings";
import { sash } from "./views/sash";
import { chartTable, traceTable } from "./views/tables";

const TABS: [Tab, string][] = [
  ["tree", t("Tree")],
  ["net", t("Net")],
  ["explain", t("Explain")],
  ["chart", t("Chart")],
  ["trace", t("Trace")],
];

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

export class App {
  private query: Query = { sentence: "", tab: "tree" };
  private parse?: Parse;
  private explanation?: Explanation;
  private refusals: { parse?: string; explanation?: string } = {};
  private reading = 0;

  private readonly sentence = textField(
    {
      class: "sentence",
      placeholder: t("A sentence: raw, segmented or tagged"),
      "aria-label": t("Sentence"),
    },
    () => this.submit(),
  );
  private readonly traceRule: HTMLInputElement = textField(
    { placeholder: t("Trace one rule"), "aria-label": t("Trace one rule") },
    () => this.ask({ ...this.query, traceRule: this.traceRule.value.trim() }),
  );
  private readonly tabs = TABS.map(([tab, name]) =>
    h("button", { type: "button", role: "tab", onclick: () => this.switchTo(tab) }, name),
  );
  private readonly canvas = new Canvas(() => this.showDetails());
  private readonly readings = new Readings((index) => {
    this.reading = index;
    this.render();
  });
  private readonly question = new Question((question) => this.ask({ ...this.query, question }));
  private readonly chart = chartTable();
  private readonly trace = traceTable(this.traceRule);
  private readonly base = h("span", { class: "base quiet" });
  private readonly notices = h("div", { class: "notices", role: "status" });
  private readonly details = h("div", { class: "details" });
  private readonly figure = h(
    "div",
    { class: "figure" },
    h("div", { class: "toolbar" }, this.readings.element, this.canvas.tools),
    this.canvas.element,
  );
  private readonly aside = h("aside", {}, this.question.element, this.details);
  private readonly stage = h("div", { class: "stage" }, this.figure, sash(this.aside), this.aside);

  constructor(private readonly root: HTMLElement) {
    const stop = iconButton("debug-stop", t("Stop"), () => send({ type: "stop" }));
    stop.classList.add("stop");
    root.append(
      h(
        "header",
        { class: "ask" },
        this.sentence,
        stop,
        h("button", { type: "button", class: "primary", onclick: () => this.submit() }, t("Parse")),
      ),
      h("nav", {}, h("div", { role: "tablist" }, ...this.tabs), this.base),
      this.notices,
      h("main", { role: "tabpanel" }, this.stage, this.chart.element, this.trace.element),
    );
    root.addEventListener("keydown", (event) => this.press(event));
    this.render();
  }

  receive(message: ToPanel): void {
    switch (message.type) {
      case "ask":
        return this.ask(message.query);
      case "busy":
        return this.root.setAttribute("aria-busy", String(message.busy));
      case "parse":
        // Most edits change nothing here, and drawing again would cost the focus or a click.
        if (same(message.parse, this.parse)) return;
        this.accept(message.parse, message.base);
        break;
      case "explanation":
        if (same(message.explanation, this.explanation)) return;
        this.explanation = message.explanation;
        this.refusals = {};
        break;
      case "refusal":
        this.refusals = { [message.of]: message.message };
        this.explanation = undefined;
        if (message.of === "parse") this.parse = undefined;
        break;
    }
    this.render();
  }

  /** After an edit to the grammar, stays on the same reading if it is still there. */
  private accept(parse: Parse, base: string): void {
    const text = this.parse?.trees[this.reading]?.text;
    this.reading =
      this.reading &&
      Math.max(
        0,
        parse.trees.findIndex((tree) => tree.text === text),
      );
    if (parse.status !== this.parse?.status) this.explanation = undefined;
    this.parse = parse;
    this.refusals = {};
    replace(this.base, icon("library"), base.split(/[\\/]/).at(-1));
    this.base.title = t("Knowledge base: {0}", base);
  }

  private submit(): void {
    const sentence = this.sentence.value.trim();
    this.ask({
      ...this.query,
      sentence,
      question: sentence === this.query.sentence ? this.query.question : undefined,
    });
  }

  private switchTo(tab: Tab): void {
    const drawn = (each: Tab) => each === "tree" || each === "net";
    if (!drawn(tab) || !drawn(this.query.tab)) return this.ask({ ...this.query, tab });
    this.query = { ...this.query, tab };
    this.render();
  }

  private ask(query: Query): void {
    if (query.sentence !== this.query.sentence || query.uri !== this.query.uri) {
      this.parse = undefined;
      this.reading = 0;
      this.canvas.reset();
    }
    this.query = query;
    this.explanation = undefined;
    this.refusals = {};
    this.sentence.value = query.sentence;
    this.traceRule.value = query.traceRule ?? "";
    this.question.fill(query.question);
    this.root.setAttribute("aria-busy", "true");
    send({ type: "query", query });
    this.render();
  }

  private press({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey || altKey || target instanceof HTMLInputElement) return;
    if (key === "[" || key === "]") this.readings.step(key === "]" ? 1 : -1);
    const index = this.tabs.findIndex((tab) => tab === target);
    if (index >= 0 && (key === "ArrowLeft" || key === "ArrowRight")) {
      const next = this.tabs.at((index + (key === "ArrowLeft" ? -1 : 1)) % TABS.length);
      next?.focus();
      next?.click();
    }
  }

  private render(): void {
    const { parse } = this;
    const { tab } = this.query;
    const tree = parse?.trees[this.reading];
    for (const [index, button] of this.tabs.entries()) {
      const chosen = TABS[index]?.[0] === tab;
      button.setAttribute("aria-selected", String(chosen));
      button.tabIndex = chosen ? 0 : -1;
    }
    this.showNotices();
    this.chart.element.hidden = tab !== "chart";
    this.trace.element.hidden = tab !== "trace";
    this.stage.hidden = tab === "chart" || tab === "trace" || !parse;
    this.figure.hidden = !tree;
    this.question.element.hidden = tab !== "explain";
    this.question.number(this.explanation?.words ?? parse?.words ?? []);
    this.stage.classList.toggle("explaining", this.explaining());
    this.readings.show(parse, this.reading);
    if (tab === "chart") this.chart.show(parse?.chart);
    if (tab === "trace") this.trace.show(parse?.trace);
    if (this.stage.hidden) return;
    if (tree) {
      const rival = parse.trees[rivalOf(this.reading)];
      this.canvas.show({
        tree,
        whole: parse.status === "full",
        differences: rival ? onlyIn(tree.root, rival.root) : [],
        edges: tab === "net" ? (tree.net?.edges ?? []) : undefined,
      });
    }
    this.showDetails();
  }

  private explaining(): boolean {
    return this.query.tab === "explain" || this.parse?.status !== "full";
  }

  private showNotices(): void {
    const { parse, refusals } = this;
    const unlinked =
      this.query.tab === "net" && parse?.trees[this.reading]?.net?.edges.length === 0;
    replace(
      this.notices,
      refusals.parse && note("error", refusals.parse),
      parse?.limit === "time" &&
        note(
          "warning",
          t("The time limit ended the search, so readings may be missing (ucg.limits.time)."),
        ),
      parse?.limit === "nodes" &&
        note(
          "warning",
          t("The node limit ended the search, so readings may be missing (ucg.limits.nodeNumber)."),
        ),
      ...(parse?.notices ?? []).map((notice) => note("warning", notice)),
      unlinked && note("info", t("The rules of this tree set no links.")),
    );
  }

  private showDetails(): void {
    const { parse, explanation, canvas } = this;
    if (!parse) return;
    const explaining = this.explaining();
    const root = parse.trees[this.reading]?.root;
    const broken = parse.failures?.length ? parse.failures : undefined;
    const node = root && (canvas.selected ?? (explaining || broken ? undefined : root));
    const highlight = (span: Span) => canvas.highlight(span);
    const follow = (id: number) => {
      canvas.select(id);
      canvas.element.focus();
    };
    replace(
      this.details,
      node && inspector(node, follow),
      broken && breakpointView(broken, parse.words, highlight),
      this.refusals.explanation
        ? h("section", {}, note("error", this.refusals.explanation))
        : explaining &&
            (explanation
              ? explanationView(explanation, highlight)
              : h("section", { class: "quiet" }, t("Looking for the reason…"))),
    );
    if (canvas.selected) this.aside.scrollTo(0, 0);
    const first = explanation?.failures[0];
    if (explaining && first && !node) highlight(characterSpan(explanation.words, first));
  }
}
