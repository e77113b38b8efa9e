"""What the API takes and gives. OpenAPI is made from these."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

LanguageCode = Literal["en", "fi", "sv"]


class Shape(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True, allow_inf_nan=False)


class ListText(Shape):
    name: str = Field("list.yaml", max_length=200)
    """A label for messages. It is never opened as a path."""
    text: str


class Case(Shape):
    current: list[ListText] = Field(max_length=50)
    draft: ListText
    cap_pct: float | None = Field(None, ge=0, le=1000)
    """Instead of the law's."""
    assign: Literal["listed", "cheapest"] = "listed"
    lang: LanguageCode = "en"
    types: str = Field("", max_length=2000)
    """The only type consumers to check, with commas between them."""


class PriceEdit(Shape):
    draft: ListText
    prices: dict[int, str]
    """New values as typed, by their place in the preview's `prices`."""


class ProblemAt(Shape):
    in_draft: bool
    file: str | None
    line: int | None
    text: str
    place: str = ""
    """The file with its line, or with its sheet and cell."""
    field: str = ""
    """The choice in the order that is at fault, if it is one."""


class Problems(Shape):
    problems: list[ProblemAt]


class PriceField(Shape):
    label: str
    product: str
    charge: str
    row: str
    unit: str
    value: str


class PeriodWeek(Shape):
    period: str
    season: str
    rule: str
    hours: list[list[float]]
    """From Monday, the share of each hour that lies in the period."""


class GroupView(Shape):
    type_consumer: str
    name: str
    increase_pct: float
    exceeds: bool
    cells: list[str]
    """Before, after, change and verdict, as text in the language."""
    charges: list[list[str]]
    basis: str
    """As text in the language."""
    increase_min_pct: float | None
    increase_max_pct: float | None
    basis_note: str
    """The bounds, and where the verdict would turn."""


class ReviewView(Shape):
    title: str
    headline: str
    summary: str
    rule: str
    exceeds: bool
    verdict: str
    cap_pct: float
    groups: list[GroupView]
    note: str = ""
    """How to read the rows."""


class Preview(Problems):
    prices: list[PriceField] = []
    periods: list[PeriodWeek] = []
    reviews: list[ReviewView] = []
    """The deciding one first; none while there are problems."""
    doubts: list[str] = []
    """Likely slips in the lists."""
    notes: list[str] = []
    """What else qualifies the verdict."""
    warnings: list[str] = []
    result: dict[str, Any] | None = None
    """As `tariffi check --format json` prints it."""
