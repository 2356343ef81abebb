"""Reads a handout as a student with a calculator does, who has nothing but the printed digits.

Each check returns the lines that fail it, as text.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from math import isclose

import sympy as sp
from mpmath import fp

from beamsym.figures.claims import OrdinateClaim
from beamsym.model.settings import Settings
from beamsym.model.symbols import Z
from beamsym.render import plain_text
from beamsym.steps import formula as f
from beamsym.steps.compose import ZERO
from beamsym.steps.digits import rounded
from beamsym.steps.document import Figure, Table, walk
from tests.proof.evaluation import Evaluator, parts, with_digits
from tests.proof.lines import SHARES, equations, places_of, sample_of

# What a student may take for agreement.
_AGREEMENT = 0.01
# A sum that should vanish may leave this share of its largest term: a unit of the third digit.
_VANISHING = 0.002
# What floats leave of a zero, in problems whose numbers are below a few thousand.
_NOISE = 1e-11
# Printed values that differ by less are the same number.
_SAME = 1e-11
# A result with one of these names has a unit wherever the problem has units.
_MEASURED = ("R", "MR", "Q", "M", "theta", "y")


def unfinished_results(document, has_units):
    """Results that are a sum still to be worked out, or that lack their unit."""
    tables = [block for block in walk(document.steps) if isinstance(block, Table)]
    closing = [line for line in equations(document.steps) if line.result]
    for table in tables:
        closing += equations([row[column] for row in table.rows for column in table.results])
    faults = []
    for line in closing:
        name, *_, value = line.sides
        if _has_z(value):
            continue
        needs_unit = has_units and getattr(name, "base", "") in _MEASURED and value != ZERO
        if not _is_one_value(value):
            faults.append(f"{_text(line)}   [not one value]")
        elif needs_unit and not name.overline and not _parts(value, f.Measured):
            faults.append(f"{_text(line)}   [no unit]")
    return faults + list(_unfinished_labels(document))


def lines_that_cannot_be_redone(document):
    """Lines whose neighbouring sides, worked from the printed digits, differ by over 1 %."""
    values = _printed_values(document)
    faults = []
    for line in equations(document.steps):
        if _parts(line.sides, f.Matrix):
            continue  # A transfer matrix is in letters, and has nothing to work out.
        sides, largest = _worked(line, document, values)
        for (left, right), sign in zip(pairwise(sides), line.signs, strict=True):
            size = max(map(abs, (*left, *right)))
            allowed = _VANISHING * largest if _vanishes(line) else _AGREEMENT * size
            if _is_in_unknowns(line):
                _, term = _worked(replace(line, sides=line.sides[-1:]), document, values)
                allowed = max(allowed, _AGREEMENT * term)
            error = max(abs(one - other) for one, other in zip(left, right, strict=True))
            if sign in "=≈" and error > allowed + _NOISE:
                faults.append(f"{_text(line)}   [{left[0]:.5g} {sign} {right[0]:.5g}]")
    return faults


def misplaced_signs(document):
    """Lines with = between sides that differ as printed, or with ≈ where nothing is rounded."""
    faults = []
    for line in equations(document.steps):
        is_rounded = [any(map(_is_rounded, _parts(side, f.Number))) for side in line.sides]
        for index, sign in enumerate(line.signs):
            pair = replace(line, sides=line.sides[index : index + 2])
            if not any(is_rounded[index : index + 2]):
                if sign == "≈":
                    faults.append(f"{_text(line)}   [≈ between exact sides]")
            elif sign == "=" and ZERO not in pair.sides:
                (left, right), _ = _worked(pair, document, {})
                if not isclose(left[0], right[0], rel_tol=_SAME):
                    faults.append(f"{_text(line)}   [= before a rounded value]")
    return faults


def letters_with_two_meanings(document, points):
    """Letters that stand for two things. `points` are the names of supports and points."""
    evaluator = Evaluator(sample_of(document, fp), fp)
    evaluator = evaluator.at(Z, evaluator.expression(document.length) * SHARES[1])
    sides = tuple(line.sides for line in equations(document.steps))
    meanings = defaultdict(list)
    for letter in set(_parts(sides, f.Name | f.Variable)):
        spelling = _text(letter)
        if isinstance(letter, f.Name) and (letter.meaning is None or letter.primes):
            continue
        # z is the coordinate wherever it is, and a value printed alone has no letter.
        if spelling not in ("z", ""):
            meanings[spelling].append(evaluator.value(letter))
    faults = [f"{name} is a point and a quantity" for name in points if name in meanings]
    for spelling, values in meanings.items():
        if not all(isclose(value, values[0], rel_tol=1e-9, abs_tol=1e-12) for value in values):
            faults.append(f"{spelling} stands for {values}")
    return faults


class _Calculator(Evaluator):
    """Takes each number as it is printed, and each name at the value that is printed for it."""

    def __init__(self, numbers, arithmetic, values):
        super().__init__(numbers, arithmetic)
        self.values = values

    def at(self, variable, value):
        return _Calculator({**self.numbers, variable: value}, self.arithmetic, self.values)

    def numeral(self, node):
        return self.arithmetic.mpf(_as_printed(node))

    def meaning(self, node):
        printed = self.values.get(node)
        return super().meaning(node) if printed is None else self.value(printed)


def _printed_values(document):
    """For each name, the first finished value that a line gives for it."""
    values = {}
    for line in equations(document.steps):
        name = line.sides[0]
        if isinstance(name, f.Name) and set(line.signs) <= {"=", "≈"} and not _has_z(name):
            for side in line.sides[1:]:
                if _is_one_value(side) and not _parts(side, f.Name) and _is_worked_out(side):
                    values.setdefault(name, side)
    return values


def _worked(line, document, values):
    """Each side's values at the places where the line is tried, and the largest term in them."""
    try:
        return _worked_in(fp, line, document, values)
    except ArithmeticError:
        return _worked_in(with_digits(50), line, document, values)


