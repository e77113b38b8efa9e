"""The routes behind the forms of a price list. Those that only the page's script needs are not published."""

from fastapi import FastAPI, Response

from regulator.pricebook.writing import price_workbook
from regulator.reports.common.language import Language
from regulator.web import views
from regulator.web.form_numbers import drop_units
from regulator.web.form_text import Node, NodeProblem, node_of, nodes_in, problems_at_nodes, text_of
from regulator.web.inputs import Inputs, content_of, parsed_text
from regulator.web.messages import LanguageCode, ListText, PeriodWeek, PriceField, Problems, Shape
from regulator.web.orders import Asked, ListFile, Order
from regulator.web.outcomes import yaml_name
from regulator.web.refusals import Wording
from regulator.web.responses import REFUSED, download
from regulator.web.session import Session
from regulator.web.survey import ListFacts, list_facts
from tariffs.support.files import decode
from tariffs.support.problems import InputError


class Opening(Shape):
    given: ListFile
    list_name: str = ""
    """Which of the file's lists; by default the latest."""
    lang: LanguageCode = "en"


class Edit(ListText):
    """The `text`; or with `root`, the tree that was made from that text and then changed."""

    root: Node | None = None
    lang: LanguageCode = "en"


class Edited(Problems):
    text: str
    root: Node | None = None
    """Given for a text, unless the forms can't hold it."""
    at_nodes: list[NodeProblem] = []
    facts: ListFacts | None = None
    prices: list[PriceField] = []
    periods: list[PeriodWeek] = []
    warnings: list[str] = []


def add_form_routes(app: FastAPI, session: Session) -> None:
    @app.post("/api/list/open", include_in_schema=False)
    def open_list(asked: Opening) -> ListText:
        """One list of any file as YAML, for editing."""
        with session.inputs(Asked(order=Order(job="check", lists=[asked.given]), lang=asked.lang)) as inputs:
            return _as_text(inputs, asked.given, asked.list_name)

    @app.post("/api/list/edit", include_in_schema=False)
    def edit_list(edit: Edit) -> Edited:
        """A list as both YAML and a tree, with its faults."""
        t, wording = Language(edit.lang), Wording(Language(edit.lang))
        wrong_units = drop_units(edit.root) if edit.root else {}
        shown = Edited(problems=[], text=text_of(edit.root, edit.text) if edit.root else edit.text)
        try:
            shown.root = None if edit.root else nodes_in(shown.text, edit.name)
            price_list = parsed_text(shown.text, edit.name, t)
        except InputError as error:
            shown.problems = wording.problems(error.problems)
            shown.at_nodes = problems_at_nodes(root, t) if (root := edit.root or shown.root) else []
            for one in shown.at_nodes:
                one.text = wording(wrong_units[one.node]) if one.node in wrong_units else one.text
            return shown
        shown.facts, shown.warnings = list_facts(price_list, t), list(map(wording, price_list.notices))
        shown.prices, shown.periods = views.price_fields(price_list, t), views.period_weeks(price_list, t)
        return shown

    @app.post("/api/prices.xlsx", responses=REFUSED, response_class=Response)
    def prices_workbook(asked: Asked) -> Response:
        """The order's lists as a price workbook. With none, the empty one."""
        with session.inputs(asked) as inputs:
            return download(price_workbook(inputs.lists if asked.order.lists else [], asked.lang), "prices.xlsx")


def _as_text(inputs: Inputs, given: ListFile, list_name: str) -> ListText:
    """YAML opens even if it has faults, so that they can be mended."""
    if not given.upload:
        return ListText(name=given.name, text=given.text)
    upload = inputs.upload(given.upload, "lists")
    if upload.path.suffix in (".yaml", ".yml", ".json"):
        return ListText(name=upload.name, text=decode(content_of(upload), upload.name).replace("\r\n", "\n"))
    lists = inputs.every_list_in(given)
    chosen = max(lists, key=lambda one: (one.origin.name == list_name, one.valid_from))
    name = yaml_name(f"{upload.name.rpartition('.')[0]} {chosen.valid_from}.yaml")
    return ListText(name=name, text=text_of(node_of(chosen.origin.tree.root)))
