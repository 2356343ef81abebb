"""Draws a scene as plain SVG for a web page, with its labels in MathML. It needs no Typst."""

from functools import lru_cache
from html import escape
from itertools import chain

from beamsym.model.settings import Settings
from beamsym.render import wording
from beamsym.render.math.mathml import MathML
from beamsym.render.math.walker import MathPrinter
from beamsym.steps.scene import Circle, Label, Path, Scene

# Browsers round the parts of a formula to whole pixels before they scale a drawing, which spoils
# letters 9 pixels high. So a point is this many of the drawing's own pixels.
_PIXELS_PER_POINT = 4
# Points of white round a drawing.
_MARGIN = 3
# A drawing keeps the size that it has beside the printed handout's text, of this many points.
_TEXT_SIZE = 11
# The box in which a label is centred, in its own ems. A wider label overflows evenly.
_LABEL_WIDTH = 8
_LABEL_HEIGHT = 4

_DASHES = {"solid": "none", "dashed": "4 2.5", "dotted": "0.8 1.8", "dash-dotted": "8 2 1 2"}
_CENTRED = "display:flex;height:100%;align-items:center;justify-content:center;color:#000"
_MATH = "flex:none;font-size:1em"
_BACKED = ";background:#fff;padding:0.1em"


def svg(
    scene: Scene, settings: Settings, description: str = "", math: MathPrinter | None = None
) -> str:
    """An `<svg>` element to stand in HTML. It shrinks to fit a narrow page.

    `description` is plain text for screen readers. The page supplies the font of mathematics,
    and may lend its own printer of MathML, which has most of the labels ready.
    """
    width = scene.width + 2 * _MARGIN
    height = scene.height + 2 * _MARGIN
    view = " ".join(_pixels(points) for points in (-_MARGIN, -_MARGIN, width, height))
    style = f"width:{width / _TEXT_SIZE:.2f}em;max-width:100%;height:auto"
    named = f' aria-label="{escape(description)}"' if description else ""
    math = math or MathML(settings)
    labels = [
        _label(shape, scene.height, math) for shape in scene.shapes if isinstance(shape, Label)
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="scene" role="img"{named} '
        f'viewBox="{view}" style="{style}">'
        f'<g transform="scale({_PIXELS_PER_POINT})">{outlines(scene)}</g>{"".join(labels)}</svg>'
    )


def outlines(scene: Scene) -> str:
    """All of the scene but its labels, as one SVG group in points from the top left corner."""
    paths: list[tuple[str, list[str]]] = []
    for shape in scene.shapes:
        if isinstance(shape, Label):
            continue
        paint = _paint(shape)
        # Unfilled lines of one kind, such as hatching, make a single path.
        if shape.fill is not None or not paths or paths[-1][0] != paint:
            paths.append((paint, []))
        paths[-1][1].append(_outline(shape))
    lines = "".join([f"<path d='{''.join(traced)}' {paint}/>" for paint, traced in paths])
    flipped = f"matrix(1 0 0 -1 0 {scene.height:.2f})"
    return f"<g transform='{flipped}' stroke-linejoin='round'>{lines}</g>"


def _pixels(points: float) -> str:
    return f"{points * _PIXELS_PER_POINT:.0f}"


def _grey(level: float | None) -> str:
    return "none" if level is None else "#" + f"{round(level * 255):02x}" * 3


def _paint(shape: Path | Circle) -> str:
    if isinstance(shape, Circle):
        return _attributes(shape.fill, shape.width, 0.0, "solid")
    return _attributes(shape.fill, shape.width, shape.ink, shape.dash)


@lru_cache
def _attributes(fill: float | None, width: float, ink: float, dash: str) -> str:
    stroke = f"stroke='{_grey(ink)}' stroke-width='{width:g}' stroke-dasharray='{_DASHES[dash]}'"
    return f"fill='{_grey(fill)}' {stroke}"


def _outline(shape: Path | Circle) -> str:
    if isinstance(shape, Circle):
        x, y = shape.centre
        r = shape.radius
        arc = f"a{r:.2f},{r:.2f} 0 0 0 "
        diameter = f"{2 * round(r, 2):.2f},0"
        return f"M{x - r:.2f},{y:.2f}{arc}{diameter}{arc}-{diameter}Z"
    if not shape.points:
        return ""
    # One call for them all is quicker than one for each.
    pattern = " ".join(["%.2f,%.2f"] * len(shape.points))
    points = pattern % tuple(chain.from_iterable(shape.points))
    return f"M{points}Z" if shape.closed else f"M{points}"


def _label(label: Label, scene_height: float, math: MathPrinter) -> str:
    """Only flowing content goes inside: Safari does not scale what is positioned there."""
    x = label.centre[0]
    y = scene_height - label.centre[1]
    width = _LABEL_WIDTH * label.size
    height = _LABEL_HEIGHT * label.size
    style = _MATH + _BACKED if label.backed else _MATH
    element = (
        f'<foreignObject x="{_pixels(x - width / 2)}" y="{_pixels(y - height / 2)}" '
        f'width="{_pixels(width)}" height="{_pixels(height)}" font-size="{_pixels(label.size)}" '
        f'overflow="visible"><div xmlns="http://www.w3.org/1999/xhtml" style="{_CENTRED}">'
        f'<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="true" style="{style}">'
        f"{_content(label, math)}</math></div></foreignObject>"
    )
    if label.upright:
        return f'<g transform="rotate(-90 {_pixels(x)} {_pixels(y)})">{element}</g>'
    return element


def _content(label: Label, math: MathPrinter) -> str:
    written = []
    for piece in label.content:
        for part in wording.parts(piece, math.settings.lang):
            if isinstance(part, str):
                # MathML drops ordinary spaces at the ends of its words.
                written.append(math.text(part.replace(" ", "\u00a0")))
            else:
                written.append(math.write(part))
    return "".join(written)
