"""What can be wrong with input, as values: problems refuse it, notices qualify a result."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from tariffs.support.messages import joined, message


class SheetPlace(str):
    """A place or a list in a spreadsheet. A message that names one is shown with headings instead of YAML's keys."""

    def __str__(self) -> str:
        return self


def is_cell(line: int | None) -> bool:
    """In a spreadsheet, a line knows its sheet."""
    return hasattr(line, "sheet")


@dataclass(frozen=True)
class Problem:
    """One reason to refuse input, with its place and a likely fix."""

    cause: str
    remedy: str = ""
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        sentences = joined(filter(None, (self.cause, self.remedy)))
        return joined([SheetPlace(place) if is_cell(self.line) else place, sentences], ": ") if place else sentences


class InputError(ValueError):
    """The input cannot be used; `problems` says why."""

    def __init__(
        self, cause: str | Iterable[Problem], remedy: str = "", file: object = None, line: int | None = None
    ) -> None:
        if isinstance(cause, str):
            cause = [Problem(cause, remedy, None if file is None else str(file), line)]
        self.problems = tuple(cause)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return joined(map(str, self.problems), "\n")


@dataclass(frozen=True)
class Notice:
    """A warning that travels with a result. Programs tell it by `code`."""

    code: str
    text: str
    values: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        return self.text


def notice(code: str, template: str, **values: object) -> Notice:
    """The template is a literal, as that of a message is."""
    return Notice(code, message(template, **values), tuple(values.items()))


def distinct(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    return tuple(dict.fromkeys(notices))


def nearest_name(typed: str, names: Iterable[str]) -> str | None:
    by_lower = {name.lower(): name for name in names}
    matches = get_close_matches(typed.lower()[:100], by_lower, n=1, cutoff=0.65)
    return by_lower[matches[0]] if matches else None


def suggest(typed: str, names: Iterable[str]) -> str:
    """A remedy for an unknown name: the likely one, or else the choices."""
    names = list(names)
    if match := nearest_name(typed, names):
        return message("Did you mean '{name}'?", name=match)
    return message("Choose from: {names}.", names=some_of(names, 20)) if names else message("None is defined.")


def and_more(names: str, count: int) -> str:
    return message("{names} and {count} more", names=names, count=count) if count > 0 else names


def some_of(names: Iterable[str], most: int = 5) -> str:
    names = list(names)
    shown = joined(names[:most], ", ")
    return joined([shown, f"(+{len(names) - most})"]) if len(names) > most else shown
