"""`metarule.txt` as one record, so that its labels are found and renamed like any others."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ucg_lang.compiler.analysis import Analysis, Occurrence
from ucg_lang.compiler.model import ModelTable
from ucg_lang.compiler.summary import Summary

if TYPE_CHECKING:
    from ucg_lang.metarules.tables import Tables


def metarule_tables(text: str, model: ModelTable) -> Tables | None:
    """None if the model is unusable."""
    from ucg_lang.metarules.reader import read_tables  # few bases have meta-rules

    return read_tables(text, model.compiled) if model.compiled else None


def analyse_metarules(text: str, model: ModelTable) -> Analysis:
    analysis = Analysis()
    analysis.occurrences = []
    tables, scope = metarule_tables(text, model), model.source
    if tables is None or scope is None:
        return analysis
    analysis.findings = [f for f in tables.findings if text[slice(*f.span)] not in scope.doubtful]
    for token, role, name in sorted(tables.names, key=lambda named: named[0].span):
        if role == "label" and (label := scope.labels.get(name)):
            analysis.uses |= label.bit
            analysis.occurrences.append(Occurrence(token.span, "label", label))
    return analysis


def check_metarules(text: str, model: ModelTable) -> Summary:
    analysis = analyse_metarules(text, model)
    return Summary(analysis.uses, findings=tuple(analysis.findings))
