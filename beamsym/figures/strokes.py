"""The draughtsman's small marks: arrows, arcs, hatching, springs, signs and dimension lines."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, cos, dist, radians, sin

from beamsym.figures.canvas import HAIR, MEDIUM, THICK, THIN, Canvas
from beamsym.figures.extent import Box, Content
from beamsym.figures.labels import SIZE, Note, around
from beamsym.steps.scene import XY, Circle, Dash, Path

SIGN_RADIUS = 5.0
"""The radius of the circle round a diagram's plus or minus."""

_HATCH_PITCH = 3.5
# An arc is drawn in straight pieces of this many degrees, which do not show at these radii.
_ARC_STEP = 10
# A shorter dimension line, in points, has no room for two arrowheads.
_SHORTEST_WITH_ARROWS = 14.0


def dot(canvas: Canvas, at: XY) -> None:
    canvas.add(Circle(at, 1.35, 0.3, fill=0.0))


def arrowhead(canvas: Canvas, behind: XY, tip: XY, length: float = 7.0) -> None:
    """A filled head at `tip`, pointing away from `behind`."""
    left = _along(tip, behind, length, length * 0.27)
    right = _along(tip, behind, length, -length * 0.27)
    canvas.add(Path((tip, left, right), 0.0, closed=True, fill=0.0))


def arrow(
    canvas: Canvas, tail: XY, tip: XY, width: float = THICK, head: float = 7.0, dash: Dash = "solid"
) -> None:
    canvas.line(tail, _along(tip, tail, head * 0.8), width=width, dash=dash)
    arrowhead(canvas, tail, tip, head)


def on_circle(centre: XY, radius: float, degrees: float) -> XY:
    return centre[0] + radius * cos(radians(degrees)), centre[1] + radius * sin(radians(degrees))


def arc(centre: XY, radius: float, start: float, end: float) -> tuple[XY, ...]:
    """Points from one angle to another, in degrees counter-clockwise from the right."""
    count = max(2, ceil(abs(end - start) / _ARC_STEP))
    return tuple(
        on_circle(centre, radius, start + (end - start) * step / count) for step in range(count + 1)
    )


def turning_arrow(canvas: Canvas, centre: XY, radius: float, start: float, end: float) -> None:
    """An arc with a head at its `end` angle, on a white ground."""
    # The angle at which the head begins: 6.5 points of arc before its tip.
    neck = end + (1 if start > end else -1) * 370 / radius
    canvas.add(Path(arc(centre, radius, start, end), 3.6, ink=1.0), solid=False)
    canvas.line(*arc(centre, radius, start, neck + (end - neck) * 0.15), width=THICK)
    arrowhead(canvas, on_circle(centre, radius, neck), on_circle(centre, radius, end), 6.8)


def ground(canvas: Canvas, start: XY, end: XY, width: float = MEDIUM) -> None:
    """A line hatched on its right-hand side, as seen going from `start` to `end`."""
    length = dist(start, end)
    count = max(1, round(length / _HATCH_PITCH))
    points: list[XY] = []
    for step in range(1, count + 1):
        root = _along(start, end, length * step / count)
        points += [root, _along(start, end, length * step / count - 3.5, -4.0), root]
    canvas.add(Path(tuple(points), 0.4), solid=False)
    canvas.line(start, end, width=width)
    for depth in (-2.0, -4.0):
        canvas.block(Box.round(_along(start, end, 0, depth), _along(start, end, length, depth)))


def hatch(canvas: Canvas, outline: Sequence[XY]) -> None:
    """Vertical lines from the axis y = 0 to an outline that runs from left to right."""
    points: list[XY] = []
    boxes = []
    for (x0, y0), (x1, y1) in pairwise(outline):
        for step in range(ceil(x0 / _HATCH_PITCH), ceil(x1 / _HATCH_PITCH)):
            x = step * _HATCH_PITCH
            y = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
            points += [(x, 0.0), (x, y), (x, 0.0)]
            boxes.append((x - 1, y, x + 1, 0.0) if y < 0 else (x - 1, 0.0, x + 1, y))
    canvas.block_row(boxes)
    if points:
        canvas.add(Path(tuple(points), HAIR), solid=False)


def zigzag(canvas: Canvas, start: XY, end: XY, swing: float = 4.0, turns: int = 6) -> None:
    """A coil spring."""
    length = dist(start, end)
    lead = length * 0.15
    pitch = (length - 2 * lead) / turns
    coils = (
        _along(start, end, lead + pitch * (turn + 0.5), swing * (-1) ** turn)
        for turn in range(turns)
    )
    canvas.line(
        start, _along(start, end, lead), *coils, _along(start, end, length - lead), end, width=0.7
    )


def spiral(canvas: Canvas, centre: XY, radius: float, end: float) -> XY:
    """A spring against turning, wound outward to the angle `end`. Returns its outer end."""
    count = 36
    points = [
        on_circle(centre, radius * (0.3 + 0.7 * n / count), end - 17 * (count - n))
        for n in range(count + 1)
    ]
    canvas.line(*points, width=0.6)
    return points[-1]


def sign(canvas: Canvas, centre: XY, positive: bool) -> None:
    """A plus or a minus in a circle."""
    x, y = centre
    canvas.add(Circle(centre, SIGN_RADIUS, THIN))
    canvas.line((x - 2.8, y), (x + 2.8, y), width=MEDIUM)
    if positive:
        canvas.line((x, y - 2.8), (x, y + 2.8), width=MEDIUM)
    canvas.reserve(Box.round(centre).grown(SIGN_RADIUS))


def dimension(canvas: Canvas, start: XY, end: XY, content: Content, size: float = SIZE) -> Note:
    """A horizontal or vertical dimension line, and its label to be written."""
    canvas.line(start, end, width=0.4)
    for tip, other in ((start, end), (end, start)):
        if dist(start, end) > _SHORTEST_WITH_ARROWS:
            arrowhead(canvas, other, tip, 4.5)
        else:
            canvas.line((tip[0] - 1.6, tip[1] - 1.6), (tip[0] + 1.6, tip[1] + 1.6), width=0.7)
    middle = Box.round(start, end).centre
    upright = abs(start[0] - end[0]) < abs(start[1] - end[1])
    return Note(content, around(middle, "w e" if upright else "n s", 2.4, upright), size, reach=15)


def _along(start: XY, toward: XY, forward: float, leftward: float = 0.0) -> XY:
    """The point reached by going `forward` from `start` toward another, then `leftward`."""
    length = dist(start, toward) or 1.0
    across = (toward[0] - start[0]) / length
    up = (toward[1] - start[1]) / length
    return start[0] + across * forward - up * leftward, start[1] + up * forward + across * leftward
