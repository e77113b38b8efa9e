"""What price lists refer to, and only their user can give."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from tariffs.metered.price_series import PriceSeries
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined
from tariffs.support.problems import InputError, Notice, notice, suggest
from tariffs.values.spellings import parse_number
from tariffs.yamlio.fields import not_negative


@dataclass(frozen=True)
class Given:
    parameters: Mapping[str, float] = field(default_factory=dict)
    series: Mapping[str, PriceSeries] = field(default_factory=dict)
    findings: tuple[Notice, ...] = ()
    """From reading the series."""

    def notices(self, price_lists: Sequence[PriceList]) -> Iterator[Notice]:
        yield from self.findings
        known = parameters_of(price_lists)
        for name in self.parameters:
            if name not in known:
                text = "--set {name} has no effect: no product has that parameter. {remedy}"
                yield notice("unused_set", text, name=name, remedy=suggest(name, known))
        products = (product for one in price_lists for product in one.products.values())
        followed = dict.fromkeys(filter(None, (c.series_name for one in products for c in one.charges.values())))
        for name in self.series:
            if name not in followed:
                text = "--series {name} has no effect: no charge follows it. {remedy}"
                yield notice("unused_series", text, name=name, remedy=suggest(name, followed))


def parameters_of(price_lists: Sequence[PriceList]) -> list[str]:
    products = (product for one in price_lists for product in one.products.values())
    return list(dict.fromkeys(name for product in products for name in product.parameters))


def parse_figures(texts: Mapping[str, str]) -> dict[str, float]:
    figures = {}
    for name, text in texts.items():
        try:
            figures[name] = not_negative(parse_number(text))
        except ValueError as error:
            raise InputError(joined([name, error], ": ")) from None
    return figures


NOTHING_GIVEN = Given()
