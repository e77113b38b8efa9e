"""The routes that answer at once about a draft and its current lists."""

from fastapi import FastAPI, Request, Response

from regulator.cap.results import CapCheck
from regulator.design.fitting import highest_level
from regulator.prices import prices_of
from regulator.reports.cap.report import cap_report
from regulator.reports.cap.wording import CapWording
from regulator.reports.cap.workbook import cap_workbook
from regulator.reports.common.language import Language
from regulator.web import views
from regulator.web.inputs import Inputs, parsed_text
from regulator.web.messages import Case, ListText, Preview, PriceEdit
from regulator.web.orders import Asked, ListFile, Order
from regulator.web.outcomes import printed
from regulator.web.responses import REFUSED, download
from regulator.web.results import Result, check_result
from regulator.web.session import RefusedError, Session
from tariffs.pricelist.editing import edited
from tariffs.support.files import decode
from tariffs.support.problems import InputError
from tariffs.values.spellings import parse_number


def _asked(case: Case) -> Asked:
    order = Order(
        job="design",
        lists=[ListFile(name=one.name, text=one.text) for one in case.current],
        draft=ListFile(name=case.draft.name, text=case.draft.text),
        cap="" if case.cap_pct is None else repr(case.cap_pct),
        assign=case.assign,
        types=case.types,
    )
    return Asked(order=order, lang=case.lang)


def add_case_routes(app: FastAPI, session: Session) -> None:
    def check(inputs: Inputs) -> CapCheck:
        draft, setting = inputs.draft, session.setting(inputs)
        setting.check_draft(draft)
        return setting.check(draft, uncertainty=True)

    @app.post("/api/draft", responses=REFUSED)
    def check_draft(asked: Asked) -> Result:
        """The order's draft against the cap, quickly enough to follow typing."""
        with session.inputs(asked) as inputs:
            shown = check_result(check(inputs), inputs.t)
            shown.warnings = list(map(inputs.wording, shown.warnings))
            return shown

    @app.post(
        "/api/decode", responses=REFUSED, openapi_extra={"requestBody": {"content": {"application/octet-stream": {}}}}
    )
    async def decode_file(request: Request) -> ListText:
        """A file's bytes as text, whatever its encoding."""
        return ListText(text=decode(await request.body(), "file").replace("\r\n", "\n"))

    @app.post("/api/preview")
    def preview(case: Case) -> Preview:
        """The check of a draft against the current lists, or its problems."""
        t = Language(case.lang)
        shown = Preview(problems=[])
        try:
            with session.inputs(_asked(case)) as inputs:
                shown.prices = views.price_fields(inputs.draft, t)
                shown.periods = views.period_weeks(inputs.draft, t)
                result = check(inputs)
        except RefusedError as error:
            shown.problems = error.problems
            return shown
        shown.reviews = views.review_views(result, t)
        shown.warnings = list(map(t.notice, result.notices))
        shown.result = result.to_dict()
        words = CapWording(result, t)
        shown.doubts = words.doubts()
        shown.notes = [words.basis(), *words.other_readings()]
        return shown

    @app.post("/api/prices", responses=REFUSED)
    def change_prices(edit: PriceEdit) -> ListText:
        """The draft with some prices changed, and its comments kept."""
        draft = parsed_text(edit.draft.text, edit.draft.name, Language())
        prices = dict(enumerate(prices_of(draft)))
        try:
            values = {
                prices[place].path: Language().plain(parse_number(typed), 2, grouped=False).replace("−", "-")
                for place, typed in edit.prices.items()
            }
        except (ValueError, KeyError) as error:
            raise InputError(
                error.args[0] if isinstance(error, ValueError) else Language()("web.bad_value", value=error)
            ) from None
        return ListText(name=edit.draft.name, text=edited(draft, values).origin.content.decode())

    @app.post("/api/fit", responses=REFUSED)
    def fit(case: Case) -> ListText:
        """The draft scaled to the highest level that the cap allows."""
        with session.inputs(_asked(case)) as inputs:
            fitted = highest_level(inputs.draft, session.setting(inputs)).price_list
        return ListText(name=case.draft.name, text=fitted.origin.content.decode())

    @app.post("/api/report.pdf", responses=REFUSED, response_class=Response)
    def pdf(case: Case) -> Response:
        """The report; as HTML if there is neither Pango nor a browser to print it with."""
        with session.inputs(_asked(case)) as inputs:
            file = printed(cap_report(check(inputs), inputs.t), "report", inputs.t)
        return download(file.content, file.name)

    @app.post("/api/report.xlsx", responses=REFUSED, response_class=Response)
    def workbook(case: Case) -> Response:
        """The report's tables."""
        with session.inputs(_asked(case)) as inputs:
            return download(cap_workbook(check(inputs), inputs.t), "report.xlsx")
