"""The diagrams of the normal and the shear stress over the depth, beside the section."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil

from sympy import Expr, Float

from beamsym.figures.canvas import HAIR, MEDIUM, THICK, THIN, Canvas
from beamsym.figures.claims import Claim
from beamsym.figures.labels import Note, Placement, around
from beamsym.figures.section import AXIS_OVERHANG
from beamsym.figures.section_outline import SectionOutline
from beamsym.figures.strokes import SIGN_RADIUS, sign
from beamsym.figures.values import bare, is_short, titled, unit_size
from beamsym.mechanics.sections.geometry import Level, SectionGeometry
from beamsym.mechanics.sections.ordering import Ordering
from beamsym.mechanics.strength.checks import PointStresses
from beamsym.model.fields import mapped
from beamsym.model.units import STRESS
from beamsym.steps.formula import Name
from beamsym.steps.scene import XY, Path, Scene
from beamsym.steps.writer import FormulaWriter

# In points: the section and the two diagrams, each with its labels, share the page's width.
_LEFT_EDGE = -85.0
_WIDEST_SECTION = 90.0
_AMPLITUDE = 46.0
_BASELINES = {"sigma": 140.0, "tau": 285.0}
# Between the lines of the hatching, as in the diagrams along the beam.
_PITCH = 3.5
# Straight pieces to a band: at this size a parabola of so many looks smooth.
_STEPS = 24
# Of the diameter. On the very face of a round section, a root of rounding noise may be imaginary.
_INSIDE = 1e-10


def stress_scene(
    writer: FormulaWriter,
    bent: PointStresses,
    sheared: PointStresses,
    fibre: str = "",
) -> Scene:
    """`σ` in the section of `bent`, and `τ` in that of `sheared`.

    With the name of a `fibre`, the level of `bent` is marked with it and labelled.
    """
    canvas = Canvas(left=_LEFT_EDGE)
    geometry = bent.geometry
    outline = SectionOutline(geometry.section, writer, _WIDEST_SECTION)
    outline.draw(canvas)
    top, bottom, axis, *_ = geometry.levels
    junctions = [level for index in geometry.junctions if (level := geometry.levels[index])]
    edges = [level for level in geometry.levels if level and level.part is not None]
    marked = [bent.level] if fibre else []
    of_sigma = [level for level in (*marked, top, bottom, *junctions) if level]
    if geometry.section.is_composite:
        of_sigma = [*marked, *edges]
    of_tau = [level for level in (*marked, axis, *junctions) if level]
    of_tau += [_wide_side(geometry, junction) for junction in junctions]

    right = _BASELINES["tau"]
    for level in of_sigma:
        y = outline.y(level.depth)
        canvas.add(Path(((outline.half, y), (right, y)), HAIR, ink=0.55))
    left = -outline.half - AXIS_OVERHANG
    canvas.add(Path(((left, outline.axis), (right, outline.axis)), THIN, "dash-dotted"))

    notes = []
    if fibre:
        y = outline.y(bent.level.depth)
        end = outline.half + 3
        canvas.line((-end, y), (end, y), width=THICK)
        notes.append(Note((fibre,), around((-end, y), "w nw sw", 3), reach=15))
    diagrams = _StressDiagrams(canvas, outline, writer)
    notes += diagrams.draw("sigma", lambda level: replace(bent, level=level).sigma, of_sigma)
    if geometry.section.is_composite:
        diagrams.draw_softer([(edge, replace(bent, level=edge).sigma) for edge in edges])
    notes += diagrams.draw("tau", lambda level: replace(sheared, level=level).tau, of_tau)
    canvas.write_all(notes)
    return canvas.scene()


def _wide_side(geometry: SectionGeometry, junction: Level) -> Level:
    """The same depth in the other band."""
    starts_band = junction.depth == geometry.section.edges[junction.band]
    return geometry.level_in(junction.band + (-1 if starts_band else 1), junction.depth)


class _StressDiagrams:
    """Draws stresses over the depth of a section, positive to the right."""

    def __init__(self, canvas: Canvas, outline: SectionOutline, writer: FormulaWriter) -> None:
        self._canvas = canvas
        self._outline = outline
        self._writer = writer
        self._scale = 1.0
        self._levels = list(self._bands())

    def _bands(self) -> Iterator[list[Level]]:
        """In numbers and from the top down: levels that fix each parabola of the diagrams.

        Only a ring's shear stress is no parabola, so a ring gets a level for every point.
        """
        section = self._outline.section
        if not section.profile:
            section = mapped(section, lambda size, _: self._as_number(size))
        geometry = SectionGeometry(section, Ordering())
        if section.is_round:
            steps = 2 * _STEPS if section.d_inner else 2
            shares = [min(max(step / steps, _INSIDE), 1 - _INSIDE) for step in range(steps + 1)]
            levels = [geometry.level_at(section.d * share) for share in shares]
            yield [level for level in levels if level]
        for index, band in enumerate(section.bands):
            depths = [section.edges[index] + band.h * step / 2 for step in range(3)]
            yield [geometry.level_in(index, depth) for depth in depths]

    def _points(self, stress: Callable[[Level], Expr]) -> list[XY]:
        """The stress and the height on the page, on both sides of every junction."""
        points = []
        for levels in self._levels:
            known = [
                (self._writer.approximate(stress(level)), self._outline.y(level.depth))
                for level in levels
            ]
            points += _parabola(*known) if len(known) == 3 else known
        return points

    def _as_number(self, size: Expr) -> Expr:
        """The edges of parts must still meet, so those stay exact."""
        if size == 0 or self._outline.section.parts:
            return size.xreplace(self._writer.sample)
        return Float(self._writer.approximate(size), 20)

    def draw(
        self, letter: str, stress: Callable[[Level], Expr], labelled: list[Level]
    ) -> list[Note]:
        """Draws the diagram of one stress, and gives its title and its labels to be written."""
        writer = self._writer
        baseline = _BASELINES[letter]
        points = self._points(stress)
        scale = _AMPLITUDE / (max(abs(value) for value, _ in points) or 1.0)
        self._scale = scale
        curve = [(baseline + value * scale, y) for value, y in points]
        top = (baseline, 0.0)
        bottom = (baseline, self._outline.bottom)
        _hatch(self._canvas, curve, baseline)
        self._canvas.line(top, *curve, bottom, width=MEDIUM)
        self._canvas.line(top, bottom)
        _mark_sign(self._canvas, curve, baseline, 1)
        _mark_sign(self._canvas, curve, baseline, -1)

        notes = [self._title(letter, stress(labelled[0] if labelled else self._levels[0][0]))]
        seen = set()
        for level in labelled:
            value = stress(level)
            written = writer.measured(value, STRESS)
            if value != 0 and is_short(written) and (level.depth, value) not in seen:
                seen.add((level.depth, value))
                label = bare(written), Claim(value / unit_size(written))
                tip = baseline + writer.approximate(value) * scale
                notes.append(Note(label, self._placements(level, baseline, tip), reach=10))
        return notes

    def draw_softer(self, edges: list[tuple[Level, Expr]]) -> None:
        """Each part's own line in the diagram of `σ` just drawn, which is that of the stiffest."""
        points = [
            (
                _BASELINES["sigma"] + self._writer.approximate(stress) * self._scale,
                self._outline.y(level.depth),
            )
            for level, stress in edges
        ]
        for bottom, top in zip(points[::2], points[1::2], strict=True):
            self._canvas.line(bottom, top, width=MEDIUM)

    def _title(self, letter: str, example: Expr) -> Note:
        """With the unit, if the stresses are numbers as the `example` is."""
        units = self._writer.units
        unit = units.shown(STRESS) if units and example.is_number else ()
        return Note(titled(Name(letter), unit), around((_BASELINES[letter], 15.0), "n"), reach=10)

    def _placements(self, level: Level, baseline: float, tip: float) -> tuple[Placement, ...]:
        """Beyond the tip of the ordinate; a short one's label may stand across the baseline."""
        y = self._outline.y(level.depth)
        outward, inward = ("e", "w") if tip > baseline else ("w", "e")
        # A face's label leans away from the axis, and a junction's toward it, to keep them apart.
        leans_up = level.is_face == (y > self._outline.axis)
        first, second = ("n", "s") if leans_up else ("s", "n")
        placements = around((tip, y), f"{outward} {first}{outward} {second}{outward}", 3)
        if abs(tip - baseline) < _AMPLITUDE / 3:
            across = around((baseline, y), f"{inward} {first}{inward} {second}{inward}", 3)
            return across + placements
        return placements


