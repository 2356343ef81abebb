"""The critical load, and what the axial force does to the deflection and the moment."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Expr, pi

from beamsym.derivation.lesson import MEASURES
from beamsym.derivation.transfer.sheet import Sheet
from beamsym.mechanics.transfer.effects import AMPLIFIED, is_bedded, largest, without_axial
from beamsym.model.units import FORCE
from beamsym.steps.compose import ONE, add, chain, found, minus, over, power, times
from beamsym.steps.document import Block, Cell, Equation, Step, Table
from beamsym.steps.formula import Fenced, Formula, Name, Variable
from beamsym.steps.text import Conclusion, Text


def _is_compressed(sheet: Sheet) -> bool:
    return sheet.board.approximate(sheet.solution.scaling.compression) > 0


def _critical(sheet: Sheet) -> Name:
    return Name("N", Text("transfer.critical"), sheet.solution.scaling.critical_load)


def _share(sheet: Sheet) -> tuple[Formula, Expr]:
    """The compression over the critical load."""
    scaling = sheet.solution.scaling
    force = Fenced(Name("N", meaning=-scaling.compression), "|")
    return over(force, _critical(sheet)), (scaling.compression / scaling.critical_load).xreplace(sheet.board.sample)


def critical_step(sheet: Sheet) -> Iterator[Step]:
    if not _is_compressed(sheet):
        return
    scaling, board, beam = sheet.solution.scaling, sheet.board, sheet.solution.beam
    blocks: list[Block] = [Text("transfer.buckling")]
    if len({family.properties.axial for family in sheet.families}) > 1:
        blocks.append(Text("transfer.proportional"))
    if not scaling.has_critical_load:
        blocks.append(Text("transfer.critical_case"))
    sides = []
    if len(sheet.families) == 1 and not is_bedded(sheet.solution):
        mu, length = Name("mu", meaning=scaling.effective_length), Name("l", meaning=beam.length)
        rigidity = sheet.constant(sheet.families[0], "EI")
        blocks += _length_factor(sheet, mu)
        whole = board.formula(beam.length) if beam.length.free_symbols else length
        sides.append(over(times(power(Variable(pi), 2), rigidity), power(Fenced(times(mu, whole)), 2)))
    blocks.append(found(_critical(sheet), *sides, board.measured(scaling.critical_load, FORCE)))
    ratio, share = _share(sheet)
    stands = Equation((ratio, board.decimal(share), ONE), ("=", "<"))
    blocks.append(Conclusion("transfer.stands" if sheet.in_numbers else "transfer.stands_while", ratio=stands))
    yield Step(Text("transfer.critical_title"), tuple(blocks), essential=True)


def _length_factor(sheet: Sheet, mu: Name) -> Iterator[Text]:
    """From the determinant to Euler's `μ`; the shortest handout only states it."""
    board, factor = sheet.board, sheet.solution.scaling.effective_length
    if board.settings.detail == "answers":
        yield Text("transfer.euler_alone", value=chain(mu, board.decimal(factor)))
        return
    yield from (Text("transfer.determinant", value=value) for value in sheet.determinant())
    root = Name("u", Text("transfer.critical"), pi / factor)
    yield Text(
        "transfer.euler",
        argument=sheet.writer.argument(sheet.families[0], sheet.solution.beam.length),
        root=chain(root, replace(board, decimals=False).formula(root.meaning)),
        value=chain(mu, over(Variable(pi), root), board.decimal(factor)),
    )


def amplification_step(sheet: Sheet) -> Iterator[Step]:
    solution, board = sheet.lesson.evaluated.solution, sheet.board
    other = without_axial(solution)
    other = getattr(other, "rounded", other)
    rows: list[tuple[Cell, ...]] = []
    for quantity in AMPLIFIED:
        own, plain = largest(solution, quantity), largest(other, quantity, at_sample=True)
        if own is not None and plain:
            cells = (board.measured(value, MEASURES[quantity]) if value.is_number else board.decimal(value)
                     for value in (plain, own))  # fmt: skip
            ratio = board.decimal((own / plain).xreplace(board.sample))
            rows.append((Text(f"transfer.largest_{quantity}"), *cells, ratio))
    if not rows:
        return
    head = ("", Text("transfer.without"), Text("transfer.with"), Text("transfer.ratio"))
    blocks: list[Block] = [Text("transfer.compare"), Table(head, tuple(rows), (1, 2, 3))]
    if _is_compressed(sheet) and len(sheet.families) == 1 and not is_bedded(sheet.solution):
        ratio, share = _share(sheet)
        blocks += [Text("transfer.estimate"), chain(over(ONE, add(ONE, minus(ratio))), board.decimal(1 / (1 - share)))]
    yield Step(Text("transfer.amplification_title"), tuple(blocks), essential=True)
