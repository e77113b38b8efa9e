"""What all charts share: size, font, colours, and their way into a document."""

import io
import logging
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any

import matplotlib
from markupsafe import Markup
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from regulator.reports.common.fonts import FAMILY, font_files
from regulator.reports.common.language import Language
from regulator.reports.common.pictures import AMBER as AMBER
from regulator.reports.common.pictures import AXIS, FONT_PT, GRID, INK, svg_element
from regulator.reports.common.pictures import BLUE as BLUE
from regulator.reports.common.pictures import GREY as GREY
from regulator.reports.common.pictures import NAVY as NAVY
from regulator.reports.common.pictures import PAGE_WIDTH_INCHES as PAGE_WIDTH_INCHES
from regulator.reports.common.pictures import PALE_BLUE as PALE_BLUE
from regulator.reports.common.pictures import RED as RED
from regulator.reports.common.pictures import TEAL as TEAL

SERIES = (BLUE, AMBER, TEAL, RED, "#7A5C9E", GREY, NAVY, PALE_BLUE)

_STYLE: dict[Any, Any] = {
    "font.family": [FAMILY, "DejaVu Sans"],
    "font.size": FONT_PT,
    "text.parse_math": False,
    "text.color": INK,
    "axes.titlesize": 9,
    "axes.titleweight": "semibold",
    "axes.titlelocation": "left",
    "axes.edgecolor": AXIS,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.prop_cycle": matplotlib.cycler(color=SERIES),  # type: ignore[attr-defined]
    "grid.color": GRID,
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.2,
    "xtick.major.size": 2,
    "ytick.major.size": 0,
    "legend.frameon": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "tariffi",
}
# matplotlib's settings are global, and the web page draws from several threads.
_DRAWING = threading.RLock()


@dataclass
class Chart:
    """`content` is there once the `drawing` block has ended."""

    figure: Figure
    kind: str
    content: bytes = b""
    description: str = ""
    """What the chart shows, for those who cannot see it. Without one, its titles, axes and legend are read out."""

    def markup_with(self, caption: str, t: Language) -> Markup:
        """SVG to stand inside HTML, where it uses the page's font. matplotlib has escaped all text in it."""
        opening, _, rest = self.content.decode().partition("<svg")[2].partition(">")
        view_box = opening.partition('viewBox="')[2].partition('"')[0]
        content = rest.partition("</metadata>")[2].rpartition("</svg>")[0]
        return svg_element(view_box, content, caption, self.in_words(t))

    def in_words(self, t: Language) -> str:
        return self.description or self._labels(t)

    def _labels(self, t: Language) -> str:
        every = self.figure.axes
        legends = [*self.figure.legends, *filter(None, (axes.get_legend() for axes in every))]
        parts = {
            "panels": [axes.get_title("left") for axes in every],
            "across": [axes.get_xlabel() for axes in every],
            "up": [axes.get_ylabel() for axes in every],
            "series": [text.get_text() for legend in legends for text in legend.get_texts()],
        }
        named = {key: "; ".join(dict.fromkeys(filter(None, labels))) for key, labels in parts.items()}
        return " ".join([t("alt.chart"), *(t(f"alt.{key}", labels=text) for key, text in named.items() if text)])


@cache
def _register_fonts() -> None:
    # It would remark that the fallback font has no semibold.
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    for path in font_files().values():
        font_manager.fontManager.addfont(path)


@contextmanager
def drawing(
    height_inches: float, kind: str = "svg", width_inches: float = PAGE_WIDTH_INCHES, description: str = ""
) -> Iterator[Chart]:
    _register_fonts()
    with _DRAWING, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # Users' names may be long or in any script; the table beside the chart has them whole.
        warnings.filterwarnings("ignore", "Glyph|constrained_layout", UserWarning)
        chart = Chart(Figure((width_inches, height_inches), layout="constrained"), kind, description=description)
        yield chart
        stream = io.BytesIO()
        chart.figure.savefig(stream, format=kind, dpi=170, metadata={"Date": None} if kind == "svg" else None)
        chart.content = stream.getvalue()


def localise(axis: Any, language: Language, suffix: str = "") -> None:
    axis.set_major_formatter(FuncFormatter(lambda value, _: language.plain(float(value)) + suffix))


def sideways(axes: Any, names: Sequence[str], title: str, language: Language, suffix: str = "") -> None:
    """For a chart with a row for each name, from the top."""
    axes.set_yticks(range(len(names)), [shortened(name, 40) for name in names])
    axes.set(ylim=(len(names) - 0.4, -0.6), xlabel=title)
    axes.use_sticky_edges = False
    axes.grid(axis="x")
    axes.grid(False, axis="y")
    axes.spines["left"].set_visible(False)
    localise(axes.xaxis, language, suffix)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
