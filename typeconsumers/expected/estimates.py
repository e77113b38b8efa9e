"""What every route is asked, and what it answers."""

from dataclasses import dataclass
from typing import Literal, get_args

from tariffs.scales import Scale
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, suggest
from typeconsumers.distributions.fits import FITS, FitName, FitTable

Route = Literal["auto", "panel", "paper", "mean_profile"]


class NoRouteError(Exception):
    """The model cannot give this charge, for the reason given."""


@dataclass(frozen=True)
class Method:
    """How expected bills are worked out. The defaults are the most accurate."""

    distribution: FitName | Literal["best"] = "best"
    route: Route = "auto"

    def __post_init__(self) -> None:
        for value, choices in ((self.distribution, ("best", *FITS)), (self.route, get_args(Route))):
            if value not in choices:
                raise InputError(message("'{value}' is not a choice.", value=value), suggest(value, choices))


@dataclass(frozen=True)
class Term:
    """A scale on the rows of a table. Terms with one `source` are about the same quantity of the same consumers."""

    source: str
    table: FitTable
    scale: Scale
    weights: Array
    """rows x months: what each row's amount counts for in each month."""


@dataclass(frozen=True)
class Estimate:
    method: str
    monthly_quantity: Array
    monthly_amount: Array
    fits: tuple[FitName, ...] = ()
    """The fits that could have been used instead; none if the amount depends on no fit."""
    terms: tuple[Term, ...] | None = None
    """The tables that the whole amount comes from; None if it comes from loads."""
