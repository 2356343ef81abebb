"""Puts a `Text` into a language: a run of words and formulas, not yet in any markup."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from beamsym.locales import message, with_separators
from beamsym.locales.text import Text
from beamsym.model.symbols import GREEK
from beamsym.steps.compose import power
from beamsym.steps.document import Equation
from beamsym.steps.formula import Formula, Name

Part = str | Formula | Equation

_MARKED = re.compile(r"\{(\w+)\}|\$([^$]+)\$")
_NAME = re.compile(r"([ΣΔ]?)([A-Za-z]+|[α-ω])('*)(?:_(\w+))?(?:\^(\d+))?(?:\(([A-Za-z]+)\))?")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


class _Placeholder(NamedTuple):
    name: str


class Referring(Text):
    """A `sentence` with a `reference`, such as "(Figure 3)", before its last stop."""

    __slots__ = ()

    def __init__(self, sentence: Text, targets: tuple[Text, ...]) -> None:
        reference = Text("render.cited", tag=targets)
        super().__init__("render.run_on", first=sentence, second=reference)


def parts(value: Any, lang: str) -> list[Part]:
    """The words and formulas of anything that a `Text` can hold, in reading order."""
    if isinstance(value, Referring):
        return _with_reference(value, lang)
    found: list[Part] = []
    if isinstance(value, Text):
        for piece in _pattern(message(lang, value.key, value.values)):
            if isinstance(piece, _Placeholder):
                found += parts(value.values[piece.name], lang)
            else:
                found.append(piece)
    elif isinstance(value, (tuple, list)):
        for item in with_separators(value, lang):
            found += parts(item, lang)
    elif not isinstance(value, (str, int)):
        found.append(value)
    elif value != "":
        found.append(printable(str(value)))
    return found


def _with_reference(text: Referring, lang: str) -> list[Part]:
    *leading, last = parts(text.values["first"], lang)
    stop = ""
    if isinstance(last, str) and last.endswith((".", ":")):
        last, stop = last[:-1], last[-1]
    found = (*leading, last, " ", *parts(text.values["second"], lang), stop)
    return [part for part in found if part != ""]


def printable(words: str) -> str:
    """Line breaks and control characters become spaces: no format shows them in a line."""
    return _UNPRINTABLE.sub(" ", words)


def leads_on(text: Text, lang: str) -> bool:
    """Whether a paragraph ends in a colon, and so belongs on one page with what follows."""
    *_, last = "", *parts(text, lang)
    return isinstance(last, str) and last.endswith(":")


@cache
def _pattern(sentence: str) -> tuple[Part | _Placeholder, ...]:
    """A message cut into words, names and placeholders."""
    # The space before a dash is unbreakable, so that no line opens with one.
    sentence = printable(sentence.strip()).replace(" —", "\u00a0—")
    pieces: list[Part | _Placeholder] = []
    end = 0
    for found in _MARKED.finditer(sentence):
        pieces.append(sentence[end : found.start()])
        placeholder, math = found.groups()
        pieces += [_Placeholder(placeholder)] if placeholder else _names(math)
        end = found.end()
    pieces.append(sentence[end:])
    return tuple(piece for piece in pieces if piece != "")


def _names(math: str) -> Iterator[Part]:
    """The names between dollar signs, and whatever stands between them."""
    end = 0
    for found in _NAME.finditer(math):
        between = math[end : found.start()]
        end = found.end()
        if between.strip():
            yield between.replace("-", "−")
        prefix, base, primes, index, exponent, argument = found.groups()
        # `EIy` and `EItheta` are two names.
        if base.startswith("EI") and (base[2:] in GREEK or len(base) == 3):
            yield Name("EI")
            base = base[2:]
        arguments = (Name(argument),) if argument else ()
        name = Name(base, index or "", arguments=arguments, primes=len(primes), prefix=prefix)  # type: ignore[arg-type]
        yield power(name, int(exponent or 1))
    if math[end:]:
        yield math[end:].replace("-", "−")
