"""The one typeface of all documents, so that they break into the same pages on every machine."""

from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path

FAMILY = "Source Sans Pro"


def font_files() -> dict[int, Path]:
    """By weight."""
    spec = find_spec("font_source_sans_pro")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("The font package is missing; install Tariffi again.")
    folder = Path(spec.origin).parent / "files"
    return {400: folder / "SourceSansPro-Regular.ttf", 600: folder / "SourceSansPro-Semibold.ttf"}


def font_faces(address_of: Callable[[int], str]) -> str:
    """CSS that loads each weight from the given address."""
    return "".join(
        f'@font-face {{ font-family: "{FAMILY}"; font-weight: {weight}; src: url("{address_of(weight)}"); }}\n'
        for weight in font_files()
    )


@cache
def _advances_em(weight: int) -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(font_files()[weight], lazy=True) as font:
        # The glyphs' own names are slow to read, and any will do.
        font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
        metrics, per_em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[name][0] / per_em for code, name in font.getBestCmap().items()} | {"\u00ad": 0.0}


def has_glyph(character: str) -> bool:
    return character in _advances_em(400)


def width_em(text: str, is_bold: bool = False) -> float:
    """Without kerning. A character of another font counts as a whole em."""
    advances = _advances_em(600 if is_bold else 400)
    return sum(advances.get(character, 1.0) for character in text)


def cut_to(text: str, most_em: float) -> str:
    """With an ellipsis, if it is wider."""
    if width_em(text) <= most_em:
        return text
    kept = sum(total <= most_em - width_em("…") for total in accumulate(map(width_em, text)))
    return text[:kept].rstrip() + "…"
