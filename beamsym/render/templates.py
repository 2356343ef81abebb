"""Fills a page template, ours or the user's, in Jinja's sandbox."""

import traceback
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path

from jinja2 import StrictUndefined, Template, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from beamsym.collector import seldom_collecting
from beamsym.locales.text import Text
from beamsym.render.files import GOST, file_error
from beamsym.render.outline import outline
from beamsym.render.printer import Printer
from beamsym.render.terminal import plain_text
from beamsym.render.title_page import Cover, cover
from beamsym.steps.document import Document

_PACKAGE = Path(__file__).parent.parent
# A wheel holds the templates inside the package, and a checkout beside it.
FOLDER = (
    _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
)


@dataclass(frozen=True)
class Handout:
    """One document in a template's markup.

    `name` is the title without mathematics, for a file's properties.
    """

    title: str
    name: str
    course: str
    author: str
    body: str
    lang: str
    paper: str
    title_page: Cover


def is_gost(template: Path | None) -> bool:
    """Whether the template is ours for coursework, or a copy of it that keeps the word "gost"."""
    return template is not None and template.name.lower().startswith("gost")


@seldom_collecting()
def printed(document: Document, printer: Printer, gost: bool = False) -> Handout:
    """The document's heading and body in the printer's markup."""
    settings = document.settings
    return Handout(
        title=printer.inline(document.title),
        name=printer.inline(plain_text(document.title, settings)),
        course=printer.inline(settings.course),
        author=printer.inline(settings.author),
        body=printer.body(outline(document, gost=gost)),
        lang=settings.lang,
        paper=settings.paper,
        title_page=cover(printer),
    )


def works(handouts: Sequence[Handout]) -> list[list[Handout]]:
    """The handouts, gathered under title pages. A new work starts where a file has another one."""
    found: list[list[Handout]] = []
    for handout in handouts:
        cover = handout.title_page
        if not found or (cover.is_given and cover != found[-1][0].title_page):
            found.append([])
        found[-1].append(handout)
    return found


def source_of(template: Path) -> str:
    """The template's text."""
    try:
        return template.read_text(encoding="utf-8-sig")
    except OSError as error:
        fault = Text("faults_render.unreadable_template", cause=str(error.strerror))
        raise file_error(template, fault) from error
    except UnicodeDecodeError as error:
        raise file_error(template, Text("faults_render.template_encoding")) from error


@lru_cache(maxsize=4)
def _compiled(source: str, suffix: str) -> Template:
    """Kept, because a class's handouts are filled one by one."""
    environment = ImmutableSandboxedEnvironment(
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        comment_start_string="{##" if suffix == ".tex" else "{#",  # TeX's own {#1} is no comment
    )
    return environment.from_string(source)


def filled(suffix: str, template: Path | None, handouts: Sequence[Handout], **more: object) -> str:
    """The page, from the `template` or else from our own for this suffix.

    The first handout's fields are also variables of their own, but `body` holds every body.
    """
    if template == GOST:
        template = FOLDER / f"gost{suffix}"
    template = template or FOLDER / f"handout{suffix}"
    source = source_of(template)
    body = "\n\n".join(handout.body for handout in handouts)
    variables = asdict(handouts[0]) | {"body": body, "handouts": handouts} | more
    variables["works"] = works(handouts)
    try:
        return _compiled(source, suffix).render(variables)
    except TemplateSyntaxError as error:
        fault = Text("faults_render.jinja_syntax", cause=str(error.message))
        raise file_error(template, fault, f"line {error.lineno}") from error
    except Exception as error:  # A template's expressions can raise anything.
        lines = [
            frame.lineno
            for frame in traceback.extract_tb(error.__traceback__)
            if frame.filename == "<template>"
        ]
        names = ", ".join(sorted(variables))
        fault = Text("faults_render.jinja_failed", cause=str(error), variables=names)
        raise file_error(template, fault, f"line {lines[-1]}" if lines else "") from error
