"""Which parts of a drawing are taken.

The page is cut into cells of one point. A row or a column of cells is the bits of one integer, so
a test costs the same in any crowd.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from beamsym.figures.extent import Edges, edges_round
from beamsym.steps.scene import XY

# The x and the y of cell 0, and the number of cells each way: further than any drawing reaches.
_LEFTMOST = -600
_LOWEST = -2000
_COLUMNS = 2000
_ROWS = 3000
# A slanting line is covered by boxes about this thick: less than the gap left round a label.
_LINE_THICKNESS = 2.0
# So many neighbouring pieces of a line, or boxes of a row, wait as one group.
_GROUP = 12
# Each question looks through the groups that wait, so a crowd of them is noted at once.
_MOST_WAITING = 150
# Boxes less than a point apart may touch the same cell.
_NEAR = 1.5

_Group = tuple[float, float, float, float, Iterable[Edges]]
"""The edges round some boxes, and those boxes."""


class Occupancy:
    """The set of taken cells. A tall box is noted by its few columns, a wide one by its rows.

    No label comes near most of a drawing, so a box is noted only when a question comes near it.
    """

    def __init__(self) -> None:
        self._waiting: list[_Group] = []
        self._is_blank = True
        self._rows = [0] * _ROWS
        self._columns = [0] * _COLUMNS

    def take(self, box: Edges) -> None:
        self._waiting.append((*box, (box,)))

    def take_row(self, boxes: Sequence[Edges]) -> None:
        """Takes boxes of which each is near the one before."""
        for first in range(0, len(boxes), _GROUP):
            group = boxes[first : first + _GROUP]
            lefts, bottoms, rights, tops = zip(*group, strict=True)
            self._waiting.append((min(lefts), min(bottoms), max(rights), max(tops), group))

    def take_path(self, points: Sequence[XY]) -> None:
        """Takes the straight pieces through the points."""
        for first in range(0, len(points) - 1, _GROUP):
            part = points[first : first + _GROUP + 1]
            self._waiting.append((*edges_round(part), _boxes_through(part)))

    def is_free(self, box: Edges) -> bool:
        self._note_near(box)
        if self._is_blank:
            return True
        left, bottom, right, top = _cells(box)
        columns = (1 << right) - (1 << left)
        if any(map(columns.__and__, filter(None, self._rows[bottom:top]))):
            return False
        rows = (1 << top) - (1 << bottom)
        return not any(map(rows.__and__, filter(None, self._columns[left:right])))

    def is_line_free(self, start: XY, end: XY) -> bool:
        return all(map(self.is_free, _boxes_along(start, end)))

    def count_taken(self, box: Edges) -> int:
        """How many cells of the box are taken."""
        self._note_near(box)
        left, bottom, right, top = _cells(box)
        count = 0
        for row in range(bottom, top):
            for column in range(left, right):
                count += (self._rows[row] >> column | self._columns[column] >> row) & 1
        return count

    def _note_near(self, box: Edges) -> None:
        left, bottom = box[0] - _NEAR, box[1] - _NEAR
        right, top = box[2] + _NEAR, box[3] + _NEAR
        is_crowded = len(self._waiting) > _MOST_WAITING
        far = []
        for group in self._waiting:
            own_left, own_bottom, own_right, own_top, boxes = group
            is_far = own_left > right or own_right < left or own_bottom > top or own_top < bottom
            if is_far and not is_crowded:
                far.append(group)
            else:
                self._note(boxes)
        self._waiting = far

    def _note(self, boxes: Iterable[Edges]) -> None:
        self._is_blank = False
        for left, bottom, right, top in map(_cells, boxes):
            if right - left < top - bottom:
                rows = (1 << top) - (1 << bottom)
                for column in range(left, right):
                    self._columns[column] |= rows
            else:
                columns = (1 << right) - (1 << left)
                for row in range(bottom, top):
                    self._rows[row] |= columns


def _cells(box: Edges) -> tuple[int, int, int, int]:
    """The first column and row that a box touches, and those just past it."""
    left, bottom, right, top = box
    left = int(left - _LEFTMOST)
    right = int(right - _LEFTMOST) + 1
    bottom = int(bottom - _LOWEST)
    top = int(top - _LOWEST) + 1
    if left < 0 or bottom < 0 or right > _COLUMNS or top > _ROWS:
        left, right = (min(max(column, 0), _COLUMNS) for column in (left, right))
        bottom, top = (min(max(row, 0), _ROWS) for row in (bottom, top))
    return left, bottom, right, top


def _boxes_through(points: Sequence[XY]) -> Iterator[Edges]:
    for start, end in pairwise(points):
        yield from _boxes_along(start, end)


def _boxes_along(start: XY, end: XY) -> list[Edges]:
    """Small boxes that cover a straight line."""
    (left, y0), (right, y1) = (start, end) if start[0] <= end[0] else (end, start)
    bottom, top = (y0, y1) if y0 <= y1 else (y1, y0)
    if right - left < _LINE_THICKNESS or top - bottom < _LINE_THICKNESS:
        return [(left, bottom, right, top)]
    count = int(min(right - left, top - bottom) / _LINE_THICKNESS) + 1
    across = (right - left) / count
    up = (y1 - y0) / count
    bottom = min(y0, y0 + up)
    top = bottom + abs(up)
    right = left + across
    return [
        (left + n * across, bottom + n * up, right + n * across, top + n * up) for n in range(count)
    ]
