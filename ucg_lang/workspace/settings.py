"""Settings, from IDE-UCG's TestParserDoc.ini, from ucg.toml, and from flags or the editor."""

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from ucg_lang.locales import language
from ucg_lang.workspace.encodings import LINE_END, read_text
from ucg_lang.workspace.ini import INI_FILE, ini_for, read_ini
from ucg_parser.errors import UcgError
from ucg_parser.messages import Message, message
from ucg_parser.settings import ENGINES, STRATEGIES, Penalties, Settings
from ucg_parser.words.sentences import Separators

TOML_FILE = "ucg.toml"
SETTINGS_FILES = (TOML_FILE, INI_FILE)


@dataclass(frozen=True, slots=True)
class Configuration:
    parser: Settings
    separators: Separators
    locale: str | None  # "en" or "zh"; None leaves it to the system


class Kind(NamedTuple):
    """The values that a setting takes."""

    accepts: Callable[[Any], bool]
    allowed: Message


def _is_positive(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 < value < math.inf


_SWITCH = Kind(lambda value: isinstance(value, bool), message("settings.switch"))
_FACTOR = Kind(lambda value: _is_positive(value) and value <= 1, message("settings.factor"))
_POSITIVE = Kind(_is_positive, message("settings.positive"))
_STRATEGY = Kind(STRATEGIES.__contains__, message("settings.one_of", values=", ".join(STRATEGIES)))
_LOCALE = Kind(
    lambda value: isinstance(value, str) and bool(re.fullmatch(r"[A-Za-z]{2,3}([-_.].*)?", value)),
    message("settings.locale"),
)

# Each setting's twin in the .ini file, by section.
_PENALTIES = {
    "inside_punct1": "InsidePunct1",
    "inside_punct2": "InsidePunct2",
    "same_label": "SameLabel",
    "same_rule": "SameRule",
    "same_kernel": "SameKernal",
}
_LIMITS = {"node_number": "NodeNumber", "time": "Time"}
_SEPARATORS = {
    "comma": "Comma",
    "new_line": "NewLine",
    "space_line": "SpaceLine",
    "empty_line": "EmptyLine",
}

SETTINGS: Mapping[str, Kind] = {
    "strategy": _STRATEGY,
    "locale": _LOCALE,
    **{f"engines.{name}": _SWITCH for name in ENGINES},
    **{f"penalties.{name}": _FACTOR for name in _PENALTIES},
    **{f"limits.{name}": _POSITIVE for name in _LIMITS},
    **{f"sentences.{name}": _SWITCH for name in _SEPARATORS},
}
SECTIONS = tuple(dict.fromkeys(name.partition(".")[0] for name in SETTINGS))


def load_settings(
    root: Path, overrides: Mapping[str, object] | None = None, ini: Path | None = None
) -> Configuration:
    """The defaults, under the .ini file, under the base's ucg.toml, under `overrides`."""
    values: dict[str, Any] = {}
    if ini := ini or ini_for(root):
        values.update(_from_ini(ini))
    if (root / TOML_FILE).is_file():
        values.update(_from_toml(root / TOML_FILE))
    values.update(checked(overrides or {}))

    def section(name: str) -> dict[str, Any]:
        return {k.partition(".")[2]: v for k, v in values.items() if k.startswith(name + ".")}

    parser = Settings(
        engines=frozenset(name for name in ENGINES if section("engines").get(name, True)),
        penalties=Penalties(**section("penalties")),
        **section("limits"),
    )
    if "strategy" in values:
        parser = replace(parser, strategy=values["strategy"])
    locale = language(values["locale"]) if "locale" in values else None
    return Configuration(parser, Separators(**section("sentences")), locale)


def checked(settings: Mapping[str, object]) -> dict[str, Any]:
    """The settings that are set, under their dotted snake_case names."""
    values = {}
    for written, value in _flatten(settings):
        name = re.sub(r"(?<=[a-z])(?=[A-Z])|-", "_", written).lower()
        section = name.partition(".")[0]
        siblings = [known for known in SETTINGS if known.startswith(section + ".")]
        if name not in SETTINGS:
            allowed = ", ".join(siblings or SECTIONS)
            key = "settings.not_a_table" if name in SECTIONS else "settings.unknown"
            raise UcgError(message(key, name=written, allowed=allowed))
        if not SETTINGS[name].accepts(value):
            shown = json.dumps(value, ensure_ascii=False, default=str)
            raise UcgError(_bad_value(written, shown, SETTINGS[name].allowed))
        values[name] = value
    return values


def _flatten(settings: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for name, value in settings.items():
        if isinstance(value, Mapping) and not prefix:
            yield from _flatten(value, f"{name}.")
        elif value is not None:
            yield f"{prefix}{name}", value


def _bad_value(name: str, value: str, allowed: Message) -> Message:
    return message("settings.bad_value", name=name, value=value, allowed=allowed)


def _from_toml(path: Path) -> dict[str, Any]:
    import tomllib

    text = LINE_END.sub("\n", read_text(path))
    try:
        return checked(tomllib.loads(text))
    except (ValueError, RecursionError) as error:
        cause = message("settings.not_toml", cause=str(error))
    except UcgError as error:
        cause = error.message
    raise UcgError(message("input.at", place=os.fspath(path), cause=cause))


def _from_ini(path: Path) -> Iterator[tuple[str, object]]:
    entries = read_ini(path)

    def numbers(section: str, key: str, kind: Kind) -> list[float]:
        """An entry's numbers. As for Windows, a remark may follow them."""
        line, text = entries.get((section.lower(), key.lower()), (0, ""))
        if not text:
            return []
        try:
            found = [float(n) for n in re.split(r"[;#(（]|//", text)[0].split()]
        except ValueError:
            found = []
        if not found or not kind.accepts(found):
            cause = _bad_value(key, text, kind.allowed)
            raise UcgError(message("input.at", place=f"{path}:{line}", cause=cause))
        return found

    flag = Kind(lambda n: n in ([0], [1]), message("settings.one_of", values="0, 1"))
    per_mille = Kind(lambda n: len(n) == 1 and 0 < n[0] <= 1000, message("settings.per_mille"))
    positive = Kind(lambda n: len(n) == 1 and _is_positive(n[0]), _POSITIVE.allowed)
    mask = Kind(lambda n: len(n) == len(ENGINES) and {*n} <= {0, 1}, message("settings.mask"))

    for name, key in _SEPARATORS.items():
        for number in numbers("Sentence Segmentation", key, flag):
            yield f"sentences.{name}", bool(number)
    for name, key in _PENALTIES.items():
        for number in numbers("Punishment", key, per_mille):
            yield f"penalties.{name}", number / 1000
    for name, key in _LIMITS.items():
        for number in numbers("Limitation", key, positive):
            yield f"limits.{name}", number
    masked = numbers("AnalyzerMaskTable", "AnalyzerMaskTable", mask)
    for name, number in zip(ENGINES, masked, strict=False):
        yield f"engines.{name}", not number
