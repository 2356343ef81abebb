"""A section's moduli, and the levels at which its stresses are found."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from sympy import Expr, Max, Rational, S, sqrt

from beamsym.mechanics.algebra.monomials import quick_power, quick_product, quick_quotient
from beamsym.mechanics.sections.ordering import Ordering
from beamsym.model.oblique import TiltedSection
from beamsym.model.section import Section, compact
from beamsym.model.section_shear import static_moment

LevelKind = Literal["top", "bottom", "axis", "junction", "fibre"]

TOP, BOTTOM, AXIS, FIRST_JUNCTION = range(4)
"""Indices into `SectionGeometry.levels`."""


@dataclass(frozen=True)
class Level:
    """A horizontal line across the section, with the stresses that unit forces cause on it.

    It lies `depth` below the top face and `y` below the neutral axis, in the given `band`.
    `static_moment` is that of the part cut off. In a section of several materials the stresses
    and the `width` are those of the material with the modular `ratio`. A level on an edge of one
    of the section's parts has that part's index.
    """

    kind: LevelKind
    depth: Expr
    y: Expr
    band: int
    width: Expr
    static_moment: Expr
    sigma_per_axial: Expr
    sigma_per_moment: Expr
    tau_per_shear: Expr
    ratio: Expr = S.One
    part: int | None = None

    @property
    def is_face(self) -> bool:
        return self.kind in ("top", "bottom")


def economy_of(modulus: Expr, area: Expr) -> Expr:
    """`W/A^(3/2)`."""
    return modulus / area ** Rational(3, 2)


class SectionGeometry:
    """`top` and `bottom` are the distances of the two faces from the neutral axis.

    The `label` tells apart the sections of a stepped beam.
    """

    def __init__(self, section: Section, ordering: Ordering, label: str = "") -> None:
        self.section = section
        self.label = label
        self.tilted = TiltedSection(section) if section.tilt else None
        self.ordering = ordering
        self.top = section.centroid
        is_midway = section.centroid == section.height / 2
        self.bottom = self.top if is_midway else compact(section.height - section.centroid)

    def at(self, place: Expr) -> "SectionGeometry":
        """That of a tapered beam at one place."""
        if not self.section.is_tapered:
            return self
        return SectionGeometry(self.section.at(place), self.ordering, self.label)

    @property
    def is_mirrored(self) -> bool:
        """Whether a moment causes as much tension as compression."""
        section = self.section
        return self.is_symmetric and not section.parts and not (self.tilted and section.is_channel)

    @property
    def is_symmetric(self) -> bool:
        """Whether the two faces are equally far from the neutral axis."""
        return bool(self.top == self.bottom)

    @cached_property
    def modulus(self) -> Expr:
        """The smaller section modulus: `I` over the distance to the farther face."""
        return self._modulus_at(self.ordering.largest([self.top, self.bottom]))

    def _modulus_at(self, distance: Expr) -> Expr:
        section = self.section
        if section.profile:
            return section.count * section.profile.modulus
        if section.shape == "given":
            return section.W
        modulus = quick_quotient(section.inertia, distance)
        # A ring's formula reads best with its difference of fourth powers left whole.
        stays_whole = (section.is_round and not section.is_tapered) or isinstance(distance, Max)
        return modulus if stays_whole else compact(modulus)

    @property
    def economy(self) -> Expr:
        """`W/A^(3/2)`, which depends on the shape and not on the size."""
        return economy_of(self.modulus, self.section.area)

    @cached_property
    def levels(self) -> list[Level | None]:
        """The faces, the axis, the narrow side of each junction, and the edges of each part.

        A level is None where the symbols leave open which band it lies in. A section that is given
        by its properties has only its faces.
        """
        section = self.section
        levels: list[Level | None] = [self._face("top"), self._face("bottom")]
        if section.shape == "given":
            return levels
        levels.append(self.level_at(self.top, "axis"))
        levels += [self.level_at(depth, "junction") for depth in self._junction_depths]
        for index, part in enumerate(section.parts):
            levels.append(self._edge(index, part.bottom, "bottom"))
            levels.append(self._edge(index, part.depth, "top"))
        return levels

    @cached_property
    def _junction_depths(self) -> list[Expr]:
        section = self.section
        inner = range(1, len(section.bands))
        return [section.edges[at] for at in inner if self._width(at - 1) != self._width(at)]

    @property
    def junctions(self) -> range:
        """Their indices among the `levels`."""
        return range(FIRST_JUNCTION, FIRST_JUNCTION + len(self._junction_depths))

    def faces(self, part: int | None = None) -> range | tuple[int, int]:
        """The indices of the levels at which `σ` is extreme, in the section or in one part."""
        first = self.junctions.stop
        if part is not None:
            return first + 2 * part, first + 2 * part + 1
        return range(first, len(self.levels)) if self.section.parts else (BOTTOM, TOP)

    def _width(self, band: int) -> Expr:
        """In the band's own stiffest material."""
        return quick_quotient(self.section.bands[band].b, self.section.band_ratio(band))

    def _face(self, kind: Literal["top", "bottom"]) -> Level:
        """A catalogue's modulus is rounded on its own, and is the one to use on a face."""
        section = self.section
        is_bottom = kind == "bottom"
        modulus = self._modulus_at(self.bottom if is_bottom else self.top)
        size = quick_power(modulus, -1) if modulus != 0 else S.Zero
        if self.tilted:
            size = self.tilted.cos * size + abs(self.tilted.sin) / self.tilted.modulus(is_bottom)
        per_moment = size if is_bottom else -size
        if section.shape == "given":
            per_axial = 1 / section.A if section.A != 0 else S.Zero
            return Level(kind, S.Zero, S.Zero, 0, S.Zero, S.Zero, per_axial, per_moment, S.Zero)
        band = max(len(section.bands) - 1, 0) if is_bottom else 0
        level = self.level_in(band, section.height if is_bottom else S.Zero, kind)
        return replace(level, sigma_per_moment=level.ratio * per_moment)

    def _edge(self, part: int, depth: Expr, kind: LevelKind) -> Level:
        """The top or the bottom of a part, for the normal stress in its own material."""
        section = self.section
        ratio = section.ratios[part]
        y = compact(depth - self.top)
        stresses = ratio / section.area, ratio * y / section.inertia, S.Zero
        return Level(kind, depth, y, 0, section.parts[part].b, S.Zero, *stresses, ratio, part)

    def level_at(self, depth: Expr, kind: LevelKind = "fibre") -> Level | None:
        """The level at a depth; on a junction, in the narrower part. None if its band is open."""
        band = self._band_at(depth)
        return None if band is None else self.level_in(band, depth, kind)

    def _band_at(self, depth: Expr) -> int | None:
        section = self.section
        bands = section.bands
        compare = self.ordering.compare
        if section.shape == "ring":
            in_bore = compare(section.d_inner**2, (2 * depth - section.d) ** 2)
            return None if in_bore is None else int(in_bore > 0)
        for index in range(len(bands) - 1):
            order = compare(depth, section.edges[index + 1])
            if order is None:
                return None
            if order < 0:
                return index
            if order == 0:
                narrows = compare(self._width(index), self._width(index + 1))
                return None if narrows is None else index + int(narrows > 0)
        return max(len(bands) - 1, 0)

    def level_in(self, band: int, depth: Expr, kind: LevelKind = "fibre") -> Level:
        """The level at a depth in a known band. In a ring, band 1 is the one across the bore."""
        section = self.section
        y = compact(depth - self.top)
        ratio = section.band_ratio(band)
        if section.is_round and kind in ("top", "bottom"):
            width = moment = moment_per_width = S.Zero
        elif section.is_round:
            outer = sqrt(compact(section.d**2 / 4 - y**2))
            inner = sqrt(compact(section.d_inner**2 / 4 - y**2)) if band else S.Zero
            width = 2 * (outer - inner)
            moment = 2 * (outer**3 - inner**3) / 3
            # Divided out beforehand, since on a face both are zero.
            moment_per_width = (outer**2 + outer * inner + inner**2) / 3
        else:
            width = self._width(band)
            moment = compact(static_moment(section, band, depth))
            moment_per_width = quick_quotient(moment, width)
        return Level(
            kind,
            depth,
            y,
            band,
            width,
            moment,
            sigma_per_axial=quick_quotient(ratio, section.area),
            sigma_per_moment=quick_quotient(quick_product(ratio, y), section.inertia),
            tau_per_shear=quick_quotient(moment_per_width, section.inertia),
            ratio=ratio,
        )