def _parabola(top: XY, middle: XY, bottom: XY) -> list[XY]:
    """Points at even heights on the parabola through these three."""
    sag = middle[0] - (top[0] + bottom[0]) / 2
    points = []
    for step in range(_STEPS + 1):
        t = step / _STEPS
        chord = top[0] * (1 - t) + bottom[0] * t
        points.append((chord + 4 * sag * t * (1 - t), top[1] * (1 - t) + bottom[1] * t))
    return points


def _hatch(canvas: Canvas, curve: Sequence[XY], baseline: float) -> None:
    points: list[XY] = []
    boxes = []
    for (x0, y0), (x1, y1) in pairwise(curve):
        for step in range(ceil(-y0 / _PITCH), ceil(-y1 / _PITCH)):
            y = -step * _PITCH
            x = x0 + (x1 - x0) * (y - y0) / (y1 - y0)
            points += [(baseline, y), (x, y), (baseline, y)]
            boxes.append((min(x, baseline), y - 1, max(x, baseline), y + 1))
    canvas.block_row(boxes)
    if points:
        canvas.add(Path(tuple(points), HAIR), solid=False)


def _mark_sign(canvas: Canvas, curve: Sequence[XY], baseline: float, side: int) -> None:
    """A plus or a minus in the widest part of the diagram on one side, if it fits there."""
    _, bottom = curve[-1]
    inner = [(x, y) for x, y in curve if bottom + 2 * SIGN_RADIUS < y < -2 * SIGN_RADIUS]
    x, y = max(inner, key=lambda point: side * (point[0] - baseline), default=(baseline, 0.0))
    if side * (x - baseline) > 3 * SIGN_RADIUS:
        # A little short of the middle, since the diagram narrows above or below.
        sign(canvas, (baseline + (x - baseline) * 0.42, y), side > 0)
