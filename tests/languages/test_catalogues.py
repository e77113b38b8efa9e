"""Every sentence has its translations. `python -m tests.languages.sentences` lists what is missing."""

import ast
import re
from collections import Counter
from string import Formatter

import pytest

from regulator.reports.common.catalogue import LIBRARY_TEXTS, catalogue_files, entries_of
from regulator.reports.common.language import phrases
from tests.languages import sentences

ENTRIES = [entry for path in catalogue_files() for entry in entries_of(path)]
# The code about price lists, checks and meters.
TRANSLATED = re.compile(
    r"tariffs/(?!importers)|regulator/(?!cli|web)|typeconsumers/(expected|meters|models/(?!exchange))"
    r"|regulator/cli/(bill|check|design|impact|meters|stats|template|validate|verify|common/(?!options|filing_flags)|saving)"
)
# Comments that are written into price lists, and a fault of the installation.
NOT_SAID = re.compile("Imported from|of the way from|that the sheet doesn't assign|font package")


def test_the_catalogues_have_every_template_once_and_no_others():
    ours = [entry["en"] for path in catalogue_files() if path.name != LIBRARY_TEXTS for entry in entries_of(path)]
    assert len(ours) > 500
    assert set(ours) == set(sentences.templates())
    assert [template for template, count in Counter(entry["en"] for entry in ENTRIES).items() if count > 1] == []
    assert sentences.computed_templates() == []


@pytest.mark.parametrize("code", ["fi", "sv"])
def test_translations_have_the_placeholders_of_the_english(code):
    pairs = [(entry["en"], entry[code]) for entry in ENTRIES]
    assert [own for _, own in pairs if not own or any(form for _, _, form, _ in Formatter().parse(own))] == []
    # A date's parts are put together differently in each language.
    pairs += [(english, phrases(code)[key]) for key, english in phrases("en").items() if key != "rule.month_day"]
    assert [own for english, own in pairs if sentences.placeholders(english) != sentences.placeholders(own)] == []


@pytest.mark.parametrize("code", ["fi", "sv"])
def test_translations_keep_the_flags_and_keys_that_are_to_be_typed(code):
    def typed(text):
        return set(re.findall(r"--[a-z][a-z-]*[a-z]|\b[a-z]+_[a-z_]+\b", re.sub(r"\{\w[^}]*\}", "", text)))

    # A workbook's columns and choices have names in each language.
    entries = [entry for path in catalogue_files() if path.stem != "messages-workbooks" for entry in entries_of(path)]
    assert [entry[code] for entry in entries if not typed(entry["en"]) <= typed(entry[code])] == []


def test_no_sentence_about_price_lists_checks_or_meters_is_outside_a_message():
    modules = {file: tree for file, tree in sentences.modules(r'[.?]"(?!"")|\bf"').items() if TRANSLATED.match(file)}
    found = [(file, line, text) for file, tree in modules.items() for line, text in sentences.untranslatable_in(tree)]
    assert [one for one in found if not NOT_SAID.search(one[2])] == []


def test_the_search_finds_each_way_of_writing_a_sentence():
    tree = ast.parse("""
def refuse(name, is_new):
    "What it does."
    if is_new:
        text = "{name} is new."
    else:
        text = "{name} is old."
    yield notice("code", text + " Go on.", name=name)
    yield message(f"{name} is computed.")
    remedy = "Remove it."
    raise InputError(f"bad {name}", remedy)
""")
    found = {line: texts and texts[1] for line, texts in sentences.templates_in(tree)}
    assert found == {8: ["{name} is new. Go on.", "{name} is old. Go on."], 9: None}
    assert sentences.untranslatable_in(tree) == [(9, "x is computed."), (10, "Remove it."), (11, "bad x")]
