"""Sections of several shapes, each sized for the same beam."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Expr

from beamsym.derivation.strength.design import unrounded_value
from beamsym.derivation.strength.lines import LineWriter
from beamsym.derivation.strength.names import (
    condition_title,
    property_names,
    shape_name,
    size_names,
)
from beamsym.derivation.strength.properties import economy_rule
from beamsym.derivation.strength.required import size_sides
from beamsym.locales.text import Conclusion, Text
from beamsym.mechanics.sections.geometry import economy_of
from beamsym.mechanics.sections.ordering import Ordering
from beamsym.mechanics.strength.design import Design
from beamsym.model.section import Profile
from beamsym.model.strength import DEFLECTION_LIMITS
from beamsym.model.units import AREA, INERTIA, SECTION_MODULUS
from beamsym.steps.compose import chain, found, over, stated
from beamsym.steps.document import Block, Cell, Row, Step, Table
from beamsym.steps.formula import Blank, Formula, Name
from beamsym.steps.substitution import substituted

# Far more than are printed.
_DIGITS = 20


def comparison_step(writer: LineWriter, ordering: Ordering, designs: list[Design]) -> Step:
    """The size of each shape, a table of their areas, and the lightest where that is proved."""
    sections = [design.final.task.section for design in designs]
    lightest = ordering.leaders([-section.area for section in sections])
    if len(lightest) == 1:
        reference = Name("A", "min", sections[lightest[0]].area)
        question = Text("design.lightest", shape=Blank())
        closing: Text = Conclusion(
            "design.lightest", question, shape=shape_name(sections[lightest[0]])
        )
    else:
        reference = Name("A", "1", sections[0].area)
        closing = Text("design.lightest_undecided")
    area = writer.name("A")
    head = (
        Text("design.shape"),
        Text("design.governs"),
        area,
        over(area, reference),
        economy_rule(writer.name(writer.modulus_letter), area),
    )
    blocks: list[Block] = [Text("design.compare", modulus=Name(writer.modulus_letter))]
    for design in designs:
        blocks += _sized(writer, design)
    rows = tuple(_row(writer, design, reference.meaning) for design in designs)
    blocks += [
        Text("design.compare_areas"),
        Table(head, rows, (1, 2, 3, 4), Text("design.compare_table")),
        closing,
    ]
    return Step(Text("design.compare_title"), tuple(blocks), essential=True)


def _sized(writer: LineWriter, design: Design) -> Iterator[Block]:
    """The property that the beam needs, the size that gives it, and the area."""
    final = design.final.geometry
    shape = shape_name(final.section)
    area, inertia, modulus = property_names(writer, final)
    by_stiffness = design.governs in DEFLECTION_LIMITS
    needed, measure = (inertia, INERTIA) if by_stiffness else (modulus, SECTION_MODULUS)
    if isinstance(design.value, Profile):
        yield Conclusion(
            "design.rival_profile", Text("design.rival_profile", profile=Blank()), profile=shape
        )
        lines = writer.named(needed, measure), writer.named(area, AREA)
        yield Row(tuple(replace(line, telling=True) for line in lines))
        return

    # Every compared section has its own value of the unknown, so that is written as a name.
    unknown = design.sought.symbol
    letter, _, index = unknown.name.partition("_")
    size = Name(letter, index, design.number, literal=True)

    def in_size(value: Expr) -> Formula:
        return writer.rule(value, {unknown: size})

    general = design.problem.geometry
    proportions = tuple(
        chain(name, in_size(general.section.sizes[key]))
        for key, name in size_names(writer, final.section).items()
        if general.section.sizes[key] != unknown
    )
    yield Text(
        "design.rival_with" if proportions else "design.rival", shape=shape, sizes=proportions
    )
    rule = general.section.inertia if by_stiffness else general.modulus
    measure_of_size = design.sought.measure
    if design.adopted:
        yield Conclusion("design.rival_rounded", bound=unrounded_value(writer, design))
        yield replace(writer.named(size, measure_of_size), result=True)
    yield chain(
        needed, in_size(rule), *reversed(writer.closing(needed.meaning, measure)), telling=True
    )
    if not design.adopted:
        sides = size_sides(writer, general.section, rule, unknown, needed)
        sides = sides if design.number.is_number else sides[:1]
        yield found(size, *sides, *writer.closing(design.number, measure_of_size))
    sides = [in_size(general.section.area)]
    if design.number.is_number:
        sides.append(substituted(sides[0], {size: writer.number(design.number)}))
    yield found(area, *sides, writer.shown(area.meaning, AREA))


def _row(writer: LineWriter, design: Design, reference: Expr) -> tuple[Cell, ...]:
    geometry = design.final.geometry
    area = geometry.section.area
    governs = condition_title(design.governs) if design.governs else ""
    if area.is_number and geometry.modulus.is_number:
        # For an exact root, SymPy would factor the fifteen digits of the size.
        economy = economy_of(geometry.modulus.evalf(_DIGITS), area.evalf(_DIGITS))
    else:
        economy = geometry.economy
    ratios = [
        stated(ratio, writer.formulas.decimal(ratio)) for ratio in (area / reference, economy)
    ]
    return shape_name(geometry.section), governs, writer.stated(area, AREA), *ratios
