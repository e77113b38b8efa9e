"""Tells English that was left in Finnish or Swedish text."""

import html
import io
import re
from functools import cache

import openpyxl

from regulator.reports.common.catalogue import translations
from regulator.reports.common.language import phrases

# A word of prose: not part of a flag, a key, a file's name or a placeholder.
_WORD = re.compile(r"(?<![\w./{-])[^\W\d_]{2,}(?![\w/}-]|\.\w|:[^ ]*\})")
_ALWAYS_ENGLISH = {"the", "and", "is", "are", "of", "not", "this", "with", "no"}


def _words(*texts):
    return {word for text in texts for word in _WORD.findall(text.replace("\u00ad", "").lower())}


@cache
def _only_english(code):
    """The words of our English that its translations never use."""
    english = _words(*phrases("en").values(), *translations(code))
    return english - _words(*phrases(code).values(), *translations(code).values()) | _ALWAYS_ENGLISH


def english_in(text, code, typed=""):
    """`typed` is the user's own input, whose names and keys are quoted as they are."""
    own = set(re.findall(r"[^\W\d_]+", re.sub("#.*", "", typed).lower())) - _ALWAYS_ENGLISH
    return sorted(_words(text) & _only_english(code) - own)


def page_text(markup):
    """What a reader sees or hears, the charts' words included."""
    markup = re.sub(r"(?s)<(style|script)\b.*?</\1>", " ", markup)
    spoken = re.findall(r'\b(?:alt|aria-label|title)="([^"]*)"', markup)
    return html.unescape(" ".join([re.sub(r"<[^>]*>", " ", markup), *spoken]))


def workbook_text(content):
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    cells = [cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, str)]
    return " ".join([*book.sheetnames, *cells])
