/** Why a sentence did not parse, or not as expected. */

import { t } from "@vscode/l10n";
import type { Explanation, Failure, Piece, Ranking } from "../../src/shared/results";
import type { Span } from "../../src/shared/text";
import { h } from "../dom";
import { characterSpan } from "../tree/nodes";
import { chip, note, placeName, ruleLink, score, sourceLink } from "./parts";

type Highlight = (span: Span) => void;

export function explanationView(explanation: Explanation, highlight: Highlight): HTMLElement {
  const { verdict, message, failures, words, unknownWords, ranking, differences } = explanation;
  const kind =
    verdict === "parsed"
      ? "pass"
      : ["outranked", "limit", "empty"].includes(verdict)
        ? "warning"
        : "error";
  return h(
    "section",
    { class: "explanation" },
    h("div", { class: "verdict" }, note(kind, message)),
    failureList(failures, words, highlight),
    unknownWords.length > 0 &&
      h(
        "p",
        { class: "pieces" },
        h("span", { class: "quiet" }, t("In no dictionary")),
        ...unknownWords.map(({ word, label }) => chip({ label, text: word })),
      ),
    ranking && rankingView(ranking),
    ...(ranking ? [] : (differences ?? [])).map((pieces, index) =>
      pieceList(t("Reading {0}", index + 1), pieces),
    ),
  );
}

export function breakpointView(
  failures: Failure[],
  words: string[],
  highlight: Highlight,
): HTMLElement {
  return h(
    "section",
    { class: "breakpoints" },
    h("h3", {}, t("Failures at breakpoints: {0}", failures.length)),
    failureList(failures, words, highlight),
  );
}

function failureList(failures: Failure[], words: string[], highlight: Highlight): HTMLElement {
  const cards = failures.map((failure) => {
    const mark = () => highlight(characterSpan(words, failure));
    return h(
      "article",
      { class: "card", onmouseenter: mark, onfocusin: mark },
      ...failureParts(failure),
    );
  });
  return h("div", { class: "failures" }, ...cards);
}

function failureParts(failure: Failure) {
  return [
    h(
      "header",
      {},
      ruleLink(failure.rule),
      h("code", {}, failure.production),
      h("span", { class: "pieces" }, ...failure.children.map(chip)),
    ),
    h(
      "p",
      { class: "constraint" },
      sourceLink(failure, h("code", {}, failure.constraint), h("span", {}, placeName(failure))),
    ),
    h("p", {}, failure.message),
    failure.values.length > 0 &&
      h(
        "div",
        { class: "clash" },
        ...failure.values.flatMap(({ path, value, message, source }) => [
          h("code", {}, path),
          h("b", {}, value),
          sourceLink(source, message),
        ]),
      ),
    failure.completes &&
      note("info", t("Without this constraint, the sentence would get a whole tree.")),
  ];
}

function rankingView({ rank, score: wantedScore, bestScore, wanted, best }: Ranking): HTMLElement {
  return h(
    "div",
    {},
    pieceList(
      t("Only in the tree you expect (reading {0}, score {1})", rank, score(wantedScore)),
      wanted,
    ),
    pieceList(t("Only in the first tree (score {0})", score(bestScore)), best),
  );
}

function pieceList(heading: string, pieces: Piece[]): HTMLElement {
  const rows = pieces.map((piece) =>
    h(
      "p",
      { class: "pieces" },
      h("span", { class: "quiet" }, `${piece.start}-${piece.end}`),
      chip(piece),
      piece.rule && ruleLink(piece.rule),
      typeof piece.score === "number" && h("span", { class: "quiet" }, score(piece.score)),
    ),
  );
  return h("div", { class: "reading" }, h("h3", {}, heading), ...rows);
}
