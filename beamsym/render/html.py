"""A handout as one web page that needs no network."""

import re
from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape
from importlib import resources
from pathlib import Path
from typing import Any

from beamsym.collector import seldom_collecting
from beamsym.locales import catalogue
from beamsym.model.settings import Settings
from beamsym.render.gallery import Gallery
from beamsym.render.math.mathml import MathML
from beamsym.render.math.wrapping import Fragment
from beamsym.render.outline import Entry, outline, sections
from beamsym.render.printer import PAGE_CHARACTERS, AlignedLine, IllustratingPrinter
from beamsym.render.svg import svg
from beamsym.render.tables import Panel
from beamsym.render.templates import filled, printed
from beamsym.render.terminal import plain_text
from beamsym.steps.document import Document, Equation, Figure, Row

# The line of a phone held upright.
_PHONE_CHARACTERS = 42
# A table scrolls sideways, so it is cut only where a wide screen could not show it.
_TABLE_CHARACTERS = 120
# Labels of 9 points are then 10 pixels high. On a narrower screen a drawing scrolls.
_LEAST_PIXELS_PER_POINT = 1.12
# A box that may scroll must be in reach of the keyboard.
_SCROLLING = '<div class="{}" tabindex="0">'
_WITH_MARKS = re.compile(
    r"(?P<before>[(\[«“]*)<math\b.*?</math>(?P<after>[)\]»”.,;:]*(?:\u00a0—)?)"
)
_MEDIA_TYPES = {"svg": "image/svg+xml", "png": "image/png"}


def _table_row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


def _terms(formula: str) -> str:
    return f'<div class="terms">{formula}</div>'


class HtmlPrinter(IllustratingPrinter):
    """Blocks as HTML, with formulas as MathML."""

    Math = MathML

    def escaped(self, words: str) -> str:
        return escape(words)

    def formula(self, pieces: list[Fragment], large: bool) -> str:
        style = ' displaystyle="true"' if large else ""
        return "<wbr>".join(
            f"<math{style}>{piece.markup}</math>" for piece in self.wrapper.spaced(pieces)
        )

    def heading(self, title: str, depth: int) -> str:
        level = min(depth + 1, 6)
        return f"<h{level}>{title}</h{level}>"

    def paragraph(self, text: str, leads_on: bool) -> str:
        return f"<p>{text}</p>"

    def equation(self, equation: Equation) -> str:
        kind = "terms result" if self.needs_frame(equation) else "terms"
        tag = equation.tag and f"<span>({self.inline(equation.tag)})</span>"
        terms = self.formula(self.displayed(equation), large=True)
        return f'<div class="equation"><div class="{kind}">{terms}</div>{tag}</div>'

    def row(self, row: Row) -> str:
        equations = "".join(map(_terms, self.side_by_side(row)))
        return f'<div class="equation row">{equations}</div>'

    def aligned(self, lines: list[AlignedLine]) -> str:
        written = []
        for left, right in lines:
            name = left and self.formula([Fragment(left)], large=True)
            terms = "".join(_terms(self.formula(pieces, large=True)) for pieces in right)
            written.append(
                f'<div><div class="left">{name}</div><div class="right">{terms}</div></div>'
            )
        return f'<div class="aligned">{"".join(written)}</div>'

    def table(self, panel: Panel) -> str:
        rows = self.cells(panel)
        head = _table_row("th", rows.pop(0)) if panel.headed else ""
        body = "\n".join(_table_row("td", row) for row in rows)
        table = f"<table><thead>{head}</thead><tbody>\n{body}\n</tbody></table>"
        caption = self.table_caption(self.inline(panel.caption)) if panel.caption else ""
        return f'{caption}<div class="table">{table}</div>'

    def table_caption(self, caption: str) -> str:
        """It stands outside the table, so that it does not scroll with it."""
        return f'<p class="caption">{caption}</p>'

    def items(self, items: list[str]) -> str:
        return "<ul>" + "".join(f"<li>{item}</li>" for item in items) + "</ul>"

    def notice(self, text: str) -> str:
        return f"<blockquote>{text}</blockquote>"

    def figure(self, figure: Figure) -> str:
        described = escape(plain_text(figure.caption, self.settings))
        image = f'<img src="{self.picture(figure)}" alt="{described}">'
        return f"<figure>{image}<figcaption>{self.inline(figure.caption)}</figcaption></figure>"


class PagePrinter(HtmlPrinter):
    """Formulas are cut finely enough for a phone, and each step is a section to be revealed."""

    frames = True

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings, Gallery("svg"), _PHONE_CHARACTERS)

    def body(self, entries: Iterable[Entry]) -> str:
        return "\n".join(
            f"<section>\n{HtmlPrinter.body(self, section)}\n</section>"
            for section in sections(entries)
        )

    def line_limit(self) -> int:
        """Equations side by side wrap on a phone, so they are put together as for a wide screen."""
        return PAGE_CHARACTERS

    def table_limit(self) -> int:
        return _TABLE_CHARACTERS

    def table(self, panel: Panel) -> str:
        return super().table(panel).replace('<div class="table">', _SCROLLING.format("table"))

    def figure(self, figure: Figure) -> str:
        scene = figure.draw()
        drawn = svg(scene, self.settings, plain_text(figure.caption, self.settings), self.math)
        least = f"min-width:{scene.width * _LEAST_PIXELS_PER_POINT:.0f}px"
        drawing = f'{_SCROLLING.format("drawing")}<div style="{least}">{drawn}</div></div>'
        return f"<figure>{drawing}<figcaption>{self.inline(figure.caption)}</figcaption></figure>"

    def inline(self, value: Any, large: bool = False, limit: int = 0) -> str:
        """A browser breaks a line beside any formula, so marks that touch one are tied to it."""
        text = super().inline(value, large, limit)
        if "<math" not in text:
            return text
        return _WITH_MARKS.sub(_tied, text)


def _tied(found: re.Match[str]) -> str:
    has_marks = found["before"] or found["after"]
    return f'<span class="tied">{found[0]}</span>' if has_marks else found[0]


def embedded(page: str, gallery: Gallery) -> str:
    """The page with its pictures inside it."""
    for name, image in gallery.drawn().items():
        address = f"data:{_MEDIA_TYPES[gallery.format]};base64,{b64encode(image).decode()}"
        page = page.replace(f'src="{name}"', f'src="{address}"')
    return page


@seldom_collecting()
def embeddable(document: Document) -> str:
    """The steps as a `<section>` each, with their figures inside. `stylesheet` styles them."""
    return PagePrinter(document.settings).body(outline(document))


def stylesheet() -> str:
    """The CSS that a handout's body relies on, with the font of mathematics."""
    folder = resources.files("beamsym.render")
    font = b64encode((folder / "fonts" / "beamsym-math.woff").read_bytes()).decode()
    face = (
        f'@font-face {{ font-family: "Beamsym Math"; src: url("data:font/woff;base64,{font}"); }}'
    )
    return (folder / "definitions.css").read_text(encoding="utf-8") + face


def files(
    documents: Sequence[Document], path: Path, template: Path | None
) -> dict[Path, bytes | str]:
    handouts = [printed(document, PagePrinter(document.settings)) for document in documents]
    words = catalogue(handouts[0].lang, "render")
    definitions = f"<style>\n{stylesheet()}\n</style>"
    return {path: filled(".html", template, handouts, definitions=definitions, words=words)}
