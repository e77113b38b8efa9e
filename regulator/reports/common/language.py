"""Words, numbers and dates in English, Finnish or Swedish."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import cache
from numbers import Real
from string import Formatter
from typing import Any

from regulator.reports.common.catalogue import TEMPLATES as TEMPLATES
from regulator.reports.common.catalogue import read_phrases, recognised, translations
from tariffs.support.messages import Message, Recalled
from tariffs.support.problems import Notice, SheetPlace

_NO_BREAK = "\u00a0"
_FINLANDS_MARKS = str.maketrans({",": _NO_BREAK, ".": ","})
_ENGLISH_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


def template_text(name: str) -> str:
    return (TEMPLATES / name).read_text(encoding="utf-8")


@cache
def phrases(code: str) -> dict[str, str]:
    """The shared phrases, and each study's own."""
    found: dict[str, str] = {}
    for path in sorted(TEMPLATES.glob(f"text-{code}*.yaml")):
        found |= read_phrases(path)
    return found


@dataclass(frozen=True)
class Language:
    code: str = "en"

    def __call__(self, key: str, **values: Any) -> str:
        """A phrase, with its dates and plain numbers in this language's form."""
        return self._fill(phrases(self.code).get(key) or phrases("en")[key], values)

    def _fill(self, template: str, values: dict[str, Any]) -> str:
        shown = {
            name: self.date(value)
            if isinstance(value, date)
            else self.plain(value)
            if isinstance(value, float)
            else self.text(value)
            if isinstance(value, str)
            else value
            for name, value in values.items()
        }
        return template.format(**shown).replace(" %", f"{_NO_BREAK}%")

    def word(self, group: str, name: str) -> str:
        """The phrase for a name such as a verdict or a method, or the name itself if there is none."""
        return phrases(self.code).get(f"{group}.{name}") or phrases("en").get(f"{group}.{name}", name)

    def text(self, item: object, *, in_sheet: bool = False) -> str:
        """A message, problem, notice or error in this language. Other text, such as a user's own, stays as it is.

        `in_sheet` is for a sentence about a spreadsheet that is shown apart from its place.
        """
        english = str(item)
        if self.code != "en" and isinstance(english, Recalled):
            english = recognised(english) or english
        if not isinstance(english, Message):
            return str.__str__(english)
        if self.code == "en" and not in_sheet and not _has_a_sheet(english):
            return str.__str__(english)
        in_sheet = in_sheet or _names_a_sheet(english)
        shown = {name: self._value(value, form, in_sheet) for name, value, form in _fields(english)}
        template = english.template
        if self.code != "en":
            template = translations(self.code).get(template, template)
        if in_sheet:
            from regulator.pricebook.wording import sheet_template, sheet_values

            template = sheet_template(english.template, template, self.code)
            shown |= sheet_values(english, self.code)
        if self.code != "en":
            template = template.replace(" %", f"{_NO_BREAK}%")
        return "".join(words + shown.get(name or "", "") for words, name, _, _ in Formatter().parse(template))

    def _value(self, value: object, form: str, in_sheet: bool) -> str:
        """With the digits that the English has. A bare whole number, such as a year or a line, is never grouped."""
        if self.code == "en":
            return format(value, form) if form else self.text(value, in_sheet=in_sheet)
        if isinstance(value, datetime) and not form:
            return f"{self.date(value)} {value.hour}.{value:%M %Z}".strip()
        if isinstance(value, date) and not form:
            return self.date(value)
        if isinstance(value, Real):
            return format(value, form).translate(_FINLANDS_MARKS)
        return format(value, form) if form else self.text(value, in_sheet=in_sheet)

    def notice(self, item: Notice) -> str:
        return self.text(item)

    @property
    def decimal_mark(self) -> str:
        return "." if self.code == "en" else ","

    def number(self, value: float, decimals: int = 2, signed: bool = False, *, grouped: bool = True) -> str:
        """With a true minus sign, and no sign on what rounds to zero."""
        rounded = round(value, decimals)
        sign = "−" if rounded < 0 else "+" if signed and rounded > 0 else ""
        digits = f"{abs(rounded):{',' if grouped else ''}.{decimals}f}"
        return sign + (digits if self.code == "en" else digits.translate(_FINLANDS_MARKS))

    def plain(self, value: float, least_decimals: int = 0, *, grouped: bool = True) -> str:
        """With as many decimals as it needs, up to six."""
        decimals = next((d for d in range(least_decimals, 6) if abs(round(value, d) - value) < 1e-9), 6)
        return self.number(value, decimals, grouped=grouped)

    def percent(self, value: float, decimals: int = 2, signed: bool = False) -> str:
        return f"{self.number(value, decimals, signed)}{_NO_BREAK}%"

    def date(self, day: date) -> str:
        if self.code == "en":
            return f"{day.day}{_NO_BREAK}{_ENGLISH_MONTHS[day.month - 1]}{_NO_BREAK}{day.year}"
        return f"{day.day}.{day.month}.{day.year}"

    def calendar_names(self, kind: str) -> list[str]:
        """Short names of the `days` from Monday, or of the `months`."""
        from babel import Locale

        names = getattr(Locale(self.code), kind)["stand-alone"]["abbreviated"]
        return [names[number] for number in sorted(names)]


def _names_a_sheet(english: Message) -> bool:
    """A doubt may compare two lists, and is about the one at its `place`."""
    places = [english.values["place"]] if "place" in english.values else english.values.values()
    return any(isinstance(one, SheetPlace) for one in places)


def _has_a_sheet(english: Message) -> bool:
    """At any depth. Other English is finished as it is."""
    parts = map(str, english.values.values())
    return any(isinstance(one, SheetPlace) or (isinstance(one, Message) and _has_a_sheet(one)) for one in parts)


def _fields(english: Message) -> Iterator[tuple[str, object, str]]:
    """Each placeholder's name, value and form."""
    formatter = Formatter()
    for _, name, form, conversion in formatter.parse(english.template):
        if name:
            value = formatter.convert_field(formatter.get_field(name, (), english.values)[0], conversion)
            yield name, value, (form or "").format(**english.values)
