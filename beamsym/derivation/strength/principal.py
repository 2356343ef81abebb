"""The principal stresses at a point, with Mohr's circle."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sympy import S, atan

from beamsym.derivation.strength.lines import LineWriter
from beamsym.figures.mohr_circle import mohr_circle_scene
from beamsym.locales.text import Conclusion, Text
from beamsym.mechanics.strength.checks import PointStresses
from beamsym.model.units import STRESS
from beamsym.steps.angles import angle_formula
from beamsym.steps.compose import add, chain, found, minus, over, power, whole
from beamsym.steps.document import Block, Figure
from beamsym.steps.formula import Formula, Function, Name, Root


def principal_names(stresses: PointStresses, fibre: str = "") -> tuple[Name, Name]:
    """`σ_1` and `σ_3`, with the fibre's name after the number."""
    suffix = f",{fibre}" if fibre else ""
    largest, smallest = stresses.principal
    return Name("sigma", f"1{suffix}", largest), Name("sigma", f"3{suffix}", smallest)


def has_principal_stresses(stresses: PointStresses) -> bool:
    """Without shear `σ` is principal itself; in symbols the roots would only repeat the rule."""
    return stresses.tau != 0 and stresses.radius.is_number


def principal_blocks(
    writer: LineWriter, stresses: PointStresses, sigma: Name, tau: Name, fibre: str = ""
) -> Iterator[Block]:
    """`sigma` and `tau` are the names that the stresses were found under."""
    if not has_principal_stresses(stresses):
        return
    radius = writer.name("r", stresses.radius)
    names = principal_names(stresses, fibre)
    # In megapascals, say, and not in the working unit: nothing but stresses meets in these lines.
    values = [writer.bare(name.meaning, STRESS) for name in (sigma, tau, radius)]

    def radius_rule(sigma: Formula, tau: Formula) -> Formula:
        return Root(add(power(over(sigma, whole(2)), 2), power(tau, 2)))

    def line(name: Name, in_names: Formula, in_numbers: Formula) -> Block:
        numbers = writer.in_shown_unit(in_numbers, STRESS)
        return found(name, in_names, numbers, writer.shown(name.meaning, STRESS))

    yield Text("principal.radius", radius=radius)
    yield line(radius, radius_rule(sigma, tau), radius_rule(*values[:2]))
    yield Text("principal.stresses")
    centre, centre_value = over(sigma, whole(2)), over(values[0], whole(2))
    yield line(names[0], add(centre, radius), add(centre_value, values[2]))
    yield line(names[1], add(centre, minus(radius)), add(centre_value, minus(values[2])))

    slope = names[1].meaning / stresses.tau
    angle = Name("alpha", "1", atan(slope.evalf(20), evaluate=False).evalf(20))
    # A quotient of two negative numbers reads better without either sign.
    sign = -1 if stresses.tau.is_negative else 1
    ratio = over(*(writer.bare(sign * S(name.meaning), STRESS) for name in (names[1], tau)))
    yield Text("principal.direction", largest=names[0], angle=angle)
    tangent = Function("tan", (angle,))
    yield chain(tangent, over(names[1], tau), ratio, writer.number(slope), telling=True)
    yield found(angle, angle_formula(writer.formulas, angle.meaning))
    yield Conclusion("principal.drawn", Text("principal.drawn"))
    plain = tuple(
        replace(name, index=name.index[0]) for name in names if isinstance(name.index, str)
    )
    drawing = partial(mohr_circle_scene, stresses, writer.formulas, plain)
    yield Figure(drawing, Text("principal.figure"), result=True)
