import pickle

from tariffs.support.messages import joined, message


def test_a_message_is_its_english_text_and_keeps_its_parts_on_another_machine():
    inner = message("{kw:g} kW of '{name}'", kw=8.0, name="{braces}")
    whole = pickle.loads(pickle.dumps(joined([inner, "and more"], "; ")))
    assert whole == "8 kW of '{braces}'; and more"
    assert whole.values["part0"].template == "{kw:g} kW of '{name}'"
    assert whole.values["part0"].values == {"kw": 8.0, "name": "{braces}"}
