"""Numbers, dates, times and weekdays as people type them. Whatever could mean two things is refused."""

import re
from datetime import date
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from tariffs.support.messages import message
from tariffs.support.problems import nearest_name
from tariffs.values.fuses import Fuse

MINUTES_PER_DAY = 1440
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
LARGEST_NUMBER = 1e12

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_WEEKDAY_NUMBERS = {
    name: number
    for names in (
        " ".join(WEEKDAYS),
        "monday tuesday wednesday thursday friday saturday sunday",
        "ma ti ke to pe la su",
        "maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
        "mån tis ons tors fre lör sön",
        "må ti on tor fr lö sö",
        "måndag tisdag onsdag torsdag fredag lördag söndag",
    )
    for number, name in enumerate(names.split())
}
_WORKING_DAYS = re.compile(r"\b(ark[ie]\w*|vardag\w*|weekdays?|work(ing )?days?)\b")
_FINNISH_MONTHS = "tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu"
_MONTH_NUMBERS = {f"{month:{width}}": month for month in range(1, 13) for width in ("d", "02d")} | {
    name + ending: number
    for names, endings in (
        (" ".join(_MONTHS), ("",)),
        ("january february march april may june july august september october november december", ("",)),
        (_FINNISH_MONTHS, ("", "kuu")),
        ("januari februari mars april maj juni juli augusti september oktober november december", ("",)),
        ("jan feb mars apr maj jun jul aug sept okt nov dec", ("",)),
    )
    for number, name in enumerate(names.split(), 1)
    for ending in endings
}
_FUSE_IN_NAME = re.compile(
    r"(?i)(?<!\d)(?:(?:[1-9] ?[x×*] ?)?[13] ?[x×*] ?[1-9]\d{1,3}(?!\d)(?: ?a(?![^\W_]))?|[1-9]\d\d? ?a(?![^\W_]))"
)
_DASHES = str.maketrans("–—−‑", "----")


def _text(value: Any, example: str) -> str:
    if not isinstance(value, str | int | float) or isinstance(value, bool) or len(str(value)) > 200:
        raise ValueError(message("This should be a single value. Write it like {example}.", example=example))
    return str(value).translate(_DASHES).strip()


def parse_number(value: Any) -> float:
    text = _text(value, "4.07")
    digits = re.sub(r"(?<=\d)[ \u00a0\u202f](?=\d{3}(?!\d))", "", text)
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        template = "The comma in '{text}' could mark decimals or thousands. Write {decimal} or {whole}."
        raise ValueError(message(template, text=text, decimal=digits.replace(",", "."), whole=digits.replace(",", "")))
    if not re.fullmatch(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?", digits):
        raise ValueError(message("'{text}' is not a number. Write it like 4.07, without a unit.", text=text))
    number = float(digits.replace(",", "."))
    if abs(number) > LARGEST_NUMBER:
        raise ValueError(message("'{text}' is too large. Check the number.", text=text))
    return number


def parse_date(value: Any) -> date:
    text = _text(value.isoformat() if isinstance(value, date) else value, "2024-09-01")
    if match := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]00:00(?::00)?)?", text):
        year, month, day = map(int, match.groups())
    elif match := re.fullmatch(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4})", text):
        day, month, year = map(int, match.groups())
    elif (match := re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4})", text)) and (
        max(int(match[1]), int(match[2])) > 12 or int(match[1]) == int(match[2])
    ):
        (month, day), year = sorted(map(int, match.groups()[:2])), int(match[3])
    elif (match := re.fullmatch(r"(\d\d?)[ -]([a-z]{3})[ -](\d{4})", text.lower())) and match[2] in _MONTHS:
        day, month, year = int(match[1]), _MONTHS.index(match[2]) + 1, int(match[3])
    else:
        cause = message("'{text}' is not a date that reads one way only. Write 2024-09-01 or 1.9.2024.", text=text)
        raise ValueError(cause)
    if not 1900 <= year <= 2200:
        raise ValueError(message("The year in '{text}' is out of range. Use 1900 to 2200.", text=text))
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError(message("There is no such day as '{text}'. Write year-month-day.", text=text)) from None


