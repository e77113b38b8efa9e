"""Fingrid Datahub, Finland's hub: a row per reading, in UTC, with metered and netted series in one file."""

from tariffs.support.messages import message
from typeconsumers.meters.sources import Source

# As ebIX names them. A vendor's mapping of Datahub's messages calls them input and output instead.
_CAPACITIVE_ENERGY, _INDUCTIVE_ENERGY = "8716867000139", "8716867000146"

DATAHUB = Source(
    "Fingrid Datahub",
    marks=("Mittauspisteen tunnus", "MeteringPointGSRN"),
    export_products=(_CAPACITIVE_ENERGY,),
    uncertain_products={
        _CAPACITIVE_ENERGY: message(
            "Datahub's product {product} was taken as capacitive, so as fed in", product=_CAPACITIVE_ENERGY
        ),
        _INDUCTIVE_ENERGY: message(
            "Datahub's product {product} was taken as inductive, so as drawn", product=_INDUCTIVE_ENERGY
        ),
    },
    netted_reading_types=("BN02",),
)
