"""How much room a label takes in any language, estimated from its formulas without setting them.

Sizes are in ems of New Computer Modern. A test compares them with the ink of typeset labels.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from beamsym.figures.claims import AnyClaim
from beamsym.locales import message
from beamsym.locales.text import Text
from beamsym.model.settings import LANGUAGES
from beamsym.model.symbols import GREEK
from beamsym.model.units import Unit
from beamsym.steps import formula as f
from beamsym.steps.digits import rounded
from beamsym.steps.scene import XY, Label

Piece = f.Formula | Text | str
Content = tuple[Piece | AnyClaim, ...]
"""The pieces of a label, side by side. One that states a value ends on its unseen claim."""

_SCRIPT = 0.76  # the size of an index beside that of its letter
_SIGN = 0.78  # a leading minus
_OPERATOR = 1.23  # a plus or a minus with its spaces
_DOT = 0.73  # a product's dot with its spaces
_FENCES = 0.86  # a pair of parentheses
_DIGIT = 0.51
_ABOVE = 0.72  # how far a line of letters reaches from its baseline
_BELOW = 0.2
# Letters in classes, each by the width of its widest.
_UPRIGHT = {
    0.29: "il.,:;!|'[]",
    0.34: " fj-·",
    0.4: "rstI()г",
    0.51: "0123456789acegozJ/аеорсзэтвкья",
    0.57: "bdhknpquvxySбдийлнпухцчё",
    0.7: "BCEFLPZмъыВГЕЗРЬБ",
    0.85: "mжфшщю%",
    1.12: "MWМЖШЩЮЫФ—№@",
}
_ITALIC = {
    0.36: "ilt",
    0.54: "abcdegjoqrsvyzIεζθγρτ",
    0.62: "fhknpuxβδηκλμνξπσχ",
    0.73: "wEJLSTZαφψω",
    0.92: "mHKNX",
    1.1: "MW",
}
_UPRIGHT_WIDTHS = {letter: width for width, letters in _UPRIGHT.items() for letter in letters}
_ITALIC_WIDTHS = {letter: width for width, letters in _ITALIC.items() for letter in letters}


Edges = tuple[float, float, float, float]
"""Left, bottom, right and top: a `Box`, or a plain tuple where thousands are made."""


def edges_round(points: Sequence[XY]) -> Edges:
    """Those of the least box that holds the points."""
    left, bottom = right, top = points[0]
    # Every stroke of a drawing comes here, and `min` and `max` would be slower.
    for x, y in points:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < bottom:
            bottom = y
        elif y > top:
            top = y
    return left, bottom, right, top


class Box(NamedTuple):
    """A level rectangle, in points."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def round(cls, *points: XY) -> "Box":
        """The least box that holds the points."""
        return cls(*edges_round(points))

    @property
    def centre(self) -> XY:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[XY, ...]:
        """Counter-clockwise from the bottom left."""
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def grown(self, across: float, up: float | None = None) -> "Box":
        """With a margin at the sides, and the same or another above and below."""
        up = across if up is None else up
        return Box(self.left - across, self.bottom - up, self.right + across, self.top + up)

    def moved(self, across: float, up: float) -> "Box":
        return Box(self.left + across, self.bottom + up, self.right + across, self.top + up)


class _Size(NamedTuple):
    """In ems: the width, and the reach above and below the baseline."""

    width: float
    above: float = _ABOVE
    below: float = _BELOW


# A label is measured several times, in several figures. Hashing a formula would walk it, so sizes
# are kept by identity, each with its piece so that the `id` stays its own.
_MEASURED: dict[int, tuple[object, _Size]] = {}
_MOST_MEASURED = 1024


def extent(content: Content, size: float) -> tuple[float, float]:
    """The width and height in points."""
    seen = [_size(piece) for piece in content if not isinstance(piece, AnyClaim)]
    width, above, below = _row(*seen)
    return width * size, (above + below) * size


def box_of(label: Label) -> Box:
    """The room that a placed label takes."""
    width, height = extent(label.content, label.size)
    if label.upright:
        width, height = height, width
    x, y = label.centre
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def _row(*parts: _Size, extra: float = 0.0) -> _Size:
    """The parts side by side on one baseline, with `extra` width."""
    above = _ABOVE
    below = _BELOW
    for width, own_above, own_below in parts:
        extra += width
        if own_above > above:
            above = own_above
        if own_below > below:
            below = own_below
    return _Size(extra, above, below)


def _size(piece: object) -> _Size:
    known = _MEASURED.get(id(piece))
    if known is None:
        if len(_MEASURED) >= _MOST_MEASURED:
            _MEASURED.clear()
        known = _MEASURED[id(piece)] = piece, _new_size(piece)
    return known[1]


def _new_size(piece: object) -> _Size:
    match piece:
        case f.Number():
            return _number(*rounded(piece))
        case f.Variable():
            return _variable(piece.spelling)
        case f.Name():
            return _name(piece)
        case str() | int():
            has_accents = not unicodedata.is_normalized("NFD", str(piece))
            return _Size(_words(str(piece)), 0.92 if has_accents else 0.75, 0.22)
        case Text():
            return _sentence(piece)
        case f.Measured(body, unit):
            return _row(_size(body), _unit(unit), extra=0.25)
    return _compound(piece)


