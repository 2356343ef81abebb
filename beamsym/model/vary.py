"""The ranges from which a class's variants are drawn. Solving a problem takes no notice of them."""

from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction

from sympy import Expr

Typed = int | float | str
_EVERY_DIGIT = Context(prec=400)


@dataclass(frozen=True)
class Listed:
    name: str
    values: tuple[Typed, ...]

    @property
    def count(self) -> int:
        return len(self.values)

    def value(self, index: int) -> Typed:
        return self.values[index]


@dataclass(frozen=True)
class Stepped:
    """`count` numbers in the `unit` that was typed. They are never all written out: there may be billions."""

    name: str
    start: Fraction
    step: Fraction
    count: int
    unit: str = ""

    def value(self, index: int) -> Typed:
        number = self.start + index * self.step
        if number.denominator == 1 and not self.unit and abs(number) < 2**63:
            return int(number)
        decimal = _EVERY_DIGIT.divide(Decimal(number.numerator), Decimal(number.denominator))
        if not self.unit and Fraction(repr(float(decimal))) == number:
            return float(decimal)
        return f"{f'{decimal:f}' if Fraction(decimal) == number else number} {self.unit}".strip()


@dataclass(frozen=True)
class Vary:
    """`require` has inequalities as typed. `rounding` is what reactions are to be multiples of, True for whole ones."""

    choices: tuple[Listed | Stepped, ...]
    require: tuple[str, ...] = ()
    rounding: Expr | bool = False