def parse_hours(value: Any) -> tuple[int, int]:
    """Minutes after midnight: the start, and the excluded end. The end is earlier if the span wraps."""
    text = _text(value, '"07:00-22:00"')
    time = r"(\d\d?)(?:[:.]([0-5]\d))?"
    match = re.fullmatch(rf"{time} *(?:-|\.\.) *{time}", text)
    if not match:
        cause = message("'{text}' is not a span of hours. Give a start and an end, like \"07:00-22:00\".", text=text)
        raise ValueError(cause)
    start, end = (int(match[i]) * 60 + int(match[i + 1] or 0) for i in (1, 3))
    if max(start, end) > MINUTES_PER_DAY:
        raise ValueError(message("'{text}' goes past 24:00. A span may wrap, like \"22:00-07:00\".", text=text))
    if end % 60 == 59:
        template = "The end of '{text}' is excluded, so a minute is lost. Write {hour}:00."
        raise ValueError(message(template, text=text, hour=end // 60 + 1))
    if start == end or (start, end) == (MINUTES_PER_DAY, 0):
        raise ValueError(message("'{text}' starts where it ends. For the whole day, leave 'hours' out.", text=text))
    return start % MINUTES_PER_DAY, end or MINUTES_PER_DAY


def hours_text(span: tuple[int, int]) -> str:
    return "-".join(f"{minute // 60:02}:{minute % 60:02}" for minute in span)


def month_day_text(month_day: int) -> str:
    return f"{month_day // 100:02}-{month_day % 100:02}"


def parse_month_day(value: Any) -> int:
    """A day of any year, as month * 100 + day."""
    text = _text(value, "12-24")
    if match := re.fullmatch(r"(\d\d?)-(\d\d?)", text):
        month, day = map(int, match.groups())
    elif match := re.fullmatch(r"(\d\d?)\.(\d\d?)\.", text):
        day, month = map(int, match.groups())
    else:
        raise ValueError(message("'{text}' is not a day of the year. Write month-day, like 12-24.", text=text))
    try:
        date(2000, month, day)
    except ValueError:
        raise ValueError(message("There is no such day as '{text}'. Write month-day, like 12-24.", text=text)) from None
    return month * 100 + day


def parse_date_span(value: Any) -> tuple[int, int]:
    text = _text(value, '"11-01..03-31"')
    if match := re.fullmatch(r"(\d+\.\d+)\.? *(?:-|\.\.) *(\d+\.\d+)\.?", text):
        return parse_month_day(f"{match[1]}."), parse_month_day(f"{match[2]}.")
    match = re.fullmatch(r"(\d+-\d+) *\.\. *(\d+-\d+)", text)
    if not match:
        cause = message('\'{text}\' is not a span of dates. Write "11-01..03-31" or "1.11.-31.3.".', text=text)
        raise ValueError(cause)
    return parse_month_day(match[1]), parse_month_day(match[2])


def parse_weekdays(value: Any) -> frozenset[int]:
    """Monday is 0."""
    if word := _WORKING_DAYS.search(str(value)[:200].lower()):
        template = "'{text}' may or may not take in Saturdays. Write mon-fri or mon-sat, and say if holidays count."
        raise ValueError(message(template, text=word[0]))
    return _cyclic_set(value, _WEEKDAY_NUMBERS, range(7), message("a weekday. Write sat, mon-fri or [sat, sun]"))


def parse_months(value: Any) -> frozenset[int]:
    return _cyclic_set(value, _MONTH_NUMBERS, range(1, 13), message("a month. Write numbers, like [11, 12, 1] or 11-3"))


def _cyclic_set(value: Any, numbers: dict[str, int], cycle: range, expected: str) -> frozenset[int]:
    chosen: set[int] = set()
    items = value if isinstance(value, list | tuple | frozenset) else [value]
    for part in ",".join(_text(item, "[1, 2]") for item in items).lower().split(","):
        ends = [end.strip() for end in part.split("-")]
        if len(ends) > 2 or any(end not in numbers for end in ends):
            raise ValueError(message("'{part}' is not {expected}.", part=part.strip(), expected=expected))
        first, last = numbers[ends[0]], numbers[ends[-1]]
        chosen |= {n for n in cycle if (n - first) % len(cycle) <= (last - first) % len(cycle)}
    return frozenset(chosen)


def split_fuses(name: str) -> tuple[str, list[Fuse]]:
    """A name such as 'Perusmaksu 3x25 A' without its fuses, and those."""
    rest = re.sub(r"\(\s*\)", "", _FUSE_IN_NAME.sub("", name))
    return " ".join(rest.split()).strip(" ,:_-"), [Fuse.parse(text) for text in _FUSE_IN_NAME.findall(name)]


def parse_interval_minutes(value: Any) -> int:
    text = _text(value, "60min")
    match = re.fullmatch(r"(\d+) *(min|minutes?|h|hours?)", text.lower())
    minutes = int(match[1]) * (60 if match[2].startswith("h") else 1) if match else 0
    if not minutes or MINUTES_PER_DAY % minutes:
        cause = message("'{text}' is not a length that divides a day. Write 15min, 30min or 60min.", text=text)
        raise ValueError(cause)
    return minutes


def parse_timezone(value: Any) -> str:
    text = _text(value, "Europe/Helsinki")
    try:
        # "localtime" would make a bill depend on the computer.
        if text != "localtime":
            return ZoneInfo(text).key
    except (KeyError, ValueError, OSError):
        pass
    example = nearest_name(text, available_timezones() - {"localtime"}) or "Europe/Helsinki"
    cause = message("'{text}' is not a time zone. Write a name such as {example}.", text=text, example=example)
    raise ValueError(cause)
