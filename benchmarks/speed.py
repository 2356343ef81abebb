"""Times beamsym beside SymPy's Beam and SymBeam, then whole processes, then growth with size.

Run `python benchmarks/speed.py` on an idle machine, after `pip install -e ".[benchmark]"`.
It prints Markdown tables.
"""

import compileall
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import sympy
import tomli_w
from peers import SOLVERS, WORKS, Work, forces, spans
from sympy.core.cache import clear_cache

import beamsym
from beamsym import examples
from beamsym.reading import read_text
from beamsym.render.html import embeddable
from beamsym.topics import solved

DERIVATION_TARGETS = {
    "overhang": 0.35,
    "two-span": 0.6,
    "foundation": 1,
    "homework": 1.5,
    "suspension": 2,
}
LOAD_EXAMPLES = (
    "inclined-force",
    "equal-reactions",
    "own-weight",
    "falling-weight",
    "deep-beam",
    "gap",
    "lift-off",
    "envelope",
    "compound",
)
SOLVING_PACKAGES = ("beamsym.mechanics", "beamsym.steps", "beamsym.derivation", "beamsym.figures")
REPEATS = 7
PAIRS = 21
PATIENCE = 8.0
"""Seconds after which a slow solver is not run again."""


def forget_problems() -> None:
    """Empties beamsym's caches of numbers and beams, so that a repeat is as a new problem."""
    for name, module in list(sys.modules.items()):
        if name.startswith(SOLVING_PACKAGES):
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and value.cache_parameters()["maxsize"]:
                    value.cache_clear()


def timed_once(action: Callable[[], object]) -> float:
    """The time of an action that starts with the caches empty."""
    clear_cache()
    forget_problems()
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def timed(action: Callable[[], object]) -> float:
    """The median time of an action."""
    times: list[float] = []
    while len(times) < REPEATS and sum(times) < PATIENCE:
        times.append(timed_once(action))
    return median(times)


def compare(work: Work) -> str:
    answers, times = {}, {}
    for name, solver in SOLVERS.items():
        if name not in work.beyond:
            answers[name] = work.probe(solver(work))
            times[name] = timed(lambda solver=solver: solver(work))
    for name, answer in answers.items():
        for ours, theirs in zip(answers["beamsym"], answer, strict=True):
            if abs(ours - theirs) > 1e-9 * abs(ours) + 1e-12:
                raise SystemExit(f"{work.name}: {name} gives {theirs} where beamsym gives {ours}")
    gain = times["SymPy"] / times["beamsym"]
    cells = [
        f"{1000 * times[name]:.1f}" if name in times else work.beyond[name] for name in SOLVERS
    ]
    return row(work.name, *cells, f"{gain:.0f}×", f"{work.target}×", verdict(gain >= work.target))


def command(*arguments: object, repeats: int = REPEATS) -> tuple[float, float]:
    """The median seconds of a Python process with these arguments, and its peak megabytes."""
    measured = [sys.executable, Path(__file__).with_name("process.py"), repeats, *arguments]
    seconds, megabytes = json.loads(
        subprocess.run(list(map(str, measured)), capture_output=True, check=True).stdout
    )
    return seconds, megabytes


def whole_processes(folder: Path) -> None:
    base, _ = command("-c", "import sympy")
    print(f'\n`python -c "import sympy"` takes {base:.2f} s.\n')
    print(head("command", "seconds", "MB", "multiple", "target", ""))
    overhang = examples.path("overhang")
    variants = (
        "variants",
        examples.path("class-variants"),
        "-n",
        30,
        "--seed",
        1,
        "-o",
        folder / "class",
        "--force",
    )
    for name, arguments, target in (
        ("`--help`", ("--help",), 0.5),
        ("`solve --json`", ("solve", overhang, "--json"), 1.7),
        ("`solve --json`, with units", ("solve", examples.path("partial-load"), "--json"), 2.2),
        ("`solve -o` a PDF", ("solve", overhang, "-o", folder / "overhang.pdf"), 5),
        ("30 variants with sheets and solutions", variants, 40),
    ):
        seconds, megabytes = command(
            "-m", "beamsym", *arguments, repeats=3 if target > 5 else REPEATS
        )
        print(
            row(
                name,
                f"{seconds:.2f}",
                f"{megabytes:.0f}",
                f"{seconds / base:.2f}",
                target,
                verdict(seconds <= target * base),
            )
        )


def multiple(name: str, base: float, target: float, *arguments: object) -> str:
    seconds, _ = command("-m", "beamsym", "solve", *arguments, repeats=3)
    met = verdict(seconds <= target * base)
    return row(name, f"{seconds:.2f}", f"{seconds / base:.2f}", target, met)


def topics_and_methods(folder: Path) -> None:
    base, _ = command("-c", "import sympy")
    print("\n" + head("`solve`", "seconds", "multiple", "target", ""))
    for name in LOAD_EXAMPLES:
        print(multiple(f"`{name} --json`", base, 2.5, examples.path(name), "--json"))
    file = folder / "spans.toml"
    table = spans(10, 6, 12).table() | {"EI": 20000}
    file.write_text(tomli_w.dumps(table), encoding="utf-8")
    for method in ("three-moment", "slope-deflection", "moment-distribution"):
        arguments = (file, "--method", method, "-o", folder / "spans.pdf")
        print(multiple(f"ten spans by `{method}`, a PDF", base, 8, *arguments))


def as_on_the_page(text: str) -> str:
    """What the page does at each change: from a file's text to HTML with figures."""
    return embeddable(solved(read_text(text)).document())


def whole_derivations() -> None:
    """Each example is timed by turns with SymPy, so that a slow spell of the machine hits both."""
    print("\n" + head("example", "ms", "SymPy, ms", "multiple", "target", ""))
    peer = partial(SOLVERS["SymPy"], WORKS[0])
    for name, target in DERIVATION_TARGETS.items():
        ours = partial(as_on_the_page, examples.path(name).read_text(encoding="utf-8"))
        pairs = [(timed_once(ours), timed_once(peer)) for _ in range(PAIRS)]
        ratio = median(own / theirs for own, theirs in pairs)
        times = [f"{1000 * median(column):.0f}" for column in zip(*pairs, strict=True)]
        print(row(f"`{name}`", *times, f"{ratio:.2f}", target, verdict(ratio <= target)))


def growth(folder: Path) -> None:
    print("\n`solve --json`, with extremes, contraflexure and energy:\n")
    print(head("beam", "seconds", "MB"))
    for work in (forces(20), forces(200), forces(2000), spans(100, 1, 10)):
        file = folder / "beam.toml"
        file.write_text(tomli_w.dumps(work.table()), encoding="utf-8")
        seconds, megabytes = command("-m", "beamsym", "solve", file, "--json", repeats=3)
        print(row(work.name, f"{seconds:.2f}", f"{megabytes:.0f}"))


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def head(*cells: str) -> str:
    return row(*cells) + "\n" + row(*["---"] * len(cells))


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def main() -> None:
    # An installed package has its bytecode; a checkout may not be allowed to write any.
    compileall.compile_dir(Path(beamsym.__file__).parent, quiet=1)
    print(f"{platform.machine()}, {os.cpu_count()} cores", end=", ")
    print(f"Python {platform.python_version()}, SymPy {sympy.__version__}\n")
    print(head("work", *(f"{name}, ms" for name in SOLVERS), "faster than SymPy", "target", ""))
    for work in WORKS:
        print(compare(work), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        whole_processes(Path(folder))
        topics_and_methods(Path(folder))
        whole_derivations()
        growth(Path(folder))


if __name__ == "__main__":
    main()
