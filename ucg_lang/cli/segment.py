"""`ucg segment`."""

from __future__ import annotations

from pathlib import Path

import click

from ucg_lang.cli import common, inputs
from ucg_lang.cli.common import echo, echo_json
from ucg_lang.cli.options import engine_options, separator_options
from ucg_parser.errors import UcgError


@click.command(cls=common.Command, help="help.segment")
@inputs.sentence_options
@common.kbase_option
@common.format_option
@engine_options
@separator_options
def command(
    sentence: tuple[str, ...],
    source: str | None,
    kbase: Path | None,
    form: str,
    settings: dict[str, object],
) -> int:
    base = common.open_kbase(kbase, settings)
    given = inputs.sentences(sentence, source, base, settings)
    status = common.report_notices(base)
    for where, text in given:
        result: dict[str, object] = {"sentence": text}
        try:
            words = base.segment(text)
        except UcgError as error:
            inputs.complain_at(where, error)
            words, status = [], 2
            result["error"] = error.message.text(base.locale)
        if form == "json":
            echo_json({**result, "words": [word.to_json() for word in words]})
        else:
            echo(" ".join(map(str, words)))
    return status
