"""Verifies a report that has a recipe."""

from collections.abc import Callable
from typing import Any

from regulator.reports.common.attachments import RESULT
from regulator.reports.common.language import Language
from regulator.reports.common.record import Record
from regulator.reports.common.rendering import as_browser_copy
from regulator.reports.verifying.document import Document
from regulator.reports.verifying.findings import Findings
from regulator.reports.verifying.first_release import is_first_release, verify_first_release
from regulator.reports.verifying.inputs import Found, Given, find_inputs
from regulator.reports.verifying.pages import page_difference
from regulator.reports.verifying.results import differences
from tariffs.support.problems import InputError
from tariffs.version import VERSION

Replay = Callable[[Record, Found], tuple[dict[str, Any], str]]
"""Runs a recorded command, and gives its result and its report's markup."""


def verify(document: Document, given: Given, replay: Replay, t: Language) -> Findings:
    findings = Findings(t)
    record, result = document.record(), document.result()
    if record:
        _verify_recorded(record, result, document, given, replay, findings)
    elif result and is_first_release(result):
        verify_first_release(result, document, given, findings)
    else:
        findings.unverified.append(t("verify.no_recipe" if document.attachments else "verify.no_attachments"))
    touched = {
        "annotated": document.annotated_pages,
        "cropped": document.cropped_pages if record or result else [],
        "redrawn": document.redrawn_pages if record else [],
    }
    findings.unverified += [
        t(f"verify.{how}", pages=", ".join(map(str, pages))) for how, pages in touched.items() if pages
    ]
    return findings


def _verify_recorded(
    record: Record,
    attached: dict[str, Any] | None,
    document: Document,
    given: Given,
    replay: Replay,
    findings: Findings,
) -> None:
    t = findings.t
    findings.command, findings.inputs = " ".join(["tariffi", record.command, *record.flags()]), record.inputs
    if is_other_version := record.tariffi_version != VERSION:
        findings.remarks.append(t("verify.other_version", version=record.tariffi_version, own=VERSION))
    if attached is None:
        findings.differences.append(t("verify.removed", name=RESULT))
    if (found := find_inputs(record, document, given, findings)) is None or attached is None:
        return
    try:
        recomputed, markup = replay(record, found)
    except InputError as error:
        findings.unverified.append(t("verify.refused", error=t.text(error)))
        return
    if unequal := list(differences(attached, recomputed, may_add=is_other_version)):
        findings.add_values(unequal)
    else:
        findings.confirmed.append(t("verify.result_agrees"))
    _compare_pages(document, markup, Language(record.language), is_other_version, findings)


def _compare_pages(document: Document, markup: str, own: Language, is_other_version: bool, findings: Findings) -> None:
    t = findings.t
    if document.pages and "".join(own("report.not_pdfa").split()[-1:]) in document.pages[0]:
        markup = as_browser_copy(markup)
        findings.remarks.append(t("verify.browser_copy"))
    if not (found := page_difference(document.pages, markup)):
        findings.confirmed.append(t("verify.pages_agree", count=len(document.pages)))
        return
    text = t("verify.page", page=found.page, shown=found.shown or "–", expected=found.expected or "–")
    if is_other_version:
        # Its wording may have been another.
        findings.unverified.append(f"{text} {t('verify.use_that_version')}")
    else:
        findings.differences.append(text)
