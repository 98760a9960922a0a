"""Reading a node's attributes by path: `主语.yx`, `#10.主体`, `Ker.语义类`."""

from __future__ import annotations

import re
from typing import Any

from ucg_parser.errors import UcgError
from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import Attribute
from ucg_parser.grammar.model import Model
from ucg_parser.messages import message
from ucg_parser.results.net import head_child, kernel
from ucg_parser.results.tree import Tree

Answer = str | dict[str, Any] | None

# UCAS's names for the head child and the head word, unless the model has attributes so named.
_MOVES = {"Hed": head_child, "Ker": kernel}
_START = re.compile(r"\$|#(\d{1,9})")


def query(tree: Tree, model: Model, path: str) -> Answer:
    """A value as in `Tree.features`, which the tree must have; None if the path leads nowhere."""
    number, steps = read_path(model, path)
    by_id = {node.id: node for node in tree.walk()}
    if number is not None and number not in by_id:
        raise UcgError(message("net.no_node", path=path, number=number, last=max(by_id)))
    start = tree if number is None else by_id[number]
    if not path.lstrip().startswith(("$", "#")) and isinstance(steps[0], Attribute):
        start = _holder(tree, steps[0])
    value: Answer = _reference(start)
    for step in steps:
        if not isinstance(value, dict):
            return None
        node = by_id.get(value.get("node", -1))
        if isinstance(step, Attribute):
            value = _read((node.features if node else value.get("features")) or {}, step)
        else:
            below = node and _MOVES[step](node)
            value = _reference(below) if below else None
    return value


def read_path(model: Model, path: str) -> tuple[int | None, list[Attribute | str]]:
    """The id to start from, if not the root, and the steps."""
    names = [name.strip() for name in path.split(".")]
    start = _START.fullmatch(names[0])
    steps: list[Attribute | str] = []
    for name in names[1:] if start else names:
        if not name or name[0] in "#$":
            raise UcgError(message("net.bad_path", path=path))
        if steps and isinstance(last := steps[-1], Attribute) and not last.is_link:
            raise UcgError(message("net.through_atom", path=path, name=last.display_name))
        if name not in model.by_name and name not in _MOVES:
            raise _unknown(model, path, name)
        steps.append(model.by_name.get(name, name))
    return int(start[1]) if start and start[1] else None, steps


def answer_text(value: Answer) -> str:
    if not isinstance(value, dict):
        return str(value)
    if "node" in value:
        return f"#{value['node']} {value['label']} {value['text']}"
    features = value.get("features", {}).items()
    atoms = ",".join(f"{name}:{v}" for name, v in features if isinstance(v, str))
    links = ",".join(f"{name}:{answer_text(v)}" for name, v in features if not isinstance(v, str))
    return f"[{atoms}]" + (f"{{{links}}}" if links else "")


def _holder(root: Tree, attribute: Attribute) -> Tree:
    """The highest head with this link set: 主语 is the clause's, below the final punctuation."""
    node = root if attribute.is_link else None
    while node and (node.features or {}).get(attribute.display_name) is None:
        node = head_child(node)
    return node or root


def _read(features: dict[str, Answer], attribute: Attribute) -> Answer:
    if attribute.display_name in features:
        return features[attribute.display_name]
    return attribute.show(attribute.default) if isinstance(attribute.default, Atom) else None


def _reference(tree: Tree) -> dict[str, Any]:
    return {"node": tree.id, "label": tree.label, "text": "".join(tree.words)}


def _unknown(model: Model, path: str, name: str) -> UcgError:
    from rapidfuzz import fuzz, process

    nearest = process.extractOne(
        name, [*model.by_name, *_MOVES], scorer=fuzz.ratio, score_cutoff=50
    )
    if nearest:
        return UcgError(message("net.misspelt", path=path, name=name, nearest=nearest[0]))
    return UcgError(message("net.unknown", path=path, name=name))
