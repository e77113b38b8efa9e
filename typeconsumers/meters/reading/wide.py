"""Whether columns are separate meters. They are only if they look like a set of ids, or like each other."""

import re

import numpy as np

from tariffs.support.messages import message
from typeconsumers.meters.reading.candidates import (
    ROWS_THAT_SHOW_A_PATTERN,
    Candidate,
    columns_of,
    meters_or_parts,
    per_interval,
    shape,
    take_turns,
)
from typeconsumers.meters.reading.survey import Survey
from typeconsumers.meters.vocabulary import words

_MOST_PARTS_OF_ONE_METER = 6
_MOST_NAMES_COMPARED = 40


def as_meters(survey: Survey, candidates: list[Candidate], has_row_codes: bool) -> list[Candidate] | None:
    """None if the columns are one meter's. Units or directions in the rows speak for that."""
    if survey.options.layout == "wide":
        return candidates or None
    if len(candidates) == 1:
        (only,) = candidates
        is_id = not (only.label.is_described or only.label.may_be_other or len(only.parts) > 1)
        return candidates if is_id and not survey.options.meter_id else None
    if not _could_be_meters(candidates) or (has_row_codes and not all(map(_is_like_an_id, candidates))):
        return None
    alike = _without_odd_ones(survey, candidates)
    if not _could_be_meters(alike):
        return None
    if cause := _against_meters(survey, alike):
        raise meters_or_parts(survey, alike, cause)
    if not any(map(_is_like_an_id, alike)):
        text = "{columns} were read as separate meters. If they are parts of one, add them up with --value-column A+B."
        survey.warn("columns_as_meters", message(text, columns=survey.quoted(columns_of(alike))))
    return alike


def _could_be_meters(candidates: list[Candidate]) -> bool:
    names, channels = {one.name for one in candidates}, {one.channel for one in candidates}
    return "" not in names and len(channels) < len(candidates) and (len(names) > 1 or not candidates[0].label.unit)


def _is_like_an_id(candidate: Candidate) -> bool:
    return len(candidate.name) <= 2 or re.search(r"\d", candidate.name) is not None


def _without_odd_ones(survey: Survey, candidates: list[Candidate]) -> list[Candidate]:
    """The columns that look most like readings set the pattern for the others."""
    pattern = (
        [one for one in candidates if one.label.unit]
        or [one for one in candidates if one.label.is_described and one.channel == "kwh"]
        or [one for one in candidates if _is_like_an_id(one) and not one.label.may_be_other]
        or [one for one in candidates if not one.label.may_be_other]
    )
    shapes, has_ids = {shape(one.name) for one in pattern}, all(map(_is_like_an_id, pattern))
    has_units = any(one.label.unit for one in pattern)

    def is_odd(one: Candidate) -> bool:
        is_another_id = has_ids and _is_like_an_id(one) and not one.label.may_be_other
        return shape(one.name) not in shapes and not one.label.has_direction and not is_another_id

    odd = columns_of([one for one in candidates if is_odd(one)])
    if odd and (survey.options.unit or not has_units):
        listed = "+".join(str(index + 1) for index in odd[:10])
        remedy = message(
            "Give --ignore-column {numbers} if that is so, or --layout wide if every column is a meter.", numbers=listed
        )
        cause = message("{columns} is unlike the other columns, and may not be a meter.", columns=survey.quoted(odd))
        raise survey.doubt(cause, remedy, odd)
    return [one for one in candidates if not is_odd(one)] if odd else candidates


def _against_meters(survey: Survey, candidates: list[Candidate]) -> str | None:
    if len(candidates) > _MOST_NAMES_COMPARED:
        return None
    columns = survey.quoted(columns_of(candidates))
    drawn = [one for one in candidates if one.channel == candidates[0].channel]
    if all(re.fullmatch(r"20[0-4]\d", one.name) for one in candidates):
        return message("The columns {columns} look like different years of one meter.", columns=columns)
    if any(one.label.is_all_known and len(one.name) > 2 and not _is_like_an_id(one) for one in drawn):
        return message("The columns {columns} look like different series of one meter.", columns=columns)
    if _are_numbered_like_phases(drawn):
        return message("The columns {columns} are numbered like the phases of one meter.", columns=columns)
    has_long_ids = any(re.search(r"\d{4}", one.name) for one in drawn)
    if 1 < len(drawn) <= _MOST_PARTS_OF_ONE_METER and not has_long_ids and take_turns(survey, drawn):
        return message(
            "The columns {columns} take turns, like the registers or directions of one meter.", columns=columns
        )
    if all(map(_is_like_an_id, candidates)) or len(drawn) == 1:
        return None
    if len({one.label.unit and one.label.unit.is_power for one in drawn}) > 1:
        return message("The columns {columns} mix power and energy.", columns=columns)
    values = per_interval(np.array([one.kilo_values(survey) for one in drawn]))
    if (values < 0).mean(axis=1).max(initial=0) > 0.1:
        text = "The columns {columns} are not all energy drawn, since one has many negative values."
        return message(text, columns=columns)
    if values.shape[1] < ROWS_THAT_SHOW_A_PATTERN:
        return None
    is_sum = np.isclose(2 * values, values.sum(axis=0), rtol=0.02, atol=0.002).all(axis=1) & values.any(axis=1)
    if len(drawn) > 2 and is_sum.any():
        return message("The columns {columns} look like a total and its parts.", columns=columns)
    is_often_idle = ((values == 0).mean(axis=1) > 0.25) & values.any(axis=1)
    if len(drawn) <= _MOST_PARTS_OF_ONE_METER and is_often_idle.any():
        text = "The columns {columns} could be the directions or registers of one meter, since one is often zero."
        return message(text, columns=columns)
    return None


def _are_numbered_like_phases(candidates: list[Candidate]) -> bool:
    """Two words and 1, 2, 3 may be 'drawn phase' in an unknown language. 'House 1' has only one word."""
    numbers: dict[str, set[str]] = {}
    for one in candidates:
        *stem, number = words(one.name) or [""]
        numbers.setdefault(" ".join(stem), set()).add(number)
    return all(len(re.findall("[a-z]{2,}", stem)) > 1 and found == {"1", "2", "3"} for stem, found in numbers.items())
