/** The fields of the Explain tab. */

import { t } from "@vscode/l10n";
import type { Query } from "../../src/shared/messages";
import { h, replace, textField } from "../dom";

type Asked = NonNullable<Query["question"]>;

export class Question {
  readonly element: HTMLElement;
  private readonly ruler = h("p", { class: "ruler" });
  private readonly fields: Record<keyof Asked, HTMLInputElement>;

  constructor(ask: (question: Asked) => void) {
    const submit = () => {
      const { expect, rule, spans } = this.fields;
      ask({ expect: expect.value.trim(), rule: rule.value.trim(), spans: spans.value.trim() });
    };
    this.fields = {
      expect: textField({ placeholder: "[np: [爱 打 篮球] 的 人]" }, submit),
      rule: textField({ placeholder: t("Its title") }, submit),
      spans: textField({ placeholder: "0-1 1-3" }, submit),
    };
    this.element = h(
      "section",
      { class: "question" },
      h("label", { class: "wide" }, t("Why not these brackets?"), this.fields.expect),
      h("label", {}, t("Why not this rule?"), this.fields.rule),
      h("label", {}, t("Its children's spans"), this.fields.spans),
      h("button", { type: "button", class: "secondary", onclick: submit }, t("Ask")),
      this.ruler,
    );
  }

  /** Numbers the gaps between the words, which spans count. */
  number(words: string[]): void {
    const gap = (index: number) => h("sub", { class: "quiet" }, String(index));
    replace(this.ruler, gap(0), ...words.flatMap((word, index) => [word, gap(index + 1)]));
  }

  fill(question: Asked | undefined): void {
    for (const name of ["expect", "rule", "spans"] as const)
      this.fields[name].value = question?.[name] ?? "";
  }
}
