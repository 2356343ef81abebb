"""Exact arithmetic in the fastest form that a problem allows, and the tidy form of its results."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from sympy import QQ, Add, Expr, Float, Mul, Rational, Symbol
from sympy.polys.fields import FracElement, sfield
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import PolyElement

Element = Any
"""A number of an `Arithmetic`. It has `+`, `-`, `*`, `/` and `**`, and is false when zero."""

_LONGEST_FACTORED = 40


class Arithmetic:
    """Plain SymPy expressions, for problems with `π`, roots or functions in them."""

    def __init__(self, lengths: Collection[Symbol]) -> None:
        self.lengths = lengths
        self.zero = self.lift(Rational(0))

    def holds(self, expr: Expr) -> bool:
        return True

    def lift(self, expr: Expr) -> Element:
        return expr

    def lower(self, element: Element) -> Expr:
        """The element as a tidy expression."""
        return tidy(element, self.lengths)

    def raw(self, element: Element) -> Expr:
        """The element as an expression, in whatever form is quickest."""
        return element

    def settled(self, element: Element) -> Element:
        """The element in a form that does not grow when it is carried through many operations."""
        return element.expand()

    def solve(self, rows: Sequence[dict[int, Element]], size: int) -> list[Element]:
        """The `size` numbers `x` for which `sum(row[j] * x[j]) + row[size]` is zero in every row."""
        entries = [entry.expand() for row in rows for entry in row.values()]
        field, elements = sfield(entries)
        lifted = iter(elements)
        solution = _solve([{column: next(lifted) for column in row} for row in rows], size, field.to_domain())
        return [element.as_expr() for element in solution]


class _Exact(Arithmetic):
    """Fractions, or fractions of polynomials in the given symbols."""

    def __init__(self, lengths: Collection[Symbol], symbols: Sequence[Symbol]) -> None:
        self._domain = QQ.frac_field(*symbols) if symbols else QQ
        self._lifted: dict[Expr, Element] = {}
        self._symbols = set(symbols)
        super().__init__(lengths)

    def holds(self, expr: Expr) -> bool:
        symbols = _rational_symbols([expr])
        return symbols is not None and symbols <= self._symbols

    def lift(self, expr: Expr) -> Element:
        if expr not in self._lifted:
            self._lifted[expr] = self._domain.from_sympy(expr)
        return self._lifted[expr]

    def lower(self, element: Element) -> Expr:
        return _tidy_fraction(element, self.lengths) if isinstance(element, FracElement) else self.raw(element)

    def raw(self, element: Element) -> Expr:
        return self._domain.to_sympy(element)

    def settled(self, element: Element) -> Element:
        return element

    def solve(self, rows: Sequence[dict[int, Element]], size: int) -> list[Element]:
        return _solve(rows, size, self._domain)


def arithmetic_for(expressions: Iterable[Expr], lengths: Collection[Symbol]) -> Arithmetic:
    """An arithmetic that holds the expressions, and all that `+`, `-`, `*` and `/` make of them."""
    symbols = _rational_symbols(expressions)
    return Arithmetic(lengths) if symbols is None else _Exact(lengths, sorted(symbols, key=lambda name: name.name))


def solve_linear(
    forms: Sequence[Mapping[Any, Expr]], keys: Sequence[Any], lengths: Collection[Symbol]
) -> dict[Any, Expr]:
    """The unknowns `keys` that make each form zero. A form has the factor of each unknown, and under None the rest."""
    arithmetic = arithmetic_for((factor for form in forms for factor in form.values()), lengths)
    columns = {key: index for index, key in enumerate([*reversed(keys), None])}
    rows = [{columns[key]: arithmetic.lift(factor) for key, factor in form.items()} for form in forms]
    solution = arithmetic.solve(rows, len(keys))
    return {key: arithmetic.lower(solution[columns[key]]) for key in keys}


def _rational_symbols(expressions: Iterable[Expr]) -> set[Symbol] | None:
    """The symbols of the expressions, or None if one of them is more than a fraction of polynomials."""
    symbols: set[Symbol] = set()
    pending = list(expressions)
    while pending:
        expr = pending.pop()
        if expr.is_Symbol:
            symbols.add(expr)
        elif expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer):
            pending += expr.args
        elif not expr.is_Rational:
            return None
    return symbols


def _solve(rows: Sequence[dict[int, Element]], size: int, domain: Any) -> list[Element]:
    entries = {i: kept for i, row in enumerate(rows) if (kept := {j: entry for j, entry in row.items() if entry})}
    reduced, pivots = DomainMatrix(entries, (len(rows), size + 1), domain).rref(method="GJ")
    if tuple(pivots) != tuple(range(size)):
        raise ZeroDivisionError("the system has no single solution")
    solved = reduced.to_dod()
    return [-solved[index].get(size, domain.zero) for index in range(size)]


def tidy(expr: Expr, lengths: Collection[Symbol] = ()) -> Expr:
    """A sum with a term for each load, each term in factors: `P a (l - a)/l + q l²/8`."""
    if expr.is_Atom or expr.has(Float):
        return expr
    if expr.is_number and all(power.is_Atom or power.exp.is_positive for power in expr.atoms(Expr) if power.is_Pow):
        return expr.expand()
    expanded = expr.expand()
    return expanded if expanded.is_Atom else _tidy_fraction(sfield(expanded)[1], lengths)


def _tidy_fraction(fraction: FracElement, lengths: Collection[Symbol]) -> Expr:
    top, bottom = fraction.numer, fraction.denom
    loads = [
        index
        for index, (name, degree) in enumerate(zip(top.ring.symbols, bottom.degrees(), strict=True))
        if name.is_Symbol and name not in lengths and (degree <= 0 or len(bottom) == 1)
    ]
    groups: dict[tuple[int, ...], dict[Any, Any]] = defaultdict(dict)
    for powers, coefficient in top.items():
        groups[tuple(powers[index] for index in loads)][powers] = coefficient
    parts = [(top, bottom)] if len(groups) == 1 else [top.new(group).cancel(bottom) for group in groups.values()]
    return Add(*(Mul(*_factors(above, 1), *_factors(below, -1)) for above, below in parts))


def _factors(polynomial: PolyElement, sign: int) -> list[Expr]:
    if not 1 < len(polynomial) <= _LONGEST_FACTORED:
        return [polynomial.as_expr() ** sign]
    coefficient, factors = polynomial.factor_list()
    number = polynomial.ring.domain.to_sympy(coefficient)
    return [number**sign, *(part.as_expr() ** (sign * times) for part, times in factors)]
