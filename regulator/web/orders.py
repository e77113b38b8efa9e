"""What the page asks for when it runs a job. Numbers and dates are text as typed, so that one parser reads them."""

from typing import Annotated, Literal

from pydantic import Field

from regulator.web.messages import LanguageCode, Shape
from regulator.web.uploads import MOST_FILES

Typed = Annotated[str, Field(max_length=2000)]
UploadId = Annotated[str, Field(pattern="^[0-9a-f]{32}$")]


class ListFile(Shape):
    """Price lists: an upload, or else YAML."""

    upload: UploadId | None = None
    name: str = Field("list.yaml", max_length=200)
    """A label for the YAML. It is never opened as a path."""
    text: str = ""
    without: list[Typed] = []
    """Lists of the file to leave out, by their names in the survey."""


class MeterChoices(Shape):
    """As the flags of the same names."""

    files: list[UploadId] = Field([], max_length=MOST_FILES)
    consumers: UploadId | None = None
    group_by: Typed = ""
    per_meter: bool = False
    product: Typed = ""
    new_product: Typed = ""
    fuse: Typed = ""
    first_day: Typed = ""
    tax_class: Literal["", "1", "2"] = ""
    max_missing: Typed = ""
    reading: dict[Typed, Typed] = {}
    """The reader's flags, such as `timezone`."""


class PriceLimit(Shape):
    price: Typed
    """Its label: product.charge.row."""
    locked: bool = False
    low: Typed = ""
    high: Typed = ""


class Order(Shape):
    job: Literal["check", "design", "impact", "stats"]
    lists: list[ListFile] = Field([], max_length=MOST_FILES)
    draft: ListFile | None = None
    models: UploadId | None = None
    customers: UploadId | None = None
    series: dict[Typed, UploadId] = {}
    figures: dict[Typed, Typed] = {}
    """Of every contract, as with --set."""
    meters: MeterChoices | None = None
    """Instead of type consumers."""
    cap: Typed = ""
    types: Typed = ""
    assign: Literal["", "listed", "cheapest"] = ""
    one_operator: bool = False
    """Check the lists as one history, although they name several operators."""
    operator: Typed = ""
    """Check only this one of several operators."""
    goal: Literal["highest", "revenue", "neutral", "path"] = "highest"
    revenue: Typed = ""
    limits: list[PriceLimit] = []
    decimals: Typed = ""
    any_load: bool = False
    revenue_neutral: bool = False
    day: Typed = ""
    households: Typed = ""

    def upload_ids(self) -> list[str]:
        ids = [one.upload for one in (*self.lists, self.draft) if one]
        ids += [self.models, self.customers, *self.series.values()]
        if self.meters:
            ids += [*self.meters.files, self.meters.consumers]
        return [key for key in ids if key]


class Asked(Shape):
    order: Order
    lang: LanguageCode = "en"


class Work(Asked):
    """The result of an order, or one of its files."""

    download: Typed = ""
    """A key from the result's `downloads`."""
    case_number: Typed = ""
    authority: Typed = ""
    officer: Typed = ""
    excel: bool = False
    """CSV as Excel reads it in the language."""
