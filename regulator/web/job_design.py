"""Lawful prices for a draft: the highest level, a revenue target, or a path over several years."""

import glob
import io
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from regulator.design.fitting import highest_level, meeting_revenue
from regulator.design.path import yearly_path
from regulator.design.setting import Limits, Setting, earlier_excess_notices
from regulator.pricebook.writing import price_workbook
from regulator.prices import prices_of
from regulator.reports.cap.design import prices_table, revenue_text, step_rows, steps_table
from regulator.reports.common.language import Language
from regulator.reports.common.sections import Section
from regulator.web.form_numbers import parse_price
from regulator.web.inputs import Inputs
from regulator.web.job_check import cap_offers
from regulator.web.messages import ListText
from regulator.web.outcomes import Offer, Outcome, bytes_offer, yaml_name
from regulator.web.refusals import FieldError, typed
from regulator.web.results import Result, check_result, section_view, warnings_of
from tariffs.pricelist.schema import PriceList

_MOST_DECIMALS = 8


def run_design(inputs: Inputs) -> Outcome:
    order, draft, setting = inputs.order, inputs.draft, inputs.setting()
    if order.goal == "path":
        return _path(inputs, draft, setting)
    if order.goal == "highest":
        designed = highest_level(draft, setting, _limits(inputs))
    else:
        parse_revenue = partial(parse_price, unit=f"{draft.currency}/year", currency=draft.currency)
        target = typed("revenue", order.revenue, parse_revenue) if order.goal == "revenue" else None
        if order.goal == "revenue" and target is None:
            raise FieldError("revenue", inputs.t("web.fill_in"))
        if setting.customers is None:
            raise FieldError("customers", inputs.t("web.no_customers"))
        designed = meeting_revenue(draft, setting, setting.customers, target, _limits(inputs))
    origin = designed.price_list.origin
    name = yaml_name(origin.name)

    def view(t: Language) -> Result:
        shown = check_result(designed.result, t)
        shown.text = f"{revenue_text(designed, t)} {shown.text}".strip()
        shown.warnings = warnings_of(designed.notices, t)
        shown.leading = [section_view(Section(t("web.designed_prices"), [prices_table(designed, t)]), t)]
        shown.designed = ListText(name=name, text=origin.content.decode())
        return shown

    offers = {
        "prices": _workbook_offer([designed.price_list], name),
        "yaml": bytes_offer("yaml", name, lambda *_: origin.content),
    }
    return _outcome(inputs, view, offers | cap_offers(designed.result), [designed.price_list])


def _outcome(
    inputs: Inputs, view: Callable[[Language], Result], offers: dict[str, Offer], new: Sequence[PriceList]
) -> Outcome:
    """Its report is the check of the new lists."""
    flags = {"cap": inputs.cap_pct, "types": inputs.types}
    return Outcome(view, offers, lambda: inputs.recipe("check", [*inputs.lists, *new], flags))


def _limits(inputs: Inputs) -> Limits:
    """A label is matched as a pattern, so its own brackets and stars are escaped."""
    order, bounds = inputs.order, []
    if order.decimals.strip() not in ("", *map(str, range(_MOST_DECIMALS + 1))):
        raise FieldError("decimals", inputs.t("web.bad_decimals", most=_MOST_DECIMALS))
    units = {price.label: str(price.definition.unit) for price in prices_of(inputs.draft)}
    for one in order.limits:
        parse = partial(parse_price, unit=units.get(one.price, ""), currency=inputs.draft.currency)
        ends = [typed(f"{end} {one.price}", getattr(one, end), parse) for end in ("low", "high")]
        if ends != [None, None]:
            bounds.append(f"{glob.escape(one.price)}={'..'.join('' if end is None else repr(end) for end in ends)}")
    locks = [glob.escape(one.price) for one in order.limits if one.locked]
    return Limits(locks, bounds, typed("decimals", order.decimals, int))


def _workbook_offer(lists: Sequence[PriceList], name: str) -> Offer:
    return bytes_offer("prices", f"{name.removesuffix('.yaml')}.xlsx", lambda t, _: price_workbook(lists, t.code))


def _path(inputs: Inputs, draft: PriceList, setting: Setting) -> Outcome:
    steps = yearly_path(draft, setting)
    result = replace(setting, current=[*setting.current, *steps[:-1]]).check(steps[-1], uncertainty=True)

    def view(t: Language) -> Result:
        shown = check_result(result, t)
        shown.text = f"{t('web.path_found', count=len(steps), date=steps[-1].valid_from)} {shown.text}"
        shown.warnings = warnings_of([*result.notices, *earlier_excess_notices(result, steps[0])], t)
        shown.leading = [section_view(Section(t("web.path_steps"), [steps_table(step_rows(steps, result), t)]), t)]
        return shown

    offers = {
        "prices": _workbook_offer(steps, "path"),
        "yaml": bytes_offer("yamls", "path.zip", lambda *_: _zipped(steps)),
    }
    return _outcome(inputs, view, offers | cap_offers(result), steps)


def _zipped(lists: Sequence[PriceList]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for one in lists:
            archive.writestr(one.origin.name, one.origin.content)
    return stream.getvalue()
