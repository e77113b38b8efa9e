"""The quickest lawful series of yearly lists from today's prices to a draft.

All prices move the same share of the way each year. The group that must rise most is then at the cap every
year, so no other series is shorter, apart from rounding.
"""

from dataclasses import replace
from pathlib import Path

from regulator.design.blending import Blender
from regulator.design.setting import Setting, no_solution
from tariffs.calendars.windows import months_later
from tariffs.pricelist.editing import edited
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError

MOST_YEARS = 40
_HALVINGS = 14


def yearly_path(draft: PriceList, setting: Setting, stem: str = "") -> list[PriceList]:
    """The last list is the draft itself, at its earliest lawful date."""
    setting.check_draft(draft)
    if len(setting.replaced_by(draft)) > 1:
        cause = message("A path starts from one list, and the draft merges several operators.")
        remedy = message("Design the first common list, then its path.")
        raise InputError([draft.origin.problem(("succeeds",), cause, remedy)])
    stem, first = stem or Path(draft.origin.name).stem, draft.valid_from
    steps: list[PriceList] = []
    reached, blender = 0.0, None
    for year in range(MOST_YEARS):
        day = months_later(first, 12 * year)
        so_far = replace(setting, current=[*setting.current, *steps])
        final = edited(draft, {("valid_from",): str(day)}, f"{stem}-{day}.yaml")
        if so_far.passes(final):
            return [*steps, final]
        blender = blender or Blender(setting.latest, draft, setting)
        low, high, step = reached, 1.0, None
        for _ in range(_HALVINGS):
            trial = blender.at((low + high) / 2, day, final.origin.file)
            low, high, step = ((low + high) / 2, high, trial) if so_far.passes(trial) else (low, (low + high) / 2, step)
        # In the first year a recent increase may have used up all the room.
        if step is None and year:
            break
        if step:
            reached, steps = low, [*steps, step]
    blocking = so_far.blocking(final)
    raise no_solution(
        message("The draft cannot be reached in {most} lawful years.", most=MOST_YEARS),
        blocking,
        message("Lower its prices."),
    )
