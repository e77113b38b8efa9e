"""The documents of an energy community, and of the validation of its methods."""

from regulator.reports.common.attachments import list_attachments
from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Report
from regulator.reports.common.sections import Captioned, Section, first_rows, sectioned_report
from regulator.reports.community import figures, tables
from typeconsumers.studies.community import Community, CommunityValidation
from typeconsumers.studies.community.forest import Forest


def _forest_section(forest: Forest, t: Language) -> Section:
    facts = tables.facts_table(forest.record, t)
    return Section(
        t("community.method.forest"), [Captioned(t("community.forest_chart"), figures.forest_chart(forest, t)), facts]
    )


def community_report(result: Community, t: Language) -> Report:
    members = tables.members_table(result, t)
    sections = [
        Section(
            t("community.by_month"),
            [
                Captioned(t("community.months_chart"), figures.months_chart(result, t)),
                tables.months_table(result, t),
                Captioned(t("community.days_chart"), figures.sharing_days_chart(result, t)),
            ],
        )
    ]
    if worth := result.worth:
        about = t("community.worth_text", file=worth.price_list.origin.name, product=worth.before.product)
        sections.append(Section(t("community.worth"), [about, tables.charges_table(worth, t)]))
    method = f"{t(f'community.about.{result.method}')} {t('community.sharing')}"
    sections += [
        Section(t("community.members"), first_rows(members, t)),
        Section(t("report.method"), [method, tables.facts_table(result.sources, t)]),
        *([_forest_section(result.forest, t)] if result.forest else []),
    ]
    return sectioned_report(
        t("community.title"),
        t("community.subject", file=result.bills.source, members=len(members.rows), kwp=float(result.kwp)),
        sections,
        t,
        answer=tables.answer(result, t),
        notices=result.notices,
        attachments=list_attachments([worth.price_list] if worth else [], result.to_dict(), t),
    )


def validation_report(result: CommunityValidation, t: Language) -> Report:
    best = min(result.methods, key=lambda row: row["nmae_pct"])
    facts = result.facts
    about = [
        f"{t(f'community.method.{name}')}: {t(f'community.about.{name}')}" for name in list(result.first_draw_kwh)[1:]
    ]
    sections = [
        Section(
            t("profiles.errors"),
            [
                tables.methods_table(result, t),
                Captioned(t("community.draws_chart"), figures.draws_chart(result, t)),
                Captioned(t("community.first_draw"), figures.first_draw_chart(result, t)),
            ],
        ),
        Section(t("report.method"), [t("community.measures"), about, tables.facts_table(facts, t)]),
        *([_forest_section(result.forest, t)] if result.forest else []),
    ]
    answer = (
        t("profiles.best", method=t(f"community.method.{best['method']}"), pct=t.number(best["nmae_pct"], 1)),
        t("community.held_out", draws=facts["draws"], members=facts["members"]),
    )
    return sectioned_report(
        t("community.validation_title"),
        f"{facts['trained_on']} ({facts['bands']})",
        sections,
        t,
        answer=answer,
        notices=result.notices,
        attachments=list_attachments([], result.to_dict(), t),
    )
