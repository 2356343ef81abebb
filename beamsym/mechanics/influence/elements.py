"""Influence lines of a beam with an axial force or a foundation, as in the displacement method.

The segment next to the section is clamped at both ends, and its near end is given the unit parting. The line is that
segment's own deflection, plus the whole beam's under the clamps' reactions reversed.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from sympy import Add, Expr, S, Symbol

from beamsym import mechanics
from beamsym.mechanics.axis import Axis
from beamsym.mechanics.influence.auxiliary import PARTINGS, support_of, unit_load
from beamsym.mechanics.influence.segments import Segments
from beamsym.mechanics.layout import segment_values
from beamsym.model.beam import Beam, Support
from beamsym.model.influence import Target
from beamsym.model.loads import Couple, Force, Load, Side
from beamsym.model.symbols import Z

_STIFF = 10**4
"""A clamp cannot be turned, so a spring this much stiffer than the segment stands in for it; the scale drops out."""


def line_by_elements(beam: Beam, axis: Axis, values: Mapping[Symbol, Expr], target: Target) -> Segments:
    own: dict[int, Expr] = {}
    loads: list[Load] = []
    if load := unit_load(beam, target):
        loads.append(load)
    elif target.kind == "R":
        lifted = support_of(beam, target)
        supports = (replace(one, settlement=S.NegativeOne) if one == lifted else one for one in beam.supports)
        beam = replace(beam, supports=tuple(supports))
    else:
        for kind, side, weight in _partings(axis, target):
            index = axis.rank(target.at) // 2 - (side == "left")
            own[index], reversed_reactions = _parted_segment(beam, axis, values, index, kind, side, weight)
            loads += reversed_reactions
            if kind == "Q" and (axial := segment_values(beam, axis, "axial")[index]) != 0:
                # The parting works against the vertical force, and Q is that plus N times the slope.
                loads.append(Couple(target.at, axial, "cw", side))
    whole = mechanics.solve(replace(beam, loads=tuple(loads)), values)
    laws = [law for _, _, law in whole.curve("y").expressions()]
    ends = pairwise(axis.nodes)
    return Segments(
        [(*pair, Add(law, own.get(n, S.Zero))) for n, (pair, law) in enumerate(zip(ends, laws, strict=True))], axis
    )


def _partings(axis: Axis, target: Target) -> Iterator[tuple[str, Side, int]]:
    """A support's moment is the bending moment on its left less that on its right."""
    if target.kind in PARTINGS:
        yield target.kind, target.side or "right", 1
        return
    if axis.rank(target.at) > 0:
        yield "M", "left", 1
    if axis.rank(target.at) < axis.end:
        yield "M", "right", -1


def _parted_segment(
    beam: Beam, axis: Axis, values: Mapping[Symbol, Expr], index: int, kind: str, side: Side, weight: int
) -> tuple[Expr, list[Load]]:
    start, end = axis.nodes[index : index + 2]
    length = end - start
    own = {name: segment_values(beam, axis, name)[index] for name in ("EI", "axial", "foundation")}
    near, far = (S.Zero, length) if side == "right" else (length, S.Zero)
    moved = weight * PARTINGS[kind] * (1 if side == "right" else -1)
    if kind == "Q":
        support, couples = Support("fixed", near, settlement=-moved), []
    else:
        support, couples = Support("pin", near, k_rot=_STIFF * own["EI"] / length), [Couple(near, S.One, "ccw")]
    segment = Beam(length, (support, Support("fixed", far)), tuple(couples), zeta=beam.zeta, assume=beam.assume, **own)
    solution = mechanics.solve(segment, values)
    scale = moved / solution.value("theta", near) if couples else S.One
    loads: list[Load] = []
    for reaction, at, inward in zip(solution.reactions, (start, end), ("right", "left"), strict=True):
        moment = reaction.moment + (len(couples) if reaction.support.at == near else 0)
        loads += [Force(at, scale * reaction.force, "down", inward), Couple(at, scale * moment, "cw", inward)]  # type: ignore[arg-type]
    ((_, _, law),) = solution.curve("y").expressions()
    return scale * law.xreplace({Z: Z - start}), loads
