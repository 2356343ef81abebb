"""Numbers, references, the setting of lines, and how full the pages are."""

import re
from dataclasses import replace

import pdfplumber
import pytest
from sympy import Rational

from beamsym.reading import read_data
from beamsym.render import save, terminal_text
from beamsym.render.arrangement import Aligned
from beamsym.render.compiler import compiled, definitions
from beamsym.render.math.ems import EmGauge
from beamsym.render.math.typst import TypstMath
from beamsym.render.outline import Heading, outline
from beamsym.render.strips import strips
from beamsym.render.terminal import plain_text
from beamsym.render.typst_printer import TypstPrinter
from beamsym.steps import formula as f
from beamsym.steps.compose import ZERO, chain, found, over, power, times, whole
from beamsym.steps.document import Equation, Figure, Items, Step, Table, walk
from beamsym.steps.scene import Label, Path, Scene
from beamsym.topics import solved
from tests.handouts.problems import ordinary_problem
from tests.render.samples import P, a, document, long_sum, say, scene
from tests.render.tools import empty_shares, example_names, handout, narrowest_margin, page_texts
from tests.sweeps import sweep

TABLE = Table(("x",), (("1",),), caption=say("areas"))
FIGURE = Figure(scene, say("beam"))
R, M = f.Name("R"), f.Name("M")


def holding(*blocks, **settings):
    return replace(document(**settings), steps=(Step(say("step"), blocks),))


def sentences(document, **options):
    entries = outline(document, **options)[1:]
    return [
        plain_text(getattr(entry, "caption", entry), document.settings).replace("Figure a. ", "")
        for entry in entries
    ]


def arranged(*blocks):
    return list(TypstPrinter(document().settings).arranged(blocks))


def test_the_sentence_before_a_figure_or_a_table_names_it_before_its_stop():
    texts = sentences(holding(say("a", "Look:"), FIGURE, say("a", "Both."), FIGURE, TABLE))
    assert texts[0] == "Look (Figure 1):"
    assert texts[2] == "Both (Figure 2 and Table 1)."
    assert texts[4].startswith("Table 1. ")


def test_without_a_sentence_one_is_added_in_the_right_case():
    assert sentences(holding(TABLE, lang="ru"))[0] == "См. таблицу 1."


def test_the_terminal_refers_to_no_figure():
    text = terminal_text(holding(say("a", "Look."), FIGURE, TABLE), 80)
    assert "Look (Table 1)." in text


def test_every_heading_is_numbered_unless_none_is():
    steps = (Step(say("a"), (Step(say("b"), (), False),), False), Step(say("c"), ()))
    entries = outline(replace(document(), steps=steps))
    assert [entry.number for entry in entries] == ["1.", "1.1.", "2."]
    entries = outline(handout("cantilever", detail="answers"))
    assert {entry.number for entry in entries if isinstance(entry, Heading)} == {""}


def test_short_lines_stand_side_by_side_and_a_result_ends_its_line():
    first, result, further = chain(times(whole(2), R), P), found(R, a), chain(M, P)
    [block] = arranged(first, result, further)
    assert [line.equations for line in block.lines] == [(first, result), (further,)]


@pytest.mark.parametrize(("value", "sign"), [(Rational(16, 3), "≈"), (Rational(11, 2), "=")])
def test_a_long_result_is_boxed_with_its_name_and_says_whether_it_is_rounded(value, sign):
    line = Equation((M, long_sum(2), f.Number(value)), ("=", "≈"), result=True)
    [row] = arranged(line)
    assert row.equations == (
        Equation((M, long_sum(2)), ("=",)),
        Equation((M, f.Number(value)), (sign,), result=True),
    )


def test_rounded_terms_that_cancel_give_an_exact_zero():
    [row] = arranged(Equation((M, long_sum(2), ZERO), ("≈", "="), result=True))
    assert row.equations[-1] == Equation((M, ZERO), ("=",), result=True)


