"""A handout's blocks in Typst markup."""

import re
from collections.abc import Iterable
from itertools import accumulate, takewhile

from beamsym.locales.text import Text
from beamsym.model.settings import Settings
from beamsym.render import wording
from beamsym.render.arrangement import Aligned, Arranger
from beamsym.render.math.ems import EmGauge
from beamsym.render.math.typst import TypstMath, quoted
from beamsym.render.math.wrapping import Fragment
from beamsym.render.outline import Entry, Heading
from beamsym.render.picture import drawing
from beamsym.render.printer import PAGE_CHARACTERS, AlignedLine, Printer
from beamsym.render.strips import is_headed, strips
from beamsym.render.tables import GAP, Panel, continued
from beamsym.steps.document import Cell, Equation, Figure, Row, Table
from beamsym.steps.scene import PAGE_WIDTH

_BREAK = "#sym.zws;"
# A word of more letters may be wider than a table's column, so it gets places to break.
_LONG_WORD = re.compile(r"\S{30}(?=\S)")
# A fraction with a power on top would touch the line of text above it.
_TALL_FRACTION = re.compile(r"frac\(.*(\^|\btr?:)")
# In points: what fits on a page with its caption.
_TALLEST_FIGURE = 620
# Half a page, at which the labels of the usual four diagrams can still be read.
_TALLEST_BRIEF_FIGURE = 360
# In rows of plain text at 11 points: a taller table would leave a gap if it moved to the next page.
_TALLEST_WHOLE_TABLE = 9
# In rows: tables side by side cannot break, so they must be short.
_LONGEST_BESIDE = 7
# Fewer rows gain too little from folding, and more would not surely stay on one page.
_FOLDED_ROWS = range(6, 15)
# Shares of a line of formulas: words are narrower than the gauge takes them, and a table's smaller.
_MAY_FIT = 1.15
_TABLE_SHARE = 1.25
# Two tables that take more of a table's line would have to wrap their cells.
_BESIDE_SHARE = 0.9
# In characters: the room that a column of words needs when they wrap.
_LONG_WORD_WIDTH = 10
# So few lines are never parted from their equations or their figure; more would leave a gap.
_MOST_KEPT_LINES = 2

# No formula has been seen more than 1 % wider than an `EmGauge` takes it to be.
_GAUGE_ERROR = 1.04
# What one of a line's characters is worth, so that a full line just fits on our pages.
_EMS_PER_CHARACTER = 0.525
# In ems: the semicolon and the space between two equations on a line.
_BETWEEN_EQUATIONS = 1.5

_Lines = Equation | Row | Aligned


