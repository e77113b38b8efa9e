"""Lines for the terminal, in the language that the user chose."""

import os
import re
import sys
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import TYPE_CHECKING, Literal, get_args

if TYPE_CHECKING:
    from regulator.reports.common.language import Language

LanguageCode = Literal["en", "fi", "sv"]
LANGUAGE_VARIABLE = "TARIFFI_LANG"

_chosen_code = "en"


def choose_language(arguments: Sequence[str]) -> None:
    """From the raw arguments, since a flag before --lang may be refused before that one is parsed."""
    global _chosen_code
    words = [part for word in takewhile("--".__ne__, arguments) for part in word.split("=", 1)]
    asked = [os.environ.get(LANGUAGE_VARIABLE, ""), *(value for flag, value in pairwise(words) if flag == "--lang")]
    _chosen_code = next((code for code in reversed(asked) if code in get_args(LanguageCode)), "en")


def chosen_language() -> "Language":
    # Not at the top, so that --help is quick.
    from regulator.reports.common.language import Language

    return Language(_chosen_code)


def printable(text: str) -> str:
    """Without control characters, which in a file's text could redraw the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", text).replace("\u00a0", " ").replace("\u00ad", "")


def say(text: str) -> None:
    print(printable(chosen_language().text(text)), file=sys.stderr)


def show(text: str = "") -> None:
    print(printable(chosen_language().text(text)))