def test_a_chain_that_ends_on_a_limit_is_not_split():
    line = Equation((M, long_sum(2), whole(5)), ("=", "≤"), result=True)
    assert arranged(line) == [line]


def test_the_equals_signs_of_a_long_chain_stand_one_under_another(tmp_path):
    line = chain(M, long_sum(3), long_sum(2), long_sum(3))
    assert isinstance(arranged(line)[0], Aligned)
    save([holding(line)], tmp_path / "out.pdf")
    with pdfplumber.open(tmp_path / "out.pdf") as pdf:
        signs = [char for char in pdf.pages[0].chars if char["text"] == "="]
    lefts = {}
    for sign in signs:
        lefts.setdefault(round(sign["top"]), sign["x0"])
    assert len(lefts) > 1
    assert max(lefts.values()) - min(lefts.values()) < 0.5


@pytest.mark.parametrize(
    "case",
    sweep([("en", "normal", 4), ("ru", "normal", 4), ("ru", "brief", 2), ("en", "brief", 2)], 4),
)
def test_the_second_lecture_example_is_short(tmp_path, case):
    lang, detail, pages = case
    save([handout("overhang", lang=lang, detail=detail)], tmp_path / "out.pdf")
    assert len(page_texts(tmp_path / "out.pdf")) <= pages


@pytest.mark.slow
def test_a_heading_stays_with_its_figure_and_no_row_stands_alone(tmp_path):
    table = Table(("head",), (("row",),) * 23)
    steps = []
    for count in range(12):
        filler = Step(say("filler"), (say("filler:"),) * (5 + 3 * count))
        steps += [filler, Step(say("opening"), (say("look"), FIGURE, say("see"), table))]
    save([replace(document(), steps=tuple(steps))], tmp_path / "out.pdf")
    for page in page_texts(tmp_path / "out.pdf"):
        assert page.count("opening") == page.count("beam")
        assert not re.search("headrow(?!row)", page)


@pytest.mark.slow
@pytest.mark.parametrize("name", list(example_names())[::3])
def test_no_page_but_the_last_is_a_third_empty(tmp_path, name):
    save([handout(name)], tmp_path / "out.pdf")
    assert max(empty_shares(tmp_path / "out.pdf")[:-1], default=0) < 1 / 3


def tall_scene():
    """Five panels of 110 points, with a guide line through them all."""
    labels = [Label((f"panel{number}",), (100, 495 - 110 * number)) for number in range(5)]
    return Scene(200, 550, (Path(((5, 0), (5, 550))), *labels), seams=(440, 330, 220, 110))


@pytest.mark.parametrize(
    "case", sweep([(None, 20), ("gost", 12), (None, 12), (None, 28), (None, 36), ("gost", 4)], 2)
)
def test_a_tall_figure_stays_in_its_step_and_leaves_no_large_gap(tmp_path, case):
    template, lines = case
    steps = (
        Step(say("filler"), (Items((say("filler"),) * lines),)),
        Step(say("opening"), (say("look"), Figure(tall_scene, say("beam")))),
        Step(say("closing"), (Items((say("filler"),) * 30),)),
    )
    save([replace(document(), steps=steps)], tmp_path / "out.pdf", template)
    with pdfplumber.open(tmp_path / "out.pdf") as pdf:
        text = "".join(page.extract_text() for page in pdf.pages)
    # A second part repeats the first panel.
    order = "".join(re.findall(r"opening|panel\d|closing", text)).replace("panel", "")
    assert re.fullmatch("opening010?20?30?4closing", order)
    assert max(empty_shares(tmp_path / "out.pdf")[bool(template) : -1]) < 1 / 3


def test_a_long_gost_table_says_that_it_continues(tmp_path):
    table = Table(("head",), (("row",),) * 40, caption=say("areas"))
    save([holding(table, lang="ru")], tmp_path / "out.pdf", "gost")
    _, first, second = page_texts(tmp_path / "out.pdf")
    assert "Продолжение" not in first
    assert "Продолжениетаблицы1" in second


