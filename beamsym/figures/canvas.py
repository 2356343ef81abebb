"""A drawing in the making. It remembers its lines and labels, to find each label a clear place."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, overload

from beamsym.figures.claims import AnyClaim, ValueLabel
from beamsym.figures.extent import Box, Edges, Piece, edges_round, extent
from beamsym.figures.labels import Note, Placement
from beamsym.figures.occupancy import Occupancy
from beamsym.steps.scene import PAGE_WIDTH, XY, Circle, Dash, Label, Path, Scene, Shape

# The widths of lines, in points.
HAIR = 0.3
THIN = 0.5
MEDIUM = 0.8
THICK = 1.2

# White round a scene, so that a thick line on its edge is not cut.
_BORDER = 2.0
# Labels side by side need a word's space, or they read as one; stacked, they only must not touch.
_WORD_SPACE = 3.0
_LINE_SPACE = 0.5
# A label that does not fit moves outward by about half its height at a time.
_STEP = 5
# A label further off than its own height no longer plainly belongs to its point.
_LEADER_FROM = 10
# How much further than its reach a needed label goes, rather than cover a line.
_DETOUR = 25
# How far it goes when other labels fill all its places: past ten rows of them.
_FARTHEST = 120
# When it has to cover lines, each point of distance counts as much as three covered cells.
_COST_OF_DISTANCE = 3
# Light enough not to be taken for a part of the beam.
_GUIDE_INK = 0.45
# A shorter piece of a guide would look like a speck of dirt.
_SHORTEST_GUIDE = 2.0
# A shape as narrow as an arrowhead leaves no room for a label in the corners of its box.
_NARROW = 4.0


class _Slot(NamedTuple):
    """A box that no label holds yet, `distance` beyond the placement that it comes from."""

    box: Box
    placement: Placement
    distance: int


class _Guide(NamedTuple):
    x: float
    bottom: float
    top: float


class Canvas:
    """Lengths are points, with y upward and the origin anywhere.

    Labels stay within a page's width from `left`. Draw the lines first and write the labels last:
    a label avoids only what is already there.
    """

    def __init__(self, left: float = -80.0) -> None:
        self.left = left
        self.right = left + PAGE_WIDTH - 2 * _BORDER
        self._drawn: list[tuple[Shape, float, float]] = []  # each with how far it is yet to move
        self._labels: list[Label] = []
        self._boxes: list[Edges] = []
        self._reserved: list[Box] = []
        self._guides: list[_Guide] = []
        self._seams: list[float] = []
        self._lines = Occupancy()  # a label covers these only if it must
        self._letters = Occupancy()  # no leader crosses these
        self._barred = Occupancy()  # no label goes here

    def add(self, *shapes: Path | Circle, solid: bool = True) -> None:
        """Paints the shapes. Labels keep off `solid` ones."""
        for shape in shapes:
            box = _bounds(shape)
            self._drawn.append((shape, 0.0, 0.0))
            self._boxes.append(box)
            if not solid:
                continue
            left, bottom, right, top = box
            if isinstance(shape, Circle) or right - left < _NARROW or top - bottom < _NARROW:
                self._lines.take(box)
            else:
                self._lines.take_path(
                    shape.points + shape.points[:1] if shape.closed else shape.points
                )

    def line(self, *points: XY, width: float = THIN, dash: Dash = "solid") -> None:
        self.add(Path(points, width, dash))

    def block(self, box: Box) -> None:
        """Keeps labels off a region, as if lines filled it."""
        self._lines.take(box)

    def block_row(self, boxes: Sequence[Edges]) -> None:
        """As `block`, of many neighbouring regions."""
        self._lines.take_row(boxes)

    def protect(self, box: Box) -> None:
        """Keeps even a needed label from covering a region."""
        self._barred.take(box)

    def reserve(self, box: Box) -> None:
        """Keeps all labels, leaders and guide lines out of a region."""
        self._barred.take(box.grown(_WORD_SPACE, _LINE_SPACE))
        self._letters.take(box)
        self._reserved.append(box)

    def is_clear(self, box: Box) -> bool:
        return self._barred.is_free(box) and self._lines.is_free(box)

    def guide(self, x: float, bottom: float, top: float) -> None:
        """A faint vertical line that lies under everything and breaks off at labels."""
        self._guides.append(_Guide(x, bottom, top))

    def write(self, note: Note) -> Box | None:
        """Places the label off every other, and off the lines if it can. None if it is left out."""
        near: list[_Slot] = []
        for slot in self._slots(note):
            if self._lines.is_free(slot.box):
                return self._put(note, slot)
            near.append(slot)
        if not note.needed:
            return None
        far: list[_Slot] = []
        if note.reach or not near:
            reach = note.reach + _DETOUR if near else _FARTHEST
            for slot in self._slots(note.roaming(reach)):
                if self._lines.is_free(slot.box):
                    return self._put(note, slot)
                far.append(slot)
        best = min(near or far, key=self._cost, default=None)
        return self._put(note, best, backed=True) if best else None

    def write_all(self, notes: Iterable[Note]) -> None:
        for note in notes:
            self.write(note)

    @property
    def bounds(self) -> Box:
        """The least box round all that is drawn and written."""
        lefts, bottoms, rights, tops = zip(*self._boxes or [Box(0, 0, 0, 0)], strict=True)
        return Box(min(lefts), min(bottoms), max(rights), max(tops))

    def paste(self, other: "Canvas", across: float = 0.0, up: float = 0.0) -> None:
        """Copies in a finished drawing. Later labels keep off its labels, but not off its lines."""
        self._drawn += [(shape, x + across, y + up) for shape, x, y in other._drawn]
        self._labels += [moved(label, across, up) for label in other._labels]
        for x, bottom, top in other._guides:
            self.guide(x + across, bottom + up, top + up)
        for box in other._reserved:
            self.reserve(box.moved(across, up))
        self._boxes.append(other.bounds.moved(across, up))

    def scene(self) -> Scene:
        """The drawing, cropped to what it holds."""
        left, bottom, right, top = self.bounds.grown(_BORDER)
        shapes: list[Shape] = []
        for guide in self._guides:
            shapes += [moved(piece, -left, -bottom) for piece in self._between_labels(guide)]
        shapes += [moved(shape, x - left, y - bottom) for shape, x, y in self._drawn]
        shapes += [moved(label, -left, -bottom) for label in self._labels]
        seams = tuple(seam - bottom for seam in self._seams)
        return Scene(right - left, top - bottom, tuple(shapes), seams)

    def _slots(self, note: Note) -> Iterator[_Slot]:
        """Where the label may stand without touching another, the nearest first."""
        size = extent(note.content, note.size)
        for distance in range(0, int(note.reach) + 1, _STEP):
            has_leader = distance >= _LEADER_FROM
            for placement in note.placements:
                # A level leader would read as a minus sign.
                if has_leader and not placement.up:
                    continue
                box = self._box_at(placement, size, distance)
                if box.left < self.left:
                    continue
                if len(note.sides) < 3 and _side_of(placement.anchor, box) not in note.sides:
                    continue
                if not self._barred.is_free(box):
                    continue
                if not has_leader or self._letters.is_line_free(*_leader(placement.anchor, box)):
                    yield _Slot(box, placement, distance)

    def _box_at(self, placement: Placement, size: XY, distance: int) -> Box:
        """The label's box there, pushed back onto the page if it sticks out."""
        width, height = size[::-1] if placement.upright else size
        gap = placement.gap + distance
        if placement.across and placement.up:
            gap *= 0.8  # taken in both directions, it would look wider on a diagonal
        left = placement.anchor[0] + placement.across * (width / 2 + gap) - width / 2
        bottom = placement.anchor[1] + placement.up * (height / 2 + gap) - height / 2
        if not self.left <= left <= self.right - width:
            left = min(max(left, self.left), self.right - width)
        return Box(left, bottom, left + width, bottom + height)

    def _cost(self, slot: _Slot) -> int:
        return self._lines.count_taken(slot.box) + _COST_OF_DISTANCE * slot.distance

    def _put(self, note: Note, slot: _Slot, backed: bool = False) -> Box:
        box, placement, distance = slot
        if distance >= _LEADER_FROM:
            self.line(*_leader(placement.anchor, box), width=HAIR)
        pieces: tuple[Piece, ...] = tuple(p for p in note.content if not isinstance(p, AnyClaim))
        claim = next((piece for piece in note.content if isinstance(piece, AnyClaim)), None)
        looks = (pieces, box.centre, note.size, backed, placement.upright)
        if claim:
            self._labels.append(ValueLabel(*looks, claim=claim, anchor=placement.anchor))
        else:
            self._labels.append(Label(*looks))
        self._boxes.append(box)
        self.reserve(box)
        return box

    def _between_labels(self, guide: _Guide) -> Iterator[Path]:
        """The pieces of a guide that no label hides."""
        x, bottom, top = guide
        crossed = (box for box in self._reserved if box.left - 1 < x < box.right + 1)
        gaps = sorted((box.bottom - 1, box.top + 1) for box in crossed)
        for gap_start, gap_end in (*gaps, (top, top)):
            end = min(gap_start, top)
            if end - bottom > _SHORTEST_GUIDE:
                yield Path(((x, bottom), (x, end)), HAIR, ink=_GUIDE_INK)
            bottom = max(bottom, gap_end)


