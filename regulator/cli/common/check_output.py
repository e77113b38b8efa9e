"""Prints and saves the result of a cap check."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from regulator.cap.results import CapCheck
    from regulator.reports.common.filing import Filing
    from regulator.reports.common.language import Language


EXIT_EXCEEDS = 1


@dataclass(frozen=True)
class Outputs:
    format: str
    lang: str
    pdf: Path | None = None
    html: Path | None = None
    xlsx: Path | None = None
    filing: "Filing | None" = None


def exit_code(verdicts: Collection[str], has_doubts: bool, strict: bool) -> int:
    """What cannot be trusted or decided ends as bad input, after the results are shown."""
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError

    if strict and has_doubts:
        cause = message("There are doubts about the lists, and --strict was given.")
        raise InputError(cause, message("Clear them first."))
    if "undecided" in verdicts and "exceeds" not in verdicts:
        remedy = message("Give --customers a table with the columns operator, type_consumer and customers.")
        raise InputError(message("The verdict depends on how many customers each of the merged operators had."), remedy)
    return EXIT_EXCEEDS if "exceeds" in verdicts else 0


def with_inputs(result: "CapCheck", tables: Mapping[str, Path | None], readings: Sequence[Path]) -> "CapCheck":
    """So that the report names every file that its numbers come from."""
    from regulator.cap.results import OtherInput
    from tariffs.support.files import sha256_of
    from tariffs.support.problems import some_of

    inputs = [OtherInput(kind, path.name, sha256_of(path)) for kind, path in tables.items() if path]
    if readings:
        inputs.append(OtherInput("readings", some_of(path.name for path in readings), None))
    return replace(result, other_inputs=tuple(inputs))


def present(result: "CapCheck", outputs: Outputs) -> None:
    from regulator.cli.common import output
    from regulator.reports.common.language import Language
    from tariffs.support.messages import message

    if outputs.filing:
        from regulator.reports.cap.inputs import with_filed_inputs

        result = with_filed_inputs(result, outputs.filing)
    t = Language(outputs.lang)
    output.warn(result.notices, t)
    if outputs.format == "table":
        _show_reviews(result, t)
    else:
        for doubt in result.doubts:
            output.say(message("Doubt: {text}", text=doubt))
    if outputs.format == "json":
        output.show_json(result.to_dict())
    elif outputs.format == "csv":
        absent = [{"type_consumer": key, "offered": False} for key in result.not_offered]
        rows = [*(row | {"offered": True} for row in result.rows()), *absent]
        output.show_csv(rows, [*result.doubts, *result.notices])
    if outputs.xlsx:
        from regulator.reports.cap.workbook import cap_workbook

        output.save(outputs.xlsx, cap_workbook(result, t, outputs.filing))
    if outputs.pdf or outputs.html:
        from regulator.reports.cap.report import cap_report

        output.save_report(cap_report(result, t, outputs.filing), outputs.pdf, outputs.html)


def _show_reviews(result: "CapCheck", t: "Language") -> None:
    from regulator.cli.common import output
    from regulator.reports.cap.tables import CapTables
    from regulator.reports.cap.wording import with_everyone_named

    result = with_everyone_named(result, t)
    tables = CapTables(result, t)
    words = tables.words
    for review in result.reviews:
        output.show(f"{review.operator}, {t.date(review.date)}\n{words.rule(review)}\n")
        output.show_table(tables.verdicts(review, with_bounds=True), t)
        if footnote := words.footnote(review):
            output.show(footnote)
        output.show(f"\n{words.headline(review)}.\n{words.summary(review)}")
        for group in (group for group in review.groups if group.break_even):
            output.show(f"{group.type_consumer}: {words.break_even(group)}")
        output.show()
    if result.refund:
        if not words.is_per_meter:
            output.show_table(tables.refunds(), t)
        output.show(f"\n{words.refund()}\n")
    closing = [words.overall()] if len(result.reviews) > 1 else []
    closing += [words.basis(), *words.other_readings()]
    if result.doubts:
        closing += [f"{t('check.doubts')}:", *(f"- {doubt}" for doubt in words.doubts())]
    if words.illustrative():
        closing.append(f"{t('report.illustrative')}. {words.illustrative()}")
    output.show("\n".join(closing))
