"""Walks a formula and decides what is written. A subclass spells each mark in its own markup."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import get_args

from beamsym.locales import catalogue
from beamsym.locales.text import Text
from beamsym.model.settings import Settings
from beamsym.model.symbols import GREEK, Z
from beamsym.model.units import Unit
from beamsym.render import wording
from beamsym.render.math import precedence
from beamsym.steps import formula as f
from beamsym.steps.document import Equation

CLOSING = {"(": ")", "[": "]", "|": "|", "⟨": "⟩"}
_METHOD_NAMES = {kind: f"_{kind.__name__.lower()}" for kind in (Equation, *get_args(f.Formula))}
_DEGREES = (("deg", 1),)
_LETTERS = re.compile("[A-Za-z]+|[α-ωΑ-Ω]")
# Points, axes and counters are set in italics; words and Roman numerals stand upright.
_ITALIC_INDEX = re.compile(r"(?![IVX]+$)(?:[0-9]*(?:[A-Z]{1,2}|[a-zα-ω]|[ijkxyz]{2})[0-9]*|[0-9]+)")


def _as_name(variable: f.Variable) -> f.Name:
    """Only the coordinate follows the notation."""
    spelling = variable.spelling
    return _letter_and_index(spelling, spelling != Z.name or variable.symbol != Z)


@lru_cache(maxsize=1024)
def _letter_and_index(spelling: str, literal: bool) -> f.Name:
    """Takes `q_0`, `P1` and `alpha` apart."""
    found = re.fullmatch(r"(.[^_0-9]*)_?(.*)", spelling, re.DOTALL)
    base, index = found.groups() if found else ("", "")
    return f.Name(base, index.strip("{}"), literal=literal)


class MathPrinter(ABC):
    """`write` calls the method named after a node's class, such as `_fraction`."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.words = catalogue(settings.lang, "render")
        # By identity, since hashing a tree walks it; the node is kept so that its id stays its own.
        self._written: dict[int, str] = {}
        self._kept: list[object] = []
        self._powers: dict[tuple[int, int], str] = {}
        self._methods = {kind: getattr(self, name) for kind, name in _METHOD_NAMES.items()}
        # A handout has few letters, each of which it writes many times.
        self._letter = cache(self._new_letter)
        self._index = cache(self._new_index)
        self._numeral = cache(self._new_numeral)
        self.unit = cache(self._new_unit)

    @abstractmethod
    def letters(self, letters: str) -> str:
        """Latin letters or a Greek one, in italics and as one unit."""

    @abstractmethod
    def text(self, words: str) -> str:
        """Upright, and exactly as typed."""

    @abstractmethod
    def digits(self, digits: str) -> str: ...

    @abstractmethod
    def sign(self, sign: str) -> str:
        """An operator, a relation or another single mark, given in Unicode; " " is a thin space."""

    @abstractmethod
    def row(self, *items: str) -> str: ...

    @abstractmethod
    def stacked(self, top: str, bottom: str) -> str: ...

    @abstractmethod
    def scripts(self, base: str, below: str = "", above: str = "") -> str: ...

    @abstractmethod
    def radical(self, body: str, degree: str) -> str: ...

    @abstractmethod
    def fenced(self, body: str, opening: str, tall: bool) -> str:
        """Fences that grow with a `tall` body."""

    @abstractmethod
    def lone_fence(self, fence: str) -> str:
        """A large fence whose partner may be on another line."""

    @abstractmethod
    def overlined(self, body: str) -> str: ...

    @abstractmethod
    def grid(self, rows: list[list[str]]) -> str: ...

    @abstractmethod
    def segment_bar(self, numeral: str) -> str: ...

    @abstractmethod
    def boxed(self, body: str) -> str: ...

    @abstractmethod
    def blank(self) -> str: ...

    def binary(self, sign: str) -> str:
        """A sign that stands between two things."""
        return self.sign(sign)

    def continued(self, piece: str) -> str:
        """A piece that goes on from another, so that its first sign is spaced as a binary one."""
        return piece

    def write(self, node: f.Formula | Equation) -> str:
        """The formula or the equation in one unbreakable piece."""
        written = self._written.get(id(node))
        if written is None:
            self._kept.append(node)
            written = self._written[id(node)] = self._methods[type(node)](node)
        return written

    def operands(self, node: f.Product) -> Sequence[f.Formula]:
        """The factors, each in the parentheses that it needs in this markup."""
        return precedence.factors(node)

    def factors(self, node: f.Product) -> list[tuple[str, f.Formula]]:
        """Each factor, after the mark that joins it to the one before."""
        operands = self.operands(node)
        joined = [("", operands[0])]
        for left, right in pairwise(operands):
            joined.append((self.joint(left, right, node.dots), right))
        return joined

    def needs_no_marks(self, node: f.Product) -> bool:
        """A quick test for the commonest products, whose factors simply stand side by side."""
        return precedence.is_monomial(node)

    def joint(self, left: f.Formula, right: f.Formula, dots: bool) -> str:
        """The mark between two factors: a dot, a thin space or nothing."""
        if dots or precedence.needs_dot(left, right):
            return self.sign("·")
        called = type(right.base if type(right) is f.Power else right) is f.Function
        return self.sign(" ") if called or type(left) in (f.Function, f.Fraction) else ""

    def relation(self, relation: str, first: bool) -> str:
        """The sign before a side of a chain. Before the `first` there is none, or ≈."""
        if not relation:
            return ""
        return self.row(self.sign(relation), self.sign(" ")) if first else self.binary(relation)

    def term_sign(self, term: f.Signed, first: bool) -> str:
        """The sign before a term; the `first` has no plus."""
        if first:
            return self.sign("−") if term.negative else ""
        return self.binary("−" if term.negative else "+")

    def function_name(self, name: str) -> str:
        return self.text(self.words.get(name, name))

    def integral_sign(self, node: f.Integral) -> str:
        lower, upper = (self.write(limit) if limit else "" for limit in (node.lower, node.upper))
        return self.scripts(self.sign("∫"), lower, upper)

    def differential(self, node: f.Integral) -> str:
        return self.row(self.sign(" "), self.letters("d"), self.write(f.Variable(node.variable)))

    def _new_unit(self, unit: Unit) -> str:
        """`kN·m²`, `kN/m`, or `m⁻¹` where nothing is above the stroke."""
        above = [(name, power) for name, power in unit if power > 0]
        below = [(name, -power) for name, power in unit if power < 0]
        if not above or len(below) != 1:
            return self._unit_powers(unit)
        return self.row(self._unit_powers(above), self.text("/"), self._unit_powers(below))

    def _unit_powers(self, powers: Sequence[tuple[str, int]]) -> str:
        names = catalogue(self.settings.lang, "units")
        items = []
        for place, (name, power) in enumerate(powers):
            spelt = self.text(f"·{names[name]}" if place else names[name])
            items.append(self.scripts(spelt, above="" if power == 1 else self._whole(power)))
        return self.row(*items)

    def _whole(self, number: int) -> str:
        digits = self.digits(str(abs(number)))
        return self.row(self.sign("−"), digits) if number < 0 else digits

    def _equation(self, node: Equation) -> str:
        (relation, side), *others = node.printed_sides()
        items = [self.relation(relation, first=True), self.write(side)]
        for relation, side in others:
            items += [self.binary(relation), self.write(side)]
        return self.row(*items)

    def _number(self, node: f.Number) -> str:
        return self._numeral(*precedence.rounded(node))

    def _new_numeral(self, digits: str, power: int) -> str:
        written = self.digits(digits.replace(".", self.words["decimal_mark"]))
        if not power:
            return written
        scale = self.scripts(self.digits("10"), above=self._whole(power))
        return scale if digits == "1" else self.row(written, self.sign("·"), scale)

    def _variable(self, node: f.Variable) -> str:
        return self.write(_as_name(node))

    def _name(self, node: f.Name, exponent: str = "") -> str:
        marked = self._letter(node.base, node.literal)
        if node.overline:
            marked = self.overlined(marked)
        if node.index or node.primes or node.upper or exponent:
            # A fourth derivative is written with a Roman numeral.
            primes = [self._index("IV")] if node.primes == 4 else [self.sign("′")] * node.primes
            above = self.row(*primes, self._index(node.upper), exponent)
            marked = self.scripts(marked, self._index(node.index), above)
        if not node.prefix and not node.arguments:
            return marked
        return self.row(
            node.prefix and self.sign(node.prefix), marked, self._arguments(node.arguments)
        )

    def _new_letter(self, base: str, literal: bool) -> str:
        if not literal:
            base = self.settings.notation.letter(base)
        base = GREEK.get(base, base)
        if _LETTERS.fullmatch(base):
            return self.letters(base)
        return self.text(wording.printable(base))

    def _new_index(self, index: str | Text) -> str:
        if isinstance(index, Text):
            found = wording.parts(index, self.settings.lang)
            return self.row(
                *(self.text(part) if isinstance(part, str) else self.write(part) for part in found)
            )
        index = GREEK.get(index, index)
        if not _ITALIC_INDEX.fullmatch(index):
            return index and self.text(wording.printable(index))
        runs = re.findall("[0-9]+|.", index)
        return self.row(*(self.digits(run) if run.isdigit() else self.letters(run) for run in runs))

    def _arguments(self, arguments: tuple[f.Formula, ...]) -> str:
        if not arguments:
            return ""
        comma = self.sign(";" if self.words["decimal_mark"] == "," else ",")
        listed = [self.write(arguments[0])]
        for argument in arguments[1:]:
            listed += [comma, self.write(argument)]
        return self.fenced(self.row(*listed), "(", any(map(precedence.is_tall, arguments)))

    def _sum(self, node: f.Sum) -> str:
        items: list[str] = []
        for term in node.terms:
            first = not items
            items += [self.term_sign(term, first), self.write(precedence.term_body(term, first))]
            if term.bar:
                items.append(self.segment_bar(term.bar))
        return self.row(*items)

    def _product(self, node: f.Product) -> str:
        if self.needs_no_marks(node):
            return self.row(*map(self.write, node.factors))
        items = []
        for joint, factor in self.factors(node):
            items += [joint, self.write(factor)]
        return self.row(*items)

    def _fraction(self, node: f.Fraction) -> str:
        return self.stacked(self.write(node.top), self.write(node.bottom))

    def exponent(self, node: f.Formula) -> str:
        """A simple fraction in an exponent is written with a stroke."""
        if (
            isinstance(node, f.Fraction)
            and precedence.is_atom(node.top)
            and precedence.is_atom(node.bottom)
        ):
            return self.row(self.write(node.top), self.sign("/"), self.write(node.bottom))
        return self.write(node)

    def _power(self, node: f.Power) -> str:
        # Equal powers are mostly separate objects, but made of the same two.
        parts = id(node.base), id(node.exponent)
        if parts not in self._powers:
            self._powers[parts] = self._new_power(node)
        return self._powers[parts]

    def _new_power(self, node: f.Power) -> str:
        base = node.base if precedence.is_atom(node.base) else f.Fenced(node.base)
        exponent = self.exponent(node.exponent)
        if isinstance(base, f.Variable):
            base = _as_name(base)
        if isinstance(base, f.Name):
            return self._name(base, exponent)
        if isinstance(base, f.Function):
            return self._function(base, exponent)
        return self.scripts(self.write(base), above=exponent)

    def _root(self, node: f.Root) -> str:
        return self.radical(
            self.write(node.body), "" if node.degree == 2 else self._whole(node.degree)
        )

    def _fenced(self, node: f.Fenced) -> str:
        return self.fenced(self.write(node.body), node.fence, precedence.is_tall(node.body))

    def _bracket(self, node: f.Bracket) -> str:
        inside = self.fenced(self.write(node.body), "⟨", precedence.is_tall(node.body))
        return inside if node.power == 1 else self.scripts(inside, above=self._whole(node.power))

    def _factorial(self, node: f.Factorial) -> str:
        return self.row(self._whole(node.number), self.sign("!"))

    def _function(self, node: f.Function, exponent: str = "") -> str:
        if node.name == "exp":
            return self.scripts(self.letters("e"), above=self.exponent(node.arguments[0]))
        return self.row(
            self.scripts(self.function_name(node.name), above=exponent),
            self._arguments(node.arguments),
        )

    def _integral(self, node: f.Integral) -> str:
        return self.row(
            self.integral_sign(node),
            self.write(precedence.operand(node.body)),
            self.differential(node),
        )

    def derivative_sign(self, node: f.Derivative, of: str = "") -> str:
        mark = self.sign("∂") if node.partial else self.letters("d")
        return self.stacked(
            self.row(mark, of), self.row(mark, self.write(precedence.operand(node.by)))
        )

    def _derivative(self, node: f.Derivative) -> str:
        if isinstance(node.body, f.Name | f.Variable):
            return self.derivative_sign(node, self.write(node.body))
        body = node.body if isinstance(node.body, f.Fenced) else f.Fenced(node.body)
        return self.row(self.derivative_sign(node), self.write(body))

    def _matrix(self, node: f.Matrix) -> str:
        return self.grid([list(map(self.write, row)) for row in node.rows])

    def _measured(self, node: f.Measured) -> str:
        several = isinstance(node.body, f.Sum) and len(node.body.terms) > 1
        body = self.write(f.Fenced(node.body) if several else node.body)
        if node.unit == _DEGREES:
            return self.row(body, self.text("°"))
        return self.row(body, self.sign("\u00a0"), self.unit(node.unit)) if node.unit else body

    def _summation(self, node: f.Summation) -> str:
        return self.row(self.sign("∑"), self.write(precedence.operand(node.body)))

    def _blank(self, _: f.Blank) -> str:
        return self.blank()
