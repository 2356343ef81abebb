"""Internal. Every sentence, in a folder per language and a TOML file per topic.

The key "beam.title" is the entry `title` of `beam.toml`. In a message, `{name}` is a placeholder, and
`$M$`, `$R_A$` or `$theta$` is one of our own names, set as mathematics in the chosen notation.
"""

import tomllib
from functools import cache
from importlib.resources import files


@cache
def catalogue(lang: str, topic: str) -> dict[str, str]:
    return tomllib.loads((files(__name__) / lang / f"{topic}.toml").read_text(encoding="utf-8"))


def message(lang: str, key: str) -> str:
    topic, _, name = key.partition(".")
    return catalogue(lang, topic)[name]
