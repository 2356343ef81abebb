"""What all printers share: the walk over a document, its sentences, and the fitting of tables."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from itertools import groupby, pairwise, starmap
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from beamsym.locales.text import Conclusion, Text
from beamsym.model.settings import Settings
from beamsym.render import wording
from beamsym.render.arrangement import Aligned, Arranger, Line
from beamsym.render.math.plain import WidthGauge
from beamsym.render.math.walker import MathPrinter
from beamsym.render.math.wrapping import ROOM_FOR_SIGNS, Fragment, Wrapper
from beamsym.render.outline import Entry, Heading
from beamsym.render.tables import Panel, panels
from beamsym.steps.document import Cell, Equation, Figure, Items, Notice, Row, Table
from beamsym.steps.formula import Formula

if TYPE_CHECKING:
    from beamsym.render.gallery import Gallery

PAGE_CHARACTERS = 78
"""The length of a page's line, in the characters of a `WidthGauge`."""
GOST_CHARACTERS = 60
"""The same for type of 14 points."""

# A formula no wider than this share of the line is never broken: in a sentence, and on its own.
_WHOLE_IN_A_SENTENCE = 0.4
_WHOLE_ON_A_LINE = 0.85


class AlignedLine(NamedTuple):
    """What stands before a line's first relation, and the pieces of each equation from there on."""

    left: str
    right: list[list[Fragment]]