def stacked(parts: Sequence[Canvas], guides: Iterable[float] = (), gap: float = 7.0) -> Canvas:
    """The drawings one under another on one x axis.

    `guides` run from y = 0 of the first to y = 0 of the last.
    """
    whole = Canvas(parts[0].left)
    whole.paste(parts[0])
    level = 0.0
    for part in parts[1:]:
        whole._seams.append(whole.bounds.bottom - gap / 2)
        level = whole.bounds.bottom - gap - part.bounds.top
        whole.paste(part, up=level)
    through = set(guides)
    if level:
        # A guide that a longer one is about to cover would show darker.
        whole._guides = [own for own in whole._guides if own.x not in through or own.top > 0]
    for x in sorted(through):
        whole.guide(x, level, 0.0)
    return whole


@overload
def moved(shape: Path, across: float, up: float) -> Path: ...
@overload
def moved(shape: Circle, across: float, up: float) -> Circle: ...
@overload
def moved(shape: Label, across: float, up: float) -> Label: ...
def moved(shape: Shape, across: float, up: float) -> Shape:
    """A copy of the shape, moved to the right and upward."""
    if isinstance(shape, Path):
        points = tuple([(x + across, y + up) for x, y in shape.points])
        return Path(points, shape.width, shape.dash, shape.closed, shape.fill, shape.ink)
    centre = (shape.centre[0] + across, shape.centre[1] + up)
    if isinstance(shape, Circle):
        return Circle(centre, shape.radius, shape.width, shape.fill)
    looks = (shape.content, centre, shape.size, shape.backed, shape.upright)
    if isinstance(shape, ValueLabel):
        anchor = (shape.anchor[0] + across, shape.anchor[1] + up)
        return ValueLabel(*looks, claim=shape.claim, anchor=anchor)
    return Label(*looks)


def _side_of(anchor: XY, box: Box) -> int:
    """-1 if the box's middle is left of the anchor, 1 if it is right of it, and 0 if in line."""
    offset = round(box.centre[0] - anchor[0], 3)
    return (offset > 0) - (offset < 0)


def _leader(anchor: XY, box: Box) -> tuple[XY, XY]:
    """The line from the anchor to the nearest point of the box."""
    left, bottom, right, top = box.grown(0.5)
    return anchor, (min(max(anchor[0], left), right), min(max(anchor[1], bottom), top))


def _bounds(shape: Path | Circle) -> Edges:
    if isinstance(shape, Circle):
        x, y = shape.centre
        return x - shape.radius, y - shape.radius, x + shape.radius, y + shape.radius
    return edges_round(shape.points)
