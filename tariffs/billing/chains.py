"""One bill across several dated lists: each day's part of what the list then in force would bill."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tariffs.billing.bills import Bills, Line, Parameter
from tariffs.calendars.windows import DAY, Validity
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.problems import distinct


def days_in_force(price_lists: Sequence[PriceList]) -> list[Validity]:
    """For lists in date order. The first reaches back, and the last runs on."""
    changes = [one.valid_from for one in price_lists[1:]]
    return [Validity(first, end and end - DAY) for first, end in zip([None, *changes], [*changes, None], strict=True)]


def joined_bills(parts: Sequence[Bills], days: Sequence[Validity]) -> Bills:
    """The same consumers' bills for those days. A charge that several lists have is one line."""
    if len(parts) == 1:
        return parts[0]
    months = sorted({month for part in parts for month in part.months})
    lines: dict[tuple[object, ...], Line] = {}
    for part, own in zip(parts, days, strict=True):
        columns = [months.index(month) for month in part.months]
        for line in part.lines:
            key = line.charge, line.kind, line.unit, line.method, line.vat_free
            if key not in lines:
                name = _unused(line.charge, [one.charge for one in lines.values()], own)
                nothing = np.zeros((2, len(part.consumers), len(months)))
                lines[key] = replace(line, charge=name, monthly_quantity=nothing[0], monthly_amount=nothing[1])
            lines[key].monthly_quantity[:, columns] += line.monthly_quantity
            lines[key].monthly_amount[:, columns] += line.monthly_amount

    def summed(name: str) -> Array:
        return np.sum([getattr(part, name) for part in parts], axis=0)

    return replace(
        parts[0],
        product=" > ".join(dict.fromkeys(part.product for part in parts)),
        months=tuple(months),
        lines=tuple(lines.values()),
        energy_kwh=summed("energy_kwh"),
        energy_tax=summed("energy_tax"),
        vat=summed("vat"),
        notices=distinct(item for part in parts for item in part.notices),
        parameters=_parameters(parts, days),
    )


def _unused(name: str, taken: Sequence[str], days: Validity) -> str:
    return f"{name} ({days.first_day})" if name in taken else name


def _parameters(parts: Sequence[Bills], days: Sequence[Validity]) -> tuple[Parameter, ...]:
    """A cheapest level may change with the prices."""
    found: list[Parameter] = []
    latest: dict[str, Array] = {}
    for part, own in zip(parts, days, strict=True):
        for one in part.parameters:
            if one.name not in latest or not np.array_equal(latest[one.name], one.values):
                found.append(replace(one, name=_unused(one.name, list(latest), own)))
                latest[one.name] = one.values
    return tuple(found)
