"""Compares the text on a PDF's pages with a report's markup, wherever its lines and pages happen to break."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html.parser import HTMLParser
from itertools import accumulate, permutations

from regulator.reports.common.characters import spelling
from regulator.reports.common.fonts import has_glyph

_UNSEEN = ("style", "title", "metadata")
_BLOCKS = ("p", "li", "tr", "h1", "h2", "h3", "figcaption", "svg", "div")
_CONTEXT_CHARACTERS = 45


@dataclass(frozen=True)
class PageDifference:
    page: int
    shown: str
    expected: str


@dataclass
class _Block:
    text: str = ""
    table_head: str = ""
    """For a table's row: what stands above it if it begins a page."""


class _Markup(HTMLParser):
    """The visible text in the order in which it is drawn."""

    def __init__(self, markup: str) -> None:
        super().__init__()
        self.blocks = [_Block()]
        self._unseen: str | None = None
        self._table_head = ""
        self._sections = 0
        self.feed(markup)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if not self._unseen and (tag in _UNSEEN or "hidden" in dict(attrs)):
            self._unseen = tag
        if tag in _BLOCKS:
            self.blocks.append(_Block(table_head=self._table_head))
        if tag == "h2":
            self._sections += 1
            self.handle_data(f"{self._sections} ")

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = None
        elif tag in ("thead", "table"):
            self._table_head = self.blocks[-1].text if tag == "thead" else ""
        elif tag in ("td", "th", "text"):
            self.handle_data(" ")

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self.blocks[-1].text += data


def _margin_texts(markup: str) -> list[str]:
    rules = markup.partition('<style id="margins">')[2].partition("</style>")[0]
    strings = re.findall(r'content: "([^"]*)"', rules)
    return [re.sub(r"\\([0-9a-f]+) ", lambda match: chr(int(match[1], 16)), one) for one in strings]


class _Reduced:
    """Text without what depends on layout and fonts: spaces, bullets, ligatures, case, and other scripts."""

    def __init__(self, expected: str) -> None:
        foreign = [one for one in set(expected) if not one.isascii() and not has_glyph(one)]
        self._dropped = dict.fromkeys(map(ord, ["•", "\u00ad", "\0", *foreign]))
        self._spelled = re.compile("|".join(re.escape(spelling(one).casefold()) for one in foreign) or "(?!)")
        self._breaks = set(re.findall(r"\b(\w+)\u00ad(?=(\w+))", expected.casefold()))

    def __call__(self, text: str) -> str:
        text = "".join(unicodedata.normalize("NFKC", text.translate(self._dropped)).casefold().split())
        for before, after in self._breaks:
            text = text.replace(f"{before}-{after}", before + after)
        return self._spelled.sub("", text)


def page_difference(pages: Sequence[str], markup: str) -> PageDifference | None:
    """The first place where they differ."""
    blocks, margin_texts = _Markup(markup).blocks, _margin_texts(markup)
    reduced = _Reduced(" ".join([*(block.text for block in blocks), *margin_texts]))
    blocks = [block for block in blocks if reduced(block.text)]
    starts = [0, *accumulate(len(reduced(block.text)) for block in blocks)]
    expected = "".join(reduced(block.text) for block in blocks)
    head, case_number, foot = map(reduced, margin_texts)
    done = 0
    for number, page in enumerate(pages, 1):
        margins = [*((head, case_number) if number > 1 else ()), foot, f"{number}({len(pages)})"]
        block = bisect_right(starts, done) - 1
        table_head = reduced(blocks[block].table_head) if block < len(blocks) else ""
        whole = reduced(page)
        readings = [
            (_common_length(text, expected[done : done + len(text)]), offset, text)
            for offset, text in _bodies(whole, margins, table_head)
        ]
        matched, offset, text = max(readings, key=lambda one: (one[0] == len(one[2]), one[0]))
        if matched < len(text):
            block = bisect_right(starts, done + matched) - 1
            wanted = _around(blocks[block].text, done + matched - starts[block], reduced) if block < len(blocks) else ""
            return PageDifference(number, _line_at(page, offset + matched, reduced), wanted)
        done += matched
    if done < len(expected):
        block = bisect_right(starts, done) - 1
        return PageDifference(len(pages), "", _around(blocks[block].text, done - starts[block], reduced))
    return None


def _common_length(text: str, other: str) -> int:
    unequal = (place for place, pair in enumerate(zip(text, other, strict=False)) if pair[0] != pair[1])
    return next(unequal, min(len(text), len(other)))


def _bodies(page: str, margins: Sequence[str], table_head: str) -> Iterator[tuple[int, str]]:
    """What the page's own text may be, and where it starts. Margins are drawn first or last, or not at all."""
    bodies = [(0, page)]
    for drawn in map("".join, permutations(margins)):
        bodies += [(0, page.removesuffix(drawn))] if page.endswith(drawn) else []
        bodies += [(len(drawn), page.removeprefix(drawn))] if page.startswith(drawn) else []
    for offset, text in reversed(bodies):
        yield offset, text
        if table_head and text.startswith(table_head):
            yield offset + len(table_head), text.removeprefix(table_head)


def _line_at(page: str, place: int, reduced: _Reduced) -> str:
    for line in page.splitlines():
        if place < (length := len(reduced(line))):
            return _around(line, place, reduced)
        place -= length
    return ""


def _around(text: str, place: int, reduced: _Reduced) -> str:
    """The words near a place in the reduced text."""
    text = " ".join(text.split())
    at = bisect_right(list(accumulate(len(reduced(character)) for character in text)), place)
    start, end = max(0, at - _CONTEXT_CHARACTERS), at + _CONTEXT_CHARACTERS
    return f"{'…' if start else ''}{text[start:end]}{'…' if end < len(text) else ''}"