def test_a_fraction_with_a_power_gets_room_in_a_line_of_text():
    printer = TypstPrinter(document().settings)
    assert "inset" in printer.inline(over(power(f.Name("k", "q"), 2), whole(2)))
    assert "inset" not in printer.inline(over(R, whole(2)))


def test_no_formula_is_wider_than_its_gauge_says():
    page = handout("timber-beam", lang="ru")
    gauge, math = EmGauge(page.settings), TypstMath(page.settings)
    source = definitions() + '#set text(10pt, font: "New Computer Modern")\n'
    equations = [block for block in walk(page.steps) if isinstance(block, Equation)]
    assert len(equations) > 15
    for equation in equations:
        width = f"measure($display({math.write(equation)})$).width"
        source += f"#context assert({width} < {10.4 * gauge.ems(equation):.2f}pt)\n"
    compiled(source)


@pytest.mark.parametrize("seed", sweep([1, 2, 3], 3))
def test_no_formula_of_an_ordinary_problem_passes_the_margin(tmp_path, seed):
    save([solved(read_data(ordinary_problem(seed))).document()], tmp_path / "out.pdf")
    # The margin is 67 points, and a dash or a stop may hang into it.
    assert narrowest_margin(tmp_path / "out.pdf") > 64


@pytest.mark.parametrize("lines", sweep([32, 16, 22, 28, 30, 34, 38], 1))
def test_the_beam_and_its_forces_share_a_page_and_the_rest_repeats_the_beam(tmp_path, lines):
    def diagrams():
        return replace(tall_scene(), seams=(440, 220))

    steps = (
        Step(say("filler"), (Items((say("filler"),) * lines),)),
        Step(say("opening"), (say("look"), Figure(diagrams, say("beam")))),
    )
    save([replace(document(), steps=steps)], tmp_path / "out.pdf")
    pages = page_texts(tmp_path / "out.pdf")
    panels = ["".join(re.findall(r"panel(\d)", page)) for page in pages]
    assert panels in (["01234"], ["", "01234"], ["012", "034"])
    assert all("Figure1" in page for page, drawn in zip(pages, panels, strict=True) if drawn)
    assert ("continuedonthenextpage" in pages[0]) == (panels[0] == "012")
    assert "Figure1." in pages[-1]
    assert max(empty_shares(tmp_path / "out.pdf")[:-1], default=0) < 1 / 3


@pytest.mark.parametrize(("method", "seams"), [("macaulay", 2), ("sections", 0)])
def test_the_diagrams_have_a_seam_only_under_the_scheme_and_under_the_moment(method, seams):
    steps = handout("cantilever", method=method).steps
    [figure] = [one for one in walk(steps) if isinstance(one, Figure) and one.name == "diagrams"]
    parts = strips(figure.draw())
    assert len(parts) == seams + 1
    labels = [shape for shape in parts[seams // 2].shapes if isinstance(shape, Label)]
    assert {"Q", "M"} <= {getattr(label.content[0], "base", "") for label in labels}


@pytest.mark.slow
@pytest.mark.parametrize("seed", [121, 105])
def test_a_long_paragraph_or_a_run_of_lines_leaves_no_gap_in_large_type(tmp_path, seed):
    save([solved(read_data(ordinary_problem(seed))).document()], tmp_path / "out.pdf", "gost")
    assert max(empty_shares(tmp_path / "out.pdf")[1:-1]) < 1 / 3


@pytest.mark.slow
def test_an_equation_of_many_lines_does_not_wait_for_the_result_after_it(tmp_path):
    table = {
        "length": "l",
        "foundation": "k",
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "l"}],
        "loads": [{"type": "distributed", "value": "q"}],
        "points": {"C": "l/2"},
    }
    save([solved(read_data(table)).document()], tmp_path / "out.pdf")
    assert max(empty_shares(tmp_path / "out.pdf")[:-1]) < 1 / 3
