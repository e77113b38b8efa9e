"""The rows of bands, steps and tiers."""

from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from tariffs.charges.figures import TypedFigure, figure_text
from tariffs.support.messages import message
from tariffs.yamlio.documents import Fault, Section, as_validation_error
from tariffs.yamlio.fields import Number


class Row(Section):
    """One row of a scale. The last row has no end."""

    up_to: TypedFigure | None = None
    """The row's end in kWh, kW, kvar or kvarh, included; or a parameter's name."""
    below: TypedFigure | None = None
    """The row's end, excluded."""
    price: Number

    @property
    def end(self) -> float | str | None:
        return self.below if self.up_to is None else self.up_to

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        if "up_to" in given and "below" in given:
            yield (), message("A row has one end. Keep 'up_to' (included) or 'below' (excluded).")


def _rising(rows: tuple[Row, ...]) -> tuple[Row, ...]:
    faults: list[Fault] = []
    previous = -1.0
    for index, row in enumerate(rows[:-1]):
        if row.end is None:
            faults.append(((index,), message("Only the last row may have no end. Add 'up_to' or 'below'.")))
            continue
        if isinstance(row.end, str):
            continue
        if row.end <= previous:
            template = "{end:g} comes after {previous:g}. Sort the rows in rising order."
            faults.append(((index,), message(template, end=row.end, previous=previous)))
        previous = row.end
    if rows[-1].end is not None:
        template = "Nothing prices what is above {end}. Remove the last row's end, or add a row."
        text = message(template, end=figure_text(rows[-1].end))
        faults.append(((len(rows) - 1,), text))
    if faults:
        raise as_validation_error(faults)
    return rows


Rows = Annotated[tuple[Row, ...], Field(min_length=1, max_length=200), AfterValidator(_rising)]


def _in_hours(rows: tuple[Row, ...]) -> tuple[Row, ...]:
    for index, row in enumerate(rows):
        if isinstance(row.end, str) or (row.end or 0) > 8784:
            text = message("A row of utilisation ends at a number of hours in a year, such as 2500.")
            raise as_validation_error([((index,), text)])
    return rows


UtilisationRows = Annotated[Rows, AfterValidator(_in_hours)]


def row_label(rows: tuple[Row, ...], index: int) -> str:
    """Such as '≤ 5'; the last row is named by the end of the one before it."""
    row = rows[index]
    if row.end is not None:
        return f"{'≤' if row.below is None else '<'} {figure_text(row.end)}"
    return f"{'>' if rows[index - 1].below is None else '≥'} {figure_text(rows[index - 1].end or 0)}" if index else ""