def _compound(piece: object) -> _Size:
    match piece:
        case f.Sum(terms):
            signs = _OPERATOR * (len(terms) - 1) + (_SIGN if terms[0].negative else 0)
            return _row(*(_operand(term.body) for term in terms), extra=signs)
        case f.Product(factors, dots):
            count = sum(dots or _starts_with_digit(factor) for factor in factors[1:])
            return _row(*map(_operand, factors), extra=_DOT * count)
        case f.Fraction(top, bottom):
            over = _size(top)
            under = _size(bottom)
            return _Size(max(over.width, under.width) + 0.25, 0.68 + over.above, under.above + 0.08)
        case f.Power(base, exponent):
            plain = isinstance(base, f.Number | f.Variable | f.Name)
            raised = _row(_size(base), extra=0 if plain else _FENCES)
            return _scripted(raised, upper=_size(exponent))
        case f.Root(body, degree):
            width, above, below = _size(body)
            return _Size(width + (0.9 if degree == 2 else 1.1), above + 0.2, below + 0.05)
        case f.Fenced(body):
            return _fenced(_size(body))
        case f.Bracket(body):
            return _scripted(_fenced(_size(body)), upper=_Size(0.5))
        case f.Function(name, arguments):
            return _row(_listed(arguments), extra=_words(name) + 0.8)
    raise TypeError(f"a label cannot hold a {type(piece).__name__}")


def _starts_with_digit(factor: f.Formula) -> bool:
    return isinstance(factor.base if isinstance(factor, f.Power) else factor, f.Number)


def _operand(formula: f.Formula) -> _Size:
    return _fenced(_size(formula)) if isinstance(formula, f.Sum) else _size(formula)


def _fenced(inner: _Size) -> _Size:
    # Parentheses grow round anything taller than a line.
    growth = 0.2 if inner.above + inner.below > 1 else 0.0
    width = inner.width + _FENCES + growth
    return _Size(width, max(inner.above, 0.77), max(inner.below, 0.27 + growth))


def _listed(arguments: tuple[f.Formula, ...]) -> _Size:
    return _fenced(_row(*map(_size, arguments), extra=0.45 * (len(arguments) - 1)))


def _scripted(base: _Size, upper: _Size | None = None, lower: _Size | None = None) -> _Size:
    """The base with an exponent, an index, or both."""
    width, above, below = base
    widest = max((script.width for script in (upper, lower) if script), default=0.0)
    if widest:
        width += _SCRIPT * widest + 0.07
    if upper:
        above = max(above, above - 0.33 + 0.7 * upper.above)
    if lower:
        below = max(below, 0.32)
    return _Size(width, above, below)


@lru_cache(maxsize=1024)
def _number(digits: str, power: int) -> _Size:
    plain = _Size(_words(digits))
    if not power:
        return plain
    exponent = _DIGIT * len(str(abs(power))) + (_SIGN if power < 0 else 0)
    return _scripted(_row(plain, extra=_DOT + 1), upper=_Size(exponent))


@lru_cache(maxsize=1024)
def _variable(name: str) -> _Size:
    # Digits at the end of a name are its index: P1 is set as P_1.
    base, _, index = re.sub(r"(?<=[^\W\d_])(?=\d+$)", "_", name, count=1).partition("_")
    return _scripted(_letters(base), lower=_letters(index) if index else None)


def _name(name: f.Name) -> _Size:
    extra = 0.3 * name.primes
    if name.prefix:
        extra += 0.85
    if not name.literal and name.base in ("z", "Q", "y"):
        extra += 0.04  # a course's own letter for it may be a little wider
    base = _row(_letters(name.base), extra=extra)
    if name.overline:
        base = base._replace(above=0.9)
    scripted = _scripted(base, _script(name.upper), _script(name.index))
    return _row(scripted, _listed(name.arguments)) if name.arguments else scripted


def _script(script: str | Text) -> _Size | None:
    if not script:
        return None
    if isinstance(script, Text):
        return _size(script)
    return _Size(max(_words(script), _letters(script).width))


@lru_cache(maxsize=1024)
def _letters(name: str) -> _Size:
    return _Size(sum(_ITALIC_WIDTHS.get(letter, 0.82) for letter in GREEK.get(name, name)))


@lru_cache(maxsize=1024)
def _words(text: str) -> float:
    return sum(_UPRIGHT_WIDTHS.get(letter) or _rare_letter(letter) for letter in text)


def _rare_letter(letter: str) -> float:
    return 1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.8


@cache
def _unit(unit: Unit) -> _Size:
    """In the language that spells it longest."""
    spelt = 0.0
    for lang in LANGUAGES:
        spelt = max(spelt, sum(_words(message(lang, f"units.{name}")) for name, _ in unit))
    joints = max(len(unit) - 1, 0)
    if unit and unit[0][1] < 0:
        joints += 2  # the "1/" of 1/m
    powers = sum(abs(power) > 1 for _, power in unit)
    return _Size(spelt + 0.52 * joints + 0.5 * powers, 0.88 if powers else 0.76, 0.26)


def _sentence(text: Text) -> _Size:
    sizes = []
    for lang in LANGUAGES:
        parts = re.split(r"(\{\w+\}|\$[^$]+\$)", message(lang, text.key))
        sizes.append(_row(*(_sentence_part(part, text) for part in parts if part)))
    return _Size(*map(max, *sizes))


def _sentence_part(part: str, text: Text) -> _Size:
    if part.startswith("$"):
        return _variable(part.strip("$"))
    return _size(text.values[part[1:-1]] if part.startswith("{") else part)
