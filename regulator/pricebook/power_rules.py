"""A table's power rule, from words in English, Finnish or Swedish."""

import re
from typing import Any

_COUNTS = {
    word: count
    for count, spellings in {
        2: "two second kahden toiseksi två näst",
        3: "three third kolmen kolmanneksi tre tredje",
        4: "four fourth neljän neljänneksi fyra fjärde",
        5: "five fifth viiden viidenneksi fem femte",
    }.items()
    for word in spellings.split()
}
_COUNT = rf"{'|'.join(_COUNTS)}|\d{{1,9}}"
_FI_OVER = r"(?:(?:edellisen|viimeisen|liukuvan) )?(?P<over>kuukauden|(?:kalenteri)?vuoden|\d+ (?:kuukauden|kk:n|kk))"
_SV_OVER = r"(?P<over>månadens|(?:kalender)?årets|(?:de )?(?:senaste )?\d+ månader(?:na)?s)"
_PEAKS = (
    rf"(?:mean of (?:the )?(?P<mean>{_COUNT}) |(?P<rank>{_COUNT})-)?highest hours? (?:of|in) "
    r"(?:the )?(?:previous |last )?(?P<over>month|year|\d+ months)",
    rf"{_FI_OVER} (?:(?P<rank>\w+ksi|\d+(?=\.))\.? )?(?:suurin|korkein) (?:tunti|tuntiteho|tuntikeskiteho)",
    rf"{_FI_OVER} (?P<mean>{_COUNT}) (?:suurimman|korkeimman) (?:tunnin|tuntitehon|tuntikeskitehon) keskiarvo",
    rf"{_SV_OVER} (?:(?P<rank>näst|tredje|fjärde|femte) )?högsta (?:timme|timeffekt|timmedeleffekt)",
    rf"medel(?:värdet?|talet)? av {_SV_OVER} (?P<mean>{_COUNT}) högsta (?:timmar|timeffekter|timmedeleffekter)",
)
_NIGHT = r"(?:nights? (?:counted )?at|yö|yöllä|yötunnit|yöteho|natt|natten(?: räknas till)?) (\d+) ?%"
_KW = r"(\d+(?:\.\d+|,\d\d?)?) ?kw"
_LIMITS = {
    "threshold": rf"(?:above|yli|över) {_KW}|{_KW}(?::n)? ylittävä osa",
    "minimum": rf"(?:at least|vähintään|minst) {_KW}",
}


def power_rule(text: str, night: str = "night") -> dict[str, Any] | None:
    """From such as 'third-highest hour of the month; night counted at 80 %'. `night` is that period's name."""
    main, *rest = [" ".join(part.split()) for part in re.split(r";|, ", text.lower().removesuffix("."))]
    if (peak := _peak(main)) is None:
        return None
    rule: dict[str, Any] = {"peak": peak}
    for part in rest:
        limits = {key: match for key, pattern in _LIMITS.items() if (match := re.fullmatch(pattern, part))}
        if weight := re.fullmatch(_NIGHT, part):
            peak["weights"] = {night: int(weight[1]) / 100}
        elif not limits:
            return None
        rule |= {key: float((match[1] or match[2]).replace(",", ".")) for key, match in limits.items()}
    return rule


def weighs_nights(text: str) -> bool:
    rule = power_rule(text)
    return rule is not None and "weights" in rule["peak"]


def _peak(text: str) -> dict[str, Any] | None:
    if not (match := next(filter(None, (re.fullmatch(pattern, text) for pattern in _PEAKS)), None)):
        return None
    said = match.groupdict()
    if months := re.search(r"\d+", said["over"]):
        peak: dict[str, Any] = {"over": f"{months[0]} months"}
    elif re.match("edellisen|viimeisen|liukuvan", text):
        # 'The previous year' may be a calendar year, or 12 months.
        return None
    else:
        peak = {"over": "month" if said["over"] in ("month", "kuukauden", "månadens") else "year"}
    if number := said.get("mean") or said.get("rank"):
        if number not in _COUNTS and not number.isdecimal():
            return None
        peak |= {"highest": _COUNTS.get(number) or int(number), "take": "mean" if said.get("mean") else "lowest"}
    return peak
