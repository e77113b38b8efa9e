"""A floor under a peak from earlier months, as it is typed."""

from typing import Annotated

from pydantic import Field

from tariffs.charges.base import Context, Words
from tariffs.charges.peak_rule import PeakRule
from tariffs.quantities.peak_pairs import RatchetedPeak
from tariffs.quantities.peak_variants import ApparentPeak
from tariffs.quantities.peaks import Peak
from tariffs.yamlio.documents import Section
from tariffs.yamlio.fields import Amount, PeriodName


class Ratchet(Section):
    """A share of earlier months' peak as the minimum."""

    share_pct: Amount
    months: Annotated[int, Field(ge=1, le=60)] = 11
    """How many earlier months count."""
    peak: PeakRule | None = None
    """The rule for the earlier peaks, if it isn't the charge's own."""
    applies_in: PeriodName | None = None
    """The minimum holds only in months with some of this period."""

    def under(self, peak: Peak, context: Context) -> RatchetedPeak:
        earlier = self.peak.compile(context) if self.peak else peak
        earlier = ApparentPeak.of(earlier) if isinstance(peak, ApparentPeak) else earlier
        return RatchetedPeak(peak, earlier, self.share_pct / 100, self.months, context.period(self.applies_in))

    def in_words(self, t: Words) -> str:
        return t("rule.ratchet", pct=self.share_pct, months=self.months)
