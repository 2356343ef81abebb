"""Formulas in one line of Unicode, and an estimate of how wide they are when typeset."""

import re

from beamsym.render.math import precedence
from beamsym.render.math.walker import CLOSING, MathPrinter
from beamsym.steps import formula as f

RAISED = dict(zip("0123456789−′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻′", strict=True))
LOWERED = dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True))
_SIGNS = {",": ", ", ";": "; ", "∑": "Σ "}
# Indices and exponents are set smaller than their letter.
_SCRIPT_SIZE = 0.8
# What the next factor would seem to be a part of, without a dot between them.
_OPEN_ENDED = re.compile(r"([_^][^\W₀-₉]+|[√∛∜]\w+|E[IJ]|!)$")


def _script(mark: str, script: str, small: dict[str, str]) -> str:
    if all(char in small for char in script):
        return "".join(small[char] for char in script)
    return f"{mark}{script}" if re.fullmatch(r"\w+", script) else f"{mark}({script})"


def _has_stroke(formula: f.Formula) -> bool:
    return isinstance(formula, (f.Fraction, f.Derivative))


def _is_one_factor(formula: f.Formula) -> bool:
    return precedence.is_atom(formula) or isinstance(
        formula, f.Variable | f.Name | f.Power | f.Factorial | f.Bracket | f.Root
    )


class PlainMath(MathPrinter):
    def letters(self, letters: str) -> str:
        return letters

    def text(self, words: str) -> str:
        return words

    def digits(self, digits: str) -> str:
        return digits

    def lone_fence(self, fence: str) -> str:
        return fence

    def boxed(self, body: str) -> str:
        return body

    def sign(self, sign: str) -> str:
        return _SIGNS.get(sign, sign)

    def binary(self, sign: str) -> str:
        return f" {sign} "

    def row(self, *items: str) -> str:
        return "".join(items)

    def stacked(self, top: str, bottom: str) -> str:
        return f"{top}/{bottom}"

    def scripts(self, base: str, below: str = "", above: str = "") -> str:
        if above and not above.strip("′"):
            return base + above.replace("′′", "″") + _script("_", below, LOWERED)
        return base + _script("_", below, LOWERED) + _script("^", above, RAISED)

    def radical(self, body: str, degree: str) -> str:
        mark = {"": "√", "3": "∛", "4": "∜"}.get(degree)
        inside = body if re.fullmatch(r"\d+|\w", body) else f"({body})"
        return mark + inside if mark else f"{inside}^(1/{degree})"

    def fenced(self, body: str, opening: str, tall: bool) -> str:
        return opening + body + CLOSING[opening]

    def overlined(self, body: str) -> str:
        return body + "\u0304"

    def grid(self, rows: list[list[str]]) -> str:
        return "[" + ", ".join(f"[{'; '.join(row)}]" for row in rows) + "]"

    def segment_bar(self, numeral: str) -> str:
        return f" │{numeral}"

    def blank(self) -> str:
        return "_" * 10

    def integral_sign(self, node: f.Integral) -> str:
        limits = "…".join(self.write(limit) for limit in (node.lower, node.upper) if limit)
        return f"∫[{limits}] " if limits else "∫ "

    def operands(self, node: f.Product) -> list[f.Formula]:
        factors = precedence.factors(node)
        return [f.Fenced(factor) if _has_stroke(factor) else factor for factor in factors]

    def needs_no_marks(self, node: f.Product) -> bool:
        """In one line, even a monomial may need a dot after an index."""
        return False

    def joint(self, left: f.Formula, right: f.Formula, dots: bool) -> str:
        if not dots and not isinstance(left, f.Number):
            dots = bool(_OPEN_ENDED.search(self.write(left)))
        return super().joint(left, right, dots)

    def _fraction(self, node: f.Fraction) -> str:
        top = precedence.operand(node.top)
        if _has_stroke(top) or isinstance(top, f.Measured | f.Summation | f.Integral):
            top = f.Fenced(top)
        bottom = node.bottom if _is_one_factor(node.bottom) else f.Fenced(node.bottom)
        return self.stacked(self.write(top), self.write(bottom))


class WidthGauge(PlainMath):
    """Writes a string whose length is the typeset width, in characters of about half an em."""

    def letters(self, letters: str) -> str:
        is_wide = letters[0] in "MWHNQ" or len(letters) > 1
        return letters + "." if is_wide else letters

    def scripts(self, base: str, below: str = "", above: str = "") -> str:
        return base + "." * round(_SCRIPT_SIZE * max(len(below), len(above)))

    def needs_no_marks(self, node: f.Product) -> bool:
        return precedence.is_monomial(node)

    def segment_bar(self, numeral: str) -> str:
        return "." * (1 + len(numeral) // 2)

    def grid(self, rows: list[list[str]]) -> str:
        return "[" + "..".join(max(column, key=len) for column in zip(*rows, strict=True)) + "]"

    def _fraction(self, node: f.Fraction) -> str:
        return max(self.write(node.top), self.write(node.bottom), key=len) + "."