class Printer(ABC):
    """A subclass spells each kind of block in its markup; `Math` does that for formulas."""

    Math: ClassVar[type[MathPrinter]]
    Gauge: ClassVar[type[MathPrinter]] = WidthGauge
    frames: ClassVar[bool] = False
    """Whether it can draw a frame round several lines."""

    def __init__(self, settings: Settings, limit: int = PAGE_CHARACTERS) -> None:
        self.settings = settings
        self.math = self.Math(settings)
        self.wrapper = Wrapper(self.math, self.Gauge(settings), limit, self.frames)
        self._sentences: dict[Text, list[wording.Part]] = {}

    @abstractmethod
    def escaped(self, words: str) -> str:
        """Markup that shows the words as typed."""

    @abstractmethod
    def formula(self, pieces: list[Fragment], large: bool) -> str:
        """A formula that flows with the line. A `large` one has full-size fractions."""

    @abstractmethod
    def heading(self, title: str, depth: int) -> str: ...

    @abstractmethod
    def paragraph(self, text: str, leads_on: bool) -> str: ...

    @abstractmethod
    def equation(self, equation: Equation) -> str: ...

    @abstractmethod
    def row(self, row: Row) -> str: ...

    @abstractmethod
    def aligned(self, lines: list[AlignedLine]) -> str: ...

    @abstractmethod
    def table(self, panel: Panel) -> str: ...

    @abstractmethod
    def items(self, items: list[str]) -> str: ...

    @abstractmethod
    def notice(self, text: str) -> str: ...

    @abstractmethod
    def figure(self, figure: Figure) -> str: ...

    def body(self, entries: Iterable[Entry]) -> str:
        """The entries in this markup, apart by empty lines."""
        pairs = pairwise([*self.arranged(entries), None])
        return "\n\n".join(filter(None, starmap(self.entry, pairs)))

    def arranged(self, entries: Iterable[Entry]) -> Iterable[Entry | Aligned]:
        """The entries as they are set on the lines of this output."""
        return Arranger(self.width_of, self.line_limit(), self.settings.lang).arranged(entries)

    def line_limit(self) -> int:
        """The most characters in a line of several equations."""
        return self.wrapper.limit

    def entry(self, entry: Entry | Aligned, following: Entry | Aligned | None = None) -> str:
        """One entry. A sentence keeps to the page of the equation `following` it."""
        match entry:
            case Heading():
                number = entry.number and self.escaped(f"{entry.number} ")
                return self.heading(number + self.inline(entry.title), entry.depth)
            case Text():
                return self.paragraph(self.inline(entry), self._leads_on(entry, following))
            case Equation():
                return self.equation(entry)
            case Row():
                return self.row(entry)
            case Aligned():
                return self.aligned([self._aligned_line(line) for line in entry.lines])
        return self._set_apart(entry)

    def _set_apart(self, entry: Table | Items | Notice | Figure) -> str:
        match entry:
            case Table():
                return "\n\n".join(map(self.table, self.panels(entry)))
            case Items():
                return self.items([self.inline(item) for item in entry.items])
            case Notice():
                return self.notice(self.inline(entry.text))
        return self.figure(entry)

    def inline(self, value: Any, large: bool = False, limit: int = 0) -> str:
        """A sentence, or anything that one can hold, for a line of `limit` characters."""
        wrapper = self.wrapper
        if limit:
            wrapper = Wrapper(self.math, wrapper.gauge, limit + ROOM_FOR_SIGNS)
        written = []
        for are_words, run in groupby(self._parts(value), lambda part: isinstance(part, str)):
            found: list[Any] = list(run)
            if are_words:
                written.append(self.escaped("".join(found)))
            else:
                written.append(self.formula(self._adjacent(found, wrapper), large))
        return "".join(written)

    def _adjacent(self, formulas: list[Formula | Equation], wrapper: Wrapper) -> list[Fragment]:
        """The pieces of formulas with no words between them, kept together if all are short."""
        pieces = []
        for formula in formulas:
            pieces += self.cut(formula, wrapper, _WHOLE_IN_A_SENTENCE)
        if len(pieces) == len(formulas) > 1:
            return [Fragment(wrapper.joined(pieces))]
        return pieces

    def _leads_on(self, sentence: Text, following: Entry | Aligned | None) -> bool:
        if wording.leads_on(sentence, self.settings.lang):
            return True
        if isinstance(sentence, Conclusion):
            return False
        # A long paragraph would leave a gap if it moved to the next page with what follows.
        is_short = self.width_of(sentence) <= 2 * self.wrapper.limit
        return is_short and isinstance(following, Equation | Row | Aligned | Table)

    def cut(
        self, node: Formula | Equation, wrapper: Wrapper, share: float, boxes: bool = False
    ) -> list[Fragment]:
        """The pieces of a formula; a single one if it fits in that `share` of the line."""
        fits = wrapper.width(node) <= wrapper.limit * share
        if fits and not (boxes and isinstance(node, Equation) and node.result):
            return [Fragment(self.math.write(node))]
        pieces = wrapper.pieces(node, boxes)
        if fits and len(pieces) > 1:
            return [Fragment(wrapper.joined(pieces))]
        return pieces

    def displayed(self, equation: Equation) -> list[Fragment]:
        """The pieces of an equation on a line of its own; a single one if it surely fits."""
        return self.cut(equation, self.wrapper, _WHOLE_ON_A_LINE, boxes=True)

    def needs_frame(self, equation: Equation) -> bool:
        """A result too long for a box gets a frame round its whole equation."""
        return equation.result and not self.wrapper.is_boxed(equation)

    def side_by_side(self, row: Row) -> list[str]:
        """The equations of a row, each with its tag and the semicolon after it."""
        written = []
        for place, equation in enumerate(row.equations, 1):
            pieces = self.displayed(equation)
            semicolon = self.math.sign(";") if place < len(row.equations) else ""
            end = self.math.row(pieces[-1].markup, self.tag_after(equation, quads=1), semicolon)
            pieces[-1] = pieces[-1].with_markup(end)
            written.append(self.formula(pieces, large=True))
        return written

    def _aligned_line(self, line: Line) -> AlignedLine:
        first, *others = line.equations
        left = "" if line.continues else self.math.write(first.sides[0])
        right = [self.wrapper.pieces(first, first_side=1), *map(self.displayed, others)]
        for pieces in right[:-1]:
            end = self.math.row(pieces[-1].markup, self.math.sign(";"))
            pieces[-1] = pieces[-1].with_markup(end)
        return AlignedLine(left, right)

    def in_one_piece(self, line: AlignedLine) -> str:
        """The right part of an aligned line as one formula."""
        first, *others = map(self.wrapper.joined, line.right)
        gap = self.math.sign("\u2003")
        return self.math.row(first, *(self.math.row(gap, equation) for equation in others))

    def tag_after(self, equation: Equation, quads: int) -> str:
        """The equation's number as mathematics, after so many wide spaces; empty if it has none."""
        if not equation.tag:
            return ""
        spaces = [self.math.sign("\u2003")] * quads
        return self.math.row(*spaces, self.math.text(f"({equation.tag})"))

    def panels(self, table: Table) -> list[Panel]:
        """The table, cut to the width of this output."""
        return list(panels(table, self.width_of, self.table_limit()))

    def table_limit(self) -> int:
        """The most characters in a table's line."""
        return self.wrapper.limit

    def cells(self, panel: Panel) -> list[list[str]]:
        """The rows of a panel, each cell in this markup."""
        limits = panel.widths if panel.squeezed else [0] * len(panel.widths)
        return [list(map(self._cell, row, limits)) for row in panel.rows]

    def _cell(self, cell: Cell, limit: int) -> str:
        return self.inline(cell, large=True, limit=limit)

    def width_of(self, cell: Cell) -> int:
        """In characters, when set in one line."""
        if isinstance(cell, Equation):
            return self.wrapper.width(cell)
        width = 0
        for part in self._parts(cell):
            width += len(part) if isinstance(part, str) else self.wrapper.width(part)
        return width

    def _parts(self, value: Any) -> list[wording.Part]:
        """A sentence is measured several times before it is set, so its parts are kept."""
        if not isinstance(value, Text):
            return wording.parts(value, self.settings.lang)
        if value not in self._sentences:
            self._sentences[value] = wording.parts(value, self.settings.lang)
        return self._sentences[value]


class IllustratingPrinter(Printer):
    """A printer whose figures are separate pictures."""

    def __init__(
        self, settings: Settings, gallery: "Gallery", limit: int = PAGE_CHARACTERS
    ) -> None:
        super().__init__(settings, limit)
        self.gallery = gallery

    def picture(self, figure: Figure) -> str:
        """The address of the figure's picture."""
        return self.gallery.add(figure.draw(), self.settings)
