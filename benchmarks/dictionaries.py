"""A knowledge base with a dictionary of full size, made in a temporary folder.

Each entry is one of NanGe's `dictnref` under a new word, with new glosses. Half of the senses lose
one feature at random, so that the text repeats less than plain copies would.
"""

import random
import re
import shutil
import string
from itertools import accumulate
from pathlib import Path

from benchmarks.common import NANGE


def large_base(folder: Path, entries: int) -> Path:
    root = folder / "kbase"
    shutil.copytree(NANGE / "kbase", root, copy_function=shutil.copyfile)
    seeded = random.Random(0)
    real = (NANGE / "kbase/dictnref/dictnref.TXT").read_text(encoding="gb18030")
    real = re.sub(r"/\*.*?\*/", "", real, flags=re.DOTALL)
    bodies = [part.split("\n", 1)[1] for part in real.split("$$")[1:] if "&&" not in part]
    # A core dictionary's entries are longer than those of `dictnref`.
    weights = list(accumulate(map(len, bodies)))
    dictionary = root / "dictn" / "dictn.txt"
    parts = [dictionary.read_text(encoding="utf-8")]
    words = set(re.findall(r"\$\$ (\S+)", parts[0]))
    characters = sorted(set(re.findall("[一-龥]", real)))

    def gloss(_: re.Match[str]) -> str:
        return "<" + "".join(seeded.choices(string.ascii_lowercase, k=seeded.randint(4, 9))) + ">"

    def thinned(match: re.Match[str]) -> str:
        features = match[2].split(",")
        if len(features) > 1 and '"' not in match[2] and seeded.random() < 0.5:
            del features[seeded.randrange(len(features))]
        return match[1] + ",".join(features)

    while len(words) < entries:
        word = "".join(seeded.choices(characters, k=seeded.choice([2, 2, 2, 3, 4])))
        if word not in words:
            words.add(word)
            body = re.sub(r"<[a-z]+>", gloss, seeded.choices(bodies, cum_weights=weights)[0])
            body = re.sub(r"(\*\*[^\n\[]*\[)([^\]]*)", thinned, body)
            parts.append(f"$$ {word}\n{body}")
    dictionary.write_text("".join(parts), encoding="gb18030")
    return root
