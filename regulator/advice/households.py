"""Which products are for households, as far as a price list tells."""

from regulator.advice.order import Households
from tariffs.pricelist.products import Product
from tariffs.pricelist.schema import PriceList
from tariffs.values.fuses import Fuse

Household = tuple[str, Fuse]
"""A type consumer with one of the usual fuses."""


def households_in(price_list: PriceList, households: Households) -> list[Household]:
    """A type that is not one of Finland's fourteen is taken for a household."""
    named = [key for one in price_list.products.values() for key in (*one.type_consumers, *one.only_for)]
    types = [
        key for key in dict.fromkeys((*households.type_consumers, *named)) if key not in households.other_type_consumers
    ]
    return [(key, fuse) for key in types for fuse in households.fuses]


def may_choose(product: Product, household: Household) -> bool:
    key, fuse = household
    return product.fits_voltage("low") and product.fits_fuse(fuse) and key in (product.only_for or (key,))


def is_meant_for_others(product: Product, households: Households) -> bool:
    """It names only other type consumers, or lists only larger fuses."""
    if product.type_consumers:
        return set(product.type_consumers) <= set(households.other_type_consumers)
    fuses = [fuse for charge in product.charges.values() for fuse in getattr(charge, "by_fuse", None) or ()]
    return bool(fuses) and not any(fuse.fits_in(households.fuses[-1]) for fuse in fuses)
