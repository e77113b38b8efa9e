"""Charts as SVG inside a document, and a canvas for plain bar charts, which would wait a second for matplotlib."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup, escape

from regulator.reports.common.fonts import FAMILY
from regulator.reports.common.language import Language

NAVY = "#12355B"
BLUE = "#3B74A8"
PALE_BLUE = "#A9C6E0"
RED = "#A3231B"
AMBER = "#D9962B"
TEAL = "#3F8F83"
GREY = "#66707A"
INK = "#1C2530"
AXIS = "#9AA4AE"
GRID = "#E3E7EB"
PAGE_WIDTH_INCHES = 6.7
FONT_PT = 8.5

Point = tuple[float, float]


def svg_element(view_box: str, content: str, caption: str, description: str) -> Markup:
    """A screen reader says the caption and the description in its place."""
    alternative = ". ".join(filter(None, (caption, description)))
    return Markup(f'<svg viewBox="{view_box}" role="img"><title>{escape(alternative)}</title>{content}</svg>')


@dataclass
class Canvas:
    """As wide as the page. It measures in points from the top left corner."""

    height: float
    description: str = ""
    """What the chart shows, for those who cannot see it."""
    width: float = PAGE_WIDTH_INCHES * 72
    _shapes: list[str] = field(default_factory=list)

    def markup_with(self, caption: str, _: Language) -> Markup:
        content = (
            f'<g font-family="{FAMILY}, sans-serif" font-size="{FONT_PT}" fill="{INK}">{"".join(self._shapes)}</g>'
        )
        return svg_element(f"0 0 {self.width:g} {self.height:g}", content, caption, self.description)

    def lines(self, ends: Iterable[tuple[Point, Point]], colour: str, width: float, is_dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="4 2"' if is_dashed else ""
        self._path(ends, "", f'fill="none" stroke="{colour}" stroke-width="{width}"{dashes}')

    def boxes(self, corners: Iterable[tuple[Point, Point]], colour: str) -> None:
        self.polygons(([(x, y), (far_x, y), (far_x, far_y), (x, far_y)] for (x, y), (far_x, far_y) in corners), colour)

    def polygons(self, outlines: Iterable[Sequence[Point]], colour: str, edge: str | None = None) -> None:
        self._path(outlines, "Z", f'fill="{colour}"' + (f' stroke="{edge}"' if edge else ""))

    def _path(self, runs: Iterable[Sequence[Point]], closing: str, looks: str) -> None:
        # One element for all shapes of a kind, since each element takes its time.
        if path := "".join("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in run) + closing for run in runs):
            self._shapes.append(f'<path d="{path}" {looks}/>')

    def text(self, text: str, x: float, middle_y: float, anchor: str = "middle", **looks: object) -> None:
        """`looks` are SVG's attributes, with underscores for dashes."""
        more = "".join(f' {name.replace("_", "-")}="{value}"' for name, value in looks.items())
        place = f'x="{x:.2f}" y="{middle_y + 0.33 * FONT_PT:.2f}" text-anchor="{anchor}"'
        self._shapes.append(f"<text {place}{more}>{escape(text)}</text>")


@dataclass(frozen=True)
class Scale:
    """From values to places on a canvas."""

    low: float
    high: float
    low_at: float
    high_at: float

    def __call__(self, value: float) -> float:
        """Values beyond the ends stay at them."""
        share = (min(max(value, self.low), self.high) - self.low) / (self.high - self.low)
        return self.low_at + share * (self.high_at - self.low_at)


def round_values(low: float, high: float, most: int) -> list[float]:
    """For an axis: multiples of 1, 2 or 5 times a power of ten."""
    least_step = (high - low) / most
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least_step)
    return [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]
