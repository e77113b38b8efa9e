"""What an order's files hold, so that the page can name it and offer choices from it."""

from collections.abc import Callable
from datetime import date

from regulator.reports.common.language import Language
from regulator.web.inputs import Inputs
from regulator.web.messages import ProblemAt, Problems, Shape
from regulator.web.metering import Metering
from regulator.web.orders import ListFile
from tariffs.billing.given import parameters_of
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import InputError


class ListFacts(Shape):
    name: str
    operator: str
    valid_from: date
    date_text: str
    products: list[str]
    series: list[str]
    """The price series that it needs."""
    figures: list[str]
    """The contracts' figures that it names."""


class FileFacts(Problems):
    lists: list[ListFacts] = []


class TypeFacts(Shape):
    key: str
    name: str


class Survey(Problems):
    """Its `problems` are those of the other files than the lists."""

    files: list[FileFacts]
    """For each of the order's `lists`."""
    types: list[TypeFacts] = []
    is_simulated: bool = False
    columns: list[str] = []
    """The consumer table's."""
    missing: list[str]
    """Uploads that the server no longer has."""


def survey(inputs: Inputs) -> Survey:
    order = inputs.order
    found = Survey(
        problems=[],
        files=[_file_facts(inputs, given) for given in order.lists],
        missing=[key for key in order.upload_ids() if key not in inputs.uploads],
    )

    def models() -> None:
        found.types = [TypeFacts(key=key, name=one.name(inputs.t.code)) for key, one in inputs.models.types.items()]
        found.is_simulated = inputs.models.illustrative

    def columns() -> None:
        if order.meters and (facts := Metering(inputs, order.meters).facts):
            found.columns = [
                name for name in facts.sheet.columns if name not in (facts.sheet.id_column, *facts.headings)
            ]

    found.problems += _refusal(inputs, "models", models)
    if not found.problems:
        found.problems += _refusal(inputs, "customers", lambda: inputs.customers(by_type=order.job != "stats"))
    found.problems += _refusal(inputs, "consumers", columns)
    return found


def _refusal(inputs: Inputs, field: str, read: Callable[[], object]) -> list[ProblemAt]:
    try:
        read()
    except InputError as error:
        return inputs.wording.problems(error.problems, field)
    return []


def _file_facts(inputs: Inputs, given: ListFile) -> FileFacts:
    try:
        return FileFacts(problems=[], lists=[list_facts(one, inputs.t) for one in inputs.every_list_in(given)])
    except InputError as error:
        return FileFacts(problems=inputs.wording.problems(error.problems))


def list_facts(price_list: PriceList, t: Language) -> ListFacts:
    charges = (charge for product in price_list.products.values() for charge in product.charges.values())
    return ListFacts(
        name=price_list.origin.name,
        operator=price_list.operator,
        valid_from=price_list.valid_from,
        date_text=t.date(price_list.valid_from),
        products=list(price_list.products),
        series=list(dict.fromkeys(filter(None, (charge.series_name for charge in charges)))),
        figures=parameters_of([price_list]),
    )
