"""The documents of profiles predicted from bills, and of their validation."""

from collections.abc import Iterable

from regulator.reports.common.attachments import list_attachments
from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Report
from regulator.reports.common.sections import Captioned, Section, first_rows, sectioned_report
from regulator.reports.common.table import Table
from regulator.reports.profiles import tables
from regulator.reports.profiles.figures import errors_chart, example_chart, typical_chart, year_chart
from tariffs.support.problems import Notice
from typeconsumers.studies.profiles import Prediction, Validation


def prediction_report(prediction: Prediction, meters: Table, notices: Iterable[Notice], t: Language) -> Report:
    bills = prediction.bills
    method = prediction.model["method"]
    scaled = "bands" if prediction.rescaled else "total"
    sections = [
        Section(
            t("profiles.typical"),
            [
                Captioned(t("profiles.typical_chart"), typical_chart(prediction, t)),
                Captioned(t("profiles.year_chart"), year_chart(prediction, t)),
            ],
        ),
        Section(t("profiles.meters"), first_rows(meters, t)),
        Section(
            t("report.method"),
            [
                t(f"profiles.about.{method}") + " " + t(f"profiles.scaled.{scaled}"),
                tables.model_table(prediction.model, t),
            ],
        ),
    ]
    headline = t("profiles.headline", meters=len(bills.meters), kwh=t.number(bills.total_kwh.sum(), 0))
    subject = f"{bills.source}: {bills.span[0]} – {bills.span[-1]}"
    return sectioned_report(
        t("profiles.title"), subject, sections, t, answer=(headline, t("profiles.no_peaks")), notices=notices
    )


def validation_report(result: Validation, t: Language) -> Report:
    bills = result.examples.bills
    best = min(result.methods, key=lambda row: row["profile_nmae_pct"])
    day_types = tables.day_types_table(result, t)
    about = [f"{tables.method_name(name, t)}: {t(f'profiles.about.{name}')}" for name in result.predicted_kw]
    remarks = [t("profiles.measures"), t("profiles.scaled.bands" if result.rescaled else "profiles.scaled.total")]
    if "standard" in result.predicted_kw:
        remarks.append(t("profiles.standard.given" if result.standard_given else "profiles.standard.means"))
    sections = [
        Section(
            t("profiles.errors"),
            [
                tables.methods_table(result, t),
                Captioned(t("profiles.boxes"), errors_chart(result, t)),
                Captioned(t("profiles.example"), example_chart(result, best["method"], t)),
            ],
        ),
        Section(t("profiles.breakdown"), [*tables.class_tables(result, t), day_types]),
        Section(t("report.method"), [about, " ".join(remarks)]),
    ]
    answer = (
        t("profiles.best", method=tables.method_name(best["method"], t), pct=t.number(best["profile_nmae_pct"], 1)),
        t("profiles.held_out", months=t.number(len(bills), 0), users=t.number(len(bills.meters), 0)),
    )
    return sectioned_report(
        t("profiles.validation_title"),
        f"{bills.source} ({bills.bands.name})",
        sections,
        t,
        answer=answer,
        notices=result.notices,
        attachments=list_attachments([], result.to_dict(), t),
    )
