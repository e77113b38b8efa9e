"""type: fixed."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field

from tariffs.charges.base import Charge, Context, PriceCell
from tariffs.charges.compiled import Measured
from tariffs.quantities.base import Rate
from tariffs.quantities.connection import Connection
from tariffs.scales import Scale
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.fuses import Fuse
from tariffs.yamlio.documents import Fault
from tariffs.yamlio.fields import FuseSize, Number, PriceUnit


class FixedCharge(Charge):
    """A fee per day, month or year."""

    type: Literal["fixed"]
    unit: PriceUnit
    by_fuse: Annotated[dict[FuseSize, Number], Field(min_length=1)] | None = None
    """The consumer pays for the smallest listed fuse that fits."""

    scale_keys = ("price", "by_fuse")

    @property
    def part(self) -> str:
        return "fixed"

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        yield from super().conflicts(given)
        seen = set()
        for key in given["by_fuse"] if isinstance(given.get("by_fuse"), dict) else ():
            try:
                fuse = Fuse.parse(key)
            except ValueError:
                continue
            if fuse in seen:
                yield ("by_fuse", key), message("The fuse {fuse} is listed twice. Remove one.", fuse=fuse)
            seen.add(fuse)

    def cells(self) -> list[PriceCell]:
        if not self.by_fuse:
            return super().cells()
        return [PriceCell(str(fuse), ("by_fuse", str(fuse)), price) for fuse, price in self.by_fuse.items()]

    def with_prices(self, prices: Sequence[float]) -> Self:
        if not self.by_fuse:
            return super().with_prices(prices)
        return self.model_copy(update={"by_fuse": dict(zip(self.by_fuse, prices, strict=True))})

    def fits_fuse(self, fuse: Fuse | None) -> bool:
        return not self.by_fuse or bool(fuse and fuse.smallest_fitting(self.by_fuse))

    def compile(self, context: Context) -> Measured:
        rate = Rate(Scale.linear(self.net_price(self._price_for(context), context.included)), self.unit.time)
        return self.measured(context, Connection(), rate, str(self.unit.time))

    def _price_for(self, context: Context) -> float:
        if not self.by_fuse:
            return self.prices[0]
        if context.fuse is None:
            remedy = message("For meters give --fuse, such as --fuse 3x25; for a type consumer use a single 'price'.")
            cause = message("'{charge}' is priced by fuse, and the consumer has none.", charge=context.name)
            raise InputError(cause, remedy)
        if (listed := context.fuse.smallest_fitting(self.by_fuse)) is None:
            cause = message("'{charge}' lists no fuse that {fuse} fits in.", charge=context.name, fuse=context.fuse)
            raise InputError(cause, message("Add one, or use another product."))
        return self.by_fuse[listed]