class TypstPrinter(Printer):
    """Blocks as Typst markup, which calls the functions of `definitions.typ`."""

    Math = TypstMath
    frames = True

    def __init__(self, settings: Settings, limit: int = PAGE_CHARACTERS) -> None:
        super().__init__(settings, limit)
        self._gauge = EmGauge(settings)

    def escaped(self, words: str) -> str:
        return "#" + quoted(_LONG_WORD.sub("\\g<0>\u200b", words))

    def formula(self, pieces: list[Fragment], large: bool) -> str:
        written = []
        for markup, oversize, opens in self.wrapper.spaced(pieces):
            math = f"$display({markup})$" if large else f"${markup}$"
            box = f"#fitted({math});" if oversize else f"#box({math});"
            if not (large or oversize) and _TALL_FRACTION.search(markup):
                box = f"#box(inset: (top: 0.3em), {math});"
            written.append(f"#linebreak();{box}" if opens and large else box)
        return _BREAK.join(written)

    def heading(self, title: str, depth: int) -> str:
        return f"#heading(level: {depth})[{title}]"

    def paragraph(self, text: str, leads_on: bool) -> str:
        return f"#lead[{text}]" if leads_on else text

    def equation(self, equation: Equation) -> str:
        pieces = self.displayed(equation)
        framed = self.needs_frame(equation)
        if len(pieces) == 1 and not (pieces[0].oversize or framed or equation.tag):
            return f"$ {pieces[0].markup} $"
        options = f"tag: {quoted(str(equation.tag))}, framed: {str(framed).lower()}"
        return f"#flowing({options})[{self.formula(pieces, large=True)}]"

    def row(self, row: Row) -> str:
        return f"#side-by-side[{self._in_a_row(row)}]"

    def aligned(self, lines: list[AlignedLine]) -> str:
        rows = " \\\n".join(f"{line.left} & {self.in_one_piece(line)}" for line in lines)
        return f"$ {rows} $"

    def arranged(self, entries: Iterable[Entry]) -> Iterable[Entry | Aligned]:
        return Arranger(self._true_width, self.line_limit(), self.settings.lang).arranged(entries)

    def _true_width(self, cell: Cell) -> int:
        """As `width_of`, but closely enough to fill a line with formulas."""
        if isinstance(cell, Text | str):
            return self.width_of(cell)
        return round(self._gauge.ems(cell) / _EMS_PER_CHARACTER)

    def entry(self, entry: Entry | Aligned, following: Entry | Aligned | None = None) -> str:
        markup = super().entry(entry, following)
        if isinstance(entry, Aligned):
            return f"#aligned({markup}, widest: {self._widest(entry):.1f}em)"
        return markup

    def _widest(self, block: Aligned) -> float:
        """In ems, a width that the lines do not exceed."""
        lefts = []
        rights = []
        for line in block.lines:
            lefts.append(self._gauge.ems(line.equations[0].sides[0]))
            widths = [
                self._gauge.ems(part) + _BETWEEN_EQUATIONS * (1 + part.result)
                for part in line.equations
            ]
            rights.append(sum(widths) - lefts[-1] - _BETWEEN_EQUATIONS)
        return _GAUGE_ERROR * (max(lefts) + max(rights))

    def body(self, entries: Iterable[Entry]) -> str:
        """A sentence that ends in a colon shares its line with its equations, where they fit."""
        arranged = list(self.arranged(entries))
        written = []
        place = 0
        while place < len(arranged):
            markup, count = self._next(arranged[place:])
            place += count
            # In large type, lines that were kept together would leave a third of a page empty.
            is_kept = self.wrapper.limit >= PAGE_CHARACTERS and _is_kept_on(arranged, place)
            is_kept = is_kept and not self._fills_many_lines(arranged[place - 1])
            written.append(f"#unfinished[{markup}]" if is_kept else markup)
        return "\n\n".join(written)

    def _fills_many_lines(self, entry: Entry | Aligned) -> bool:
        """Whether it is one equation that would leave a large gap by moving to the next page."""
        longest = _MOST_KEPT_LINES * self.wrapper.limit
        return isinstance(entry, Equation) and self.width_of(entry) > longest

    def _next(self, entries: list[Entry | Aligned]) -> tuple[str, int]:
        """The first entry with those that are set together with it, and how many they are."""
        entry = entries[0]
        following = entries[1] if len(entries) > 1 else None
        headings = list(takewhile(lambda item: isinstance(item, Heading), entries))
        match entries[len(headings) :]:
            case [Text() as sentence, Figure() as figure, *_]:
                is_short = self.width_of(sentence) <= _MOST_KEPT_LINES * self.wrapper.limit
                words = self.paragraph(self.inline(sentence), leads_on=is_short)
                intro = [*map(self.entry, headings), words]
                return self.figure(figure, "\n\n".join(intro)), len(intro) + 1
        # A numbered line is the outcome of the one before it, and belongs right under that.
        is_numbered = any(isinstance(line, Equation) and line.tag for line in entries[2:3])
        if (
            isinstance(entry, Text)
            and not is_numbered
            and (row := self._row_beside(entry, following))
        ):
            return f"#run-in[{self.inline(entry)}][{self._in_a_row(row)}]", 2
        if isinstance(entry, Text) and self._opens_for(entry, following):
            return self.paragraph(self.inline(entry), leads_on=True), 1
        if tables := self._beside(entry, following):
            return tables, 2
        return self.entry(entry, following), 1

    def _opens_for(self, entry: Text, following: object) -> bool:
        """Whether it is one line of words that belongs with the next, which ends in a colon."""
        if not isinstance(following, Text):
            return False
        leads_on = wording.leads_on(following, self.settings.lang)
        return leads_on and self.width_of(entry) <= self.wrapper.limit

    def _beside(self, first: object, second: object) -> str:
        """Two short tables side by side; empty if they are anything else, or would not fit."""
        if not (isinstance(first, Table) and isinstance(second, Table)):
            return ""
        found = [*self.panels(first), *self.panels(second)]
        if len(found) != 2 or max(len(first.rows), len(second.rows)) > _LONGEST_BESIDE:
            return ""
        if not self._fit_side_by_side(found, _BESIDE_SHARE):
            return ""
        shares = ", ".join(f"{_width(panel)}fr" for panel in found)
        tables = (self._captioned(self._ruled(panel, self._rows(panel)), panel) for panel in found)
        return f"#beside(({shares}), {', '.join(tables)})"

    def _fit_side_by_side(self, found: list[Panel], share: float) -> bool:
        """Whether short tables take at most that `share` of a table's line, and can wrap to fit."""
        if any(panel.squeezed for panel in found):
            return False
        unwrapped = 0
        for panel in found:
            for column in zip(*panel.rows, strict=True):
                widths = [
                    self.width_of(cell) for cell in column if not isinstance(cell, Text | str)
                ]
                unwrapped += max([_LONG_WORD_WIDTH, *widths]) + GAP
        fits = sum(map(_width, found)) <= share * self.table_limit()
        return fits and unwrapped <= self.wrapper.limit * _MAY_FIT

    def _captioned(self, table: str, panel: Panel) -> str:
        return f"captioned({table})[{self.inline(panel.caption)}]" if panel.caption else table

    def _row_beside(self, sentence: Text, following: object) -> Row | None:
        """The equations that may fit beside the sentence. Otherwise Typst puts them under it."""
        row = Row((following,)) if isinstance(following, Equation) else following
        if not isinstance(row, Row) or not wording.leads_on(sentence, self.settings.lang):
            return None
        if any(equation.tag or self.needs_frame(equation) for equation in row.equations):
            return None
        width = self.width_of(sentence) + sum(map(self.width_of, row.equations))
        return row if width <= self.wrapper.limit * _MAY_FIT else None

    def _in_a_row(self, row: Row) -> str:
        return "#h(1.4em, weak: true) ".join(self.side_by_side(row))

    def table_limit(self) -> int:
        return round(self.wrapper.limit * _TABLE_SHARE)

    def table(self, panel: Panel) -> str:
        """A long, narrow table is folded: its second half stands beside its first."""
        rows = self._rows(panel)
        head = [rows.pop(0)] if panel.headed else []
        if len(rows) in _FOLDED_ROWS and self._fit_side_by_side([panel, panel], 1):
            half = (len(rows) + 1) // 2
            halves = [self._ruled(panel, head + part) for part in (rows[:half], rows[half:])]
            table = f"beside((auto, auto), {', '.join(halves)})"
        else:
            table = self._ruled(panel, head + rows)
        return f"#{self._captioned(table, panel)}"

    def _rows(self, panel: Panel) -> list[str]:
        return [", ".join(f"[{cell}]" for cell in row) for row in self.cells(panel)]

    def _ruled(self, panel: Panel, rows: list[str]) -> str:
        columns = "".join(
            f"{width + 2}fr, " if panel.squeezed else "auto, " for width in panel.widths
        )
        # A row with a fraction is twice as tall, and larger type has shorter lines.
        height = len(rows) + sum("frac(" in row for row in rows)
        is_long = (
            panel.squeezed or height > _TALLEST_WHOLE_TABLE * self.wrapper.limit / PAGE_CHARACTERS
        )
        head = [f"head: ({row},)" for row in rows[: panel.headed]]
        body = rows[panel.headed :]
        if is_long and (words := continued(panel.caption)):
            head.append(f"continued: [{self.inline(words)}]")
        if is_long and len(body) >= 4:
            # A further column of no width keeps a single row from standing alone on its page.
            columns += "0pt"
            ends = [", keep(2)", "", *[", keep(1)"] * (len(body) - 4), ", keep(2)", ""]
            body = [row + end for row, end in zip(body, ends, strict=True)]
        return f"ruled(({columns}), {str(is_long).lower()},\n" + ",\n".join(head + body) + ")"

    def items(self, items: list[str]) -> str:
        return "#ragged(list(" + ",\n".join(f"[{item}]" for item in items) + "))"

    def notice(self, text: str) -> str:
        return f"#notice[{text}]"

    def figure(self, figure: Figure, intro: str = "") -> str:
        scene = figure.draw()
        tallest = _TALLEST_BRIEF_FIGURE if self.settings.detail == "brief" else _TALLEST_FIGURE
        # Figures are drawn for type of 11 points, and shrink with smaller type.
        beside_type = PAGE_CHARACTERS / self.wrapper.limit
        size = min(beside_type, PAGE_WIDTH / scene.width, tallest / scene.height)
        parts = strips(scene)
        drawn = "".join(f"{drawing(part, self.settings)}, " for part in parts)
        depths = "".join(f"{depth:.2f}pt, " for depth in accumulate(part.height for part in parts))
        options = f"depths: ({depths}), size: {size:.3f}, intro: [{intro}]"
        if len(parts) > 2 and (number := figure.caption.values.get("number")):
            options += f", headed: {str(is_headed(scene)).lower()}"
            options += f", begun: [{self.inline(Text('render.figure_begun', number=number))}]"
        return f"#placed(illustration, ({drawn}), {options})[{self.inline(figure.caption)}]"


def _is_kept_on(entries: list[Entry | Aligned], place: int) -> bool:
    """Whether a page must not end before this place, cutting off a result or a run's last lines."""
    run = list(takewhile(lambda entry: isinstance(entry, _Lines), entries[place - 1 :]))
    left = sum(len(entry.lines) if isinstance(entry, Aligned) else 1 for entry in run[1:])
    is_result_next = left > 0 and isinstance(run[1], Equation) and run[1].result
    return is_result_next or 0 < left <= _MOST_KEPT_LINES


def _width(panel: Panel) -> int:
    return sum(panel.widths) + GAP * len(panel.widths)