def _worked_in(arithmetic, line, document, values):
    sample = sample_of(document, arithmetic)
    places = places_of(line, document, sample, arithmetic)
    calculators = [_Calculator({**sample, Z: z}, arithmetic, values) for z in places]
    sides = []
    for side in line.sides:
        sides.append([float(calculator.value(side).real) for calculator in calculators])
    return sides, float(max(calculator.largest for calculator in calculators))


def _vanishes(line):
    """Whether the line's exact value is zero, so that 1 % of it is no measure."""
    if ZERO in line.sides:
        return True
    name = line.sides[0]
    return isinstance(name, f.Name) and name.meaning == 0


def _is_in_unknowns(line):
    """Whether the line ends on a sum in unknowns, as `576R_B − 50576` or `0.064X₁ + 0.1067` does.

    It holds for any value of them, and a student redoes it term by term. At the solution its terms
    nearly cancel, so there it is measured by the largest of them.
    """
    last = line.sides[-1]
    redundants = [one for one in _parts(last, f.Variable) if str(one.symbol).startswith("X")]
    return isinstance(last, f.Sum) and bool(redundants or _parts(last, f.Name))


def _unfinished_labels(document):
    for block in walk(document.steps):
        for shape in block.draw().shapes if isinstance(block, Figure) else ():
            is_ordinate = isinstance(getattr(shape, "claim", None), OrdinateClaim)
            if is_ordinate and not _is_one_value(shape.content[0]):
                yield f"label {_text(shape.content[0])}   [not one value]"


def _is_one_value(formula):
    """Whether no sum is left in it. The problems have one load symbol, so none has to be."""
    return all(len(part.terms) == 1 for part in _parts(formula, f.Sum))


def _is_worked_out(formula):
    return not _parts(formula, f.Integral) and len(_parts(formula, f.Number)) == 1


def _as_printed(number):
    digits, power = rounded(number)
    return f"{digits}e{power}"


def _is_rounded(number):
    return not isclose(float(_as_printed(number)), float(number.value), rel_tol=1e-12)


def _has_z(formula):
    return any(part.has(Z) for part in _parts(formula, sp.Basic))


def _parts(formula, kind):
    return [part for part in parts(formula) if isinstance(part, kind)]


def _text(part):
    return plain_text(part, Settings())
