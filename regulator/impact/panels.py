"""The impact on the models' synthetic consumers."""

from collections.abc import Iterator

import numpy as np

from regulator.customers import Customers
from regulator.impact.results import Impact
from regulator.timeline import Timeline
from regulator.timeline.history import Change
from regulator.timeline.offers import Assumptions, require_same_types
from tariffs.billing.given import NOTHING_GIVEN, Given
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, distinct, notice
from tariffs.taxes import TaxTable
from typeconsumers.models.model import Models


def on_panels(
    old: PriceList,
    new: PriceList,
    models: Models,
    taxes: TaxTable,
    cap_pct: float,
    assign: str,
    customers: Customers | None,
    given: Given = NOTHING_GIVEN,
) -> Impact:
    """Without customer counts, every synthetic year counts as one consumer."""
    change, assumptions = Change(old, new), Assumptions(models, taxes, assign, given=given)
    before, after = Timeline.of([old], assumptions), Timeline.of([new], assumptions)
    offered = require_same_types([*before.offers, *after.offers], assumptions)
    consumers = [models.types[key] for key in offered]
    panels = [panel for consumer in consumers if (panel := consumer.panel())]
    if len(panels) < len(offered):
        cause = message("The models have no panel, so they know only each group's mean.")
        raise InputError(cause, message("Use --meters."), models.file_name or None)
    sizes = np.array([len(panel.kwh) for panel in panels])
    counts = [customers.of(new.operator, key) or 0 for key in offered] if customers else sizes
    if not any(counts):
        cause = message("The table has no customers of these types.")
        raise InputError(cause, message("Check its rows."), customers and customers.file)
    rates = [change.rates(consumer.definition.tax_class, taxes) for consumer in consumers]
    annual_kwh = np.repeat([consumer.definition.annual_kwh for consumer in consumers], sizes)
    notices = [*models.notices, *old.notices, *new.notices, *before.pricing_notices(), *after.pricing_notices()]
    notices += given.notices([old, new])
    if customers:
        notices += customers.uncounted(key for key in offered if customers.of(new.operator, key) is None)
    nets = np.array(
        [
            np.hstack([np.asarray(timeline.panel_nets(key, window)) for key in offered])
            for timeline, window in ((before, change.before), (after, change.after))
        ]
    )
    return Impact(
        old=old,
        new=new,
        cap_pct=cap_pct,
        consumers=np.array(
            [f"synthetic {key}/{n + 1}" for key, size in zip(offered, sizes, strict=True) for n in range(size)]
        ),
        groups=np.repeat(offered, sizes),
        weights=np.repeat(counts / sizes, sizes),
        annual_kwh=annual_kwh,
        peak_kw=np.concatenate([panel.kwh.max(axis=1) for panel in panels]),
        net_before=nets[0, 0],
        net_after=nets[1, 0],
        energy_tax=np.repeat([one.energy_tax_per_kwh for one in rates], sizes) * np.array([annual_kwh, annual_kwh]),
        vat_free=nets[:, 1],
        vat_pct=np.repeat([one.vat_pct for one in rates], sizes),
        notices=distinct([*notices, *_caveats(customers)]),
        models=models,
    )


def _caveats(customers: Customers | None) -> Iterator[Notice]:
    text = (
        "The consumers are synthetic and all have their type's annual energy, "
        "so real customers' changes spread more widely."
    )
    yield notice("panel_impact", text)
    if customers is None:
        yield notice("no_counts", "Without --customers, totals and revenue count each synthetic year as one consumer.")
