"""Equilibrium as a lecturer writes it: resultants of loads, and sums of forces and moments.

The solver's rows say that `Q` and `M` vanish past the right end and at each hinge. A sum of moments
about any other point is a combination of those rows, and is formed from them here.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from sympy import Expr, Rational, S

from beamsym.mechanics.algebra.calculus import definite_integral
from beamsym.mechanics.algebra.linear import Form
from beamsym.mechanics.algebra.monomials import quick_product, quick_sum
from beamsym.mechanics.system.assembly import SystemRow
from beamsym.model.beam import Hinge
from beamsym.model.loads import Distributed, Side
from beamsym.model.symbols import Z

Tidy = Callable[[Expr], Expr]


@dataclass(frozen=True)
class Resultant:
    """A force of `size`, along the load's direction, that stands for a part of a distributed load.

    A rectangle or a triangle has its `height`, and acts at the fraction `offset` of its stretch.
    Any other law has its `moment` about the beam's left end; if its size is zero it is a couple.
    """

    shape: Literal["rectangle", "triangle", "law"]
    size: Expr
    at: Expr
    height: Expr = S.Zero
    offset: Expr = S.Zero
    moment: Expr = S.Zero


def resultants(load: Distributed, start: Expr, end: Expr, tidy: Tidy) -> list[Resultant]:
    """Those of the load's part from `start` to `end`. A trapezoid gives two triangles."""
    law = load.law
    width = end - start
    if not law.has(Z):
        centre = tidy(start + width / 2)
        return [Resultant("rectangle", tidy(law * width), centre, law, Rational(1, 2))]
    if not is_linear(law):
        size = tidy(definite_integral(law, start, end))
        moment = tidy(definite_integral(law * Z, start, end))
        centre = S.Zero if size == 0 else tidy(moment / size)
        return [Resultant("law", size, centre, moment=moment)]
    triangles = []
    for high_end, offset in ((start, Rational(1, 3)), (end, Rational(2, 3))):
        height = tidy(law.xreplace({Z: high_end}))
        if height != 0:
            centre = tidy(start + width * offset)
            triangles.append(
                Resultant("triangle", tidy(height * width / 2), centre, height, offset)
            )
    return triangles


def is_linear(law: Expr) -> bool:
    """Whether an intensity is constant or a straight line in `Z`."""
    return not law.has(Z) or bool(law.is_polynomial(Z) and law.diff(Z, 2).expand() == 0)


class Equilibrium:
    """Sums of upward forces and of counter-clockwise moments, from a solution's static rows."""

    def __init__(self, rows: list[SystemRow[Expr]], length: Expr) -> None:
        self._length = length
        self._forms = {(row.condition.owner, row.condition.quantity): row.form() for row in rows}

    def forces(self) -> Form[Expr]:
        """`ΣF` of the whole beam, which is `Q` past its right end."""
        return self._forms[None, "Q"]

    def moments(self, about: Expr) -> Form[Expr]:
        """`ΣM` of the whole beam about a position: `Q (l - about) - M`, both past the right end."""
        return _combined((self._length - about, self.forces()), (-1, self._forms[None, "M"]))

    def of_part(self, hinge: Hinge, side: Side) -> Form[Expr]:
        """`ΣM` about a plain hinge, or `ΣF` at a sliding one, of all that lies to one side."""
        if hinge.type == "plain":
            whole = self.moments(hinge.at)
            left = _combined((-1, self._forms[hinge, "M"]))
        else:
            whole = self.forces()
            left = self._forms[hinge, "Q"]
        return left if side == "left" else _combined((1, whole), (-1, left))


def _combined(*parts: tuple[Expr | int, Form[Expr]]) -> Form[Expr]:
    """The sum of forms, each times its weight."""
    total: Form[Expr] = {}
    for weight, form in parts:
        for unknown, factor in form.items():
            total[unknown] = quick_sum(total.get(unknown, S.Zero), quick_product(S(weight), factor))
    return total
