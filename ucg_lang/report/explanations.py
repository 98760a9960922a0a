"""Why a sentence parsed as it did. It reads the JSON form, which the server's clients read too."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ucg_lang.report.style import PLAIN, Style, indented, one_line, place, table, visible
from ucg_parser.messages import message

Json = Mapping[str, Any]


def explanation_text(
    explanation: Json, locale: str = "en", style: Style = PLAIN, limit: int | None = None
) -> str:
    """`limit` is the most failures, and the most readings, to show."""
    verdict = style(
        "good" if explanation["verdict"] == "parsed" else "error", explanation["message"]
    )
    return "\n\n".join([verdict, *_sections(explanation, locale, style, limit)])


def _sections(explanation: Json, locale: str, style: Style, limit: int | None) -> Iterator[str]:
    def say(key: str, **arguments: object) -> str:
        return message(f"report.{key}", **arguments).text(locale)

    facts = []
    if words := explanation.get("words"):
        numbered = [style("faint", f"{i}") + f" {visible(word)}" for i, word in enumerate(words)]
        facts.append([say("words"), " ".join([*numbered, style("faint", f"{len(words)}")])])
    if unknown := explanation.get("unknownWords"):
        tagged = " ".join(f"{word['word']}/{word['label']}" for word in unknown)
        facts.append([say("unknown_words"), visible(tagged)])
    if fragments := explanation.get("fragments"):
        facts.append([say("fragments"), _pieces(fragments, style)])
    if facts:
        yield "\n".join(table(facts))

    if ranking := explanation.get("ranking"):
        wanted = say("wanted_tree", rank=ranking["rank"], score=score_text(ranking["score"]))
        best = say("best_tree", score=score_text(ranking["bestScore"]))
        for heading, nodes in ((wanted, ranking["wanted"]), (best, ranking["best"])):
            rows = [[*_node_row(node, style), score_text(node["score"])] for node in nodes]
            yield "\n".join([style("strong", heading), *table(rows, "  ")])
    elif differences := explanation.get("differences"):
        yield differences_text(differences, locale, style, limit=limit)

    if failures := explanation["failures"]:
        yield failures_text(failures, locale, style, limit)


def failures_text(
    failures: Sequence[Json], locale: str = "en", style: Style = PLAIN, limit: int | None = None
) -> str:
    blocks = [
        f"{number}. " + indented(failure_text(failure, locale, style), "   ").lstrip()
        for number, failure in enumerate(failures[:limit], 1)
    ]
    if more := len(failures) - len(blocks):
        blocks.append(style("faint", message("report.more_failures", count=more).text(locale)))
    return "\n\n".join(blocks)


def failure_text(failure: Json, locale: str = "en", style: Style = PLAIN) -> str:
    rule = style("strong", f"{{{failure['rule']}}}") + " " + visible(failure["production"])
    children = _pieces(failure["children"], style) or visible(failure["text"])
    lines = [
        f"{rule}  {failure['start']}-{failure['end']}  {children}",
        f"{style('error', one_line(failure['constraint']))}  {style('faint', place(failure))}",
        visible(failure["message"]),
    ]
    for value in failure["values"]:
        where = style("faint", place(value["source"]))
        held = "" if value["value"] is None else f"{value['value']}: "
        lines.append(f"- {visible(held + value['message'])}  {where}".rstrip())
    if failure["completes"]:
        lines.append(style("good", message("report.completes").text(locale)))
    return "\n".join(lines)


def differences_text(
    differences: Sequence[Sequence[Json]],
    locale: str = "en",
    style: Style = PLAIN,
    scores: Sequence[float] = (),
    limit: int | None = None,
) -> str:
    """For each reading, the nodes that not all readings have, with the rules that built them."""
    lines = [style("strong", message("report.differences").text(locale))]
    shown = differences[:limit]
    rows = iter(table([_node_row(node, style) for nodes in shown for node in nodes], "    "))
    for index, nodes in enumerate(shown):
        score = f"  {score_text(scores[index])}" if scores else ""
        lines.append("  " + message("report.reading", number=index + 1).text(locale) + score)
        lines += [next(rows) for _ in nodes] or ["    " + message("report.shared").text(locale)]
    if more := len(differences) - len(shown):
        lines.append(
            "  " + style("faint", message("report.more_readings", count=more).text(locale))
        )
    return "\n".join(lines)


def score_text(score: float) -> str:
    return f"{score + 0.0:.6g}"


def _node_row(node: Json, style: Style) -> list[str]:
    built = style("label", node["label"]) + visible(f"{{{node['rule']}}}")
    return [f"{node['start']}-{node['end']}", built, visible(node["text"])]


def _pieces(nodes: Sequence[Json], style: Style) -> str:
    return " ".join(f"[{style('label', n['label'])}: {visible(n['text'])}]" for n in nodes)
