import pytest

from regulator.reports.common.catalogue import TEMPLATES, read_phrases, read_yaml
from regulator.reports.common.language import Language


@pytest.mark.parametrize(
    ("value", "options", "english", "finnish"),
    [
        (1234567.891, {}, "1,234,567.89", "1\u00a0234\u00a0567,89"),
        (-1234.5, {"grouped": False}, "−1234.50", "−1234,50"),
        (1234.5, {"decimals": 0, "signed": True}, "+1,234", "+1\u00a0234"),
        (-0.004, {"signed": True}, "0.00", "0,00"),
        # The nearest float is just under 2.675.
        (2.675, {}, "2.67", "2,67"),
        (2.0**100, {"decimals": 1, "grouped": False}, f"{2**100}.0", f"{2**100},0"),
        (float("-inf"), {}, "−inf", "−inf"),
    ],
)
def test_numbers(value, options, english, finnish):
    assert Language("en").number(value, **options) == english
    assert Language("fi").number(value, **options) == finnish


def test_phrase_files_hold_nothing_but_keys_and_texts():
    paths = list(TEMPLATES.glob("text-*.yaml"))
    assert paths
    assert [read_phrases(path) for path in paths] == [read_yaml(path) for path in paths]
