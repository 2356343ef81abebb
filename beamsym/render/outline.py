"""A document as a flat list with numbered headings and captions: what printers start from."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count, groupby

from beamsym.locales.text import Text
from beamsym.render.wording import Referring
from beamsym.render.worksheet import blanked
from beamsym.steps.document import (
    Block,
    Document,
    Equation,
    Figure,
    Items,
    Notice,
    Row,
    Step,
    Table,
    walk,
)


@dataclass(frozen=True, slots=True)
class Heading:
    """`depth` is 1 for a step of the document itself. `number` is empty, or like "2.1."."""

    title: Text
    number: str
    depth: int


Entry = Heading | Text | Equation | Row | Table | Items | Notice | Figure


def outline(document: Document, figures: bool = True, gost: bool = False) -> list[Entry]:
    """The blocks in reading order; for a worksheet, with their results left blank.

    Figures and tables are numbered, and the text refers to them. An output without `figures` loses
    them and the steps that hold nothing else. With `gost`, numbers are written as GOST 7.32 asks.
    """
    steps = blanked(document) if document.settings.worksheet else document.steps
    entries = list(_flat(steps if figures else _without_figures(steps), "", 1))
    numbered = any(step.numbered for step in document.steps)
    for place, entry in enumerate(entries):
        if isinstance(entry, Heading) and not numbered:
            entries[place] = replace(entry, number="")
        elif isinstance(entry, Heading) and gost:
            entries[place] = replace(entry, number=entry.number.rstrip("."))
    # Bare answers and sheets are taken in at a glance, and get no sentence that only points.
    return _with_references(entries, "gost" if gost else "render", points=numbered)


def sections(entries: Iterable[Entry]) -> list[list[Entry]]:
    """The entries, cut before each heading that does not follow another."""
    found: list[list[Entry]] = []
    for entry in entries:
        if not found or (isinstance(entry, Heading) and not isinstance(found[-1][-1], Heading)):
            found.append([])
        found[-1].append(entry)
    return found


def _flat(blocks: Iterable[Block], above: str, depth: int) -> Iterator[Entry]:
    numbers = count(1)
    for block in blocks:
        if isinstance(block, Step):
            number = f"{above}{next(numbers)}."
            yield Heading(block.title, number, depth)
            yield from _flat(block.blocks, number, depth + 1)
        elif not _is_empty(block):
            yield block


def _is_empty(block: Block) -> bool:
    if isinstance(block, Row):
        return not block.equations
    return isinstance(block, Items) and not block.items


def _without_figures(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if all(isinstance(inner, Figure | Step) for inner in walk([block])):
            continue
        if isinstance(block, Step):
            yield replace(block, blocks=tuple(_without_figures(block.blocks)))
        else:
            yield block


def _with_references(entries: list[Entry], topic: str, points: bool) -> list[Entry]:
    """Captions get numbers, and the sentence before a run of figures and tables names them.

    Where no sentence stands there, one is added if the handout `points`.
    """
    numbers: Counter[str] = Counter()
    result: list[Entry] = []
    for are_captioned, run in groupby(entries, lambda entry: isinstance(entry, Figure | Table)):
        if not are_captioned:
            result += run
            continue
        captioned: list[Entry] = []
        targets = []
        for entry in run:
            assert isinstance(entry, Figure | Table)
            kind = "figure" if isinstance(entry, Figure) else "table"
            numbers[kind] += 1
            key = f"{topic}.{kind}" if entry.caption else "render.untitled_table"
            caption = Text(key, number=numbers[kind], caption=entry.caption or "")
            captioned.append(replace(entry, caption=caption))
            targets.append((kind, numbers[kind]))
        if result and isinstance(result[-1], Text):
            result[-1] = Referring(result[-1], _named("to", targets))
        elif points:
            result.append(Text("render.see", targets=_named("see", targets)))
        result += captioned
    return result


def _named(case: str, targets: list[tuple[str, int]]) -> tuple[Text, ...]:
    """ "Figure 3" and "Table 1", in the grammatical case of a reference."""
    return tuple(Text(f"render.{case}_{kind}", number=number) for kind, number in targets)
