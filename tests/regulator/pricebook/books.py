"""Workbooks as a clerk types them. The prices are invented."""

import io
from datetime import date

import numpy as np
import openpyxl

import tariffs

JANUARY = tariffs.Loads(np.full(744, 2.0), "2024-12-31T22:00Z", kvarh=np.full(744, 1.0))
"""2 kW and 1 kvar all through January 2025: 465 hours of day, and 27 days that are not Sundays."""

SHEETS = {
    "Hinnastot": [
        ["Verkonhaltija", "Voimassa alkaen", "Hinnat sisältävät"],
        ["Järvi Oy", date(2024, 1, 1), "ei veroja"],
        [None, "1.1.2025 0:00", "alv"],
    ],
    "Tuotteet": [
        ["Verkonhaltija", "Voimassa alkaen", "Tuote", "Tyyppikäyttäjät", "Jännite"],
        [None, None, "Yleis", "1-3, 5"],
        [None, None, "Teho", "6 ja 7", "pienjännite"],
    ],
    "Hinnat": [
        [
            *("Verkonhaltija", "Voimassa alkaen", "Tuote", "Maksun nimi", "Laji", "Aikajakso", "Sulake", "Hinta"),
            *("Yksikkö", "Painot", "Ilmaisosuus, %", "Porrastus", "Enintään", "Energia per", "Koskee"),
        ],
        ["Järvi Oy", "1.1.2024", "Yleis", None, "perusmaksu", None, "3x25", 10, "€/kk"],
        [None, None, None, None, "siirtomaksu", None, None, 3, "snt/kWh"],
        [None, None, "Teho", None, "perusmaksu", None, None, 20, "€/kk"],
        [None, None, None, None, "siirtomaksu", None, None, 2, "snt/kWh"],
        [None, "1.1.2025", "Yleis", "perus", "perusmaksu", None, "3×25 A", "12,55 €", "€/kk"],
        [None, None, None, None, "perusmaksu", None, "3x35", (25.1, '0.00 "€"')],
        [None, None, None, None, "siirtomaksu", None, None, 3.765, "snt/kWh"],
        [None, None, "Teho", None, "Perusmaksu", None, None, "25,10 €/kk"],
        [None, None, None, None, "siirtomaksu", "talvipäivä", None, 2.51, "snt/kWh"],
        [None, None, None, None, "siirtomaksu", "muu", None, 1.255, "snt/kWh", None, None, "tiers", "600 kWh", "kk"],
        [None, None, None, None, None, None, None, 2.51],
        [None, None, None, None, "tehomaksu", "yö", None, "2,51", "€/kW, kk", "yö 80 %"],
        [None, None, None, None, "loistehomaksu", None, None, 5.02, "€/kvar/kk", None, (0.16, "0%")],
        [None, None, None, "alennus", "prosenttiosuus", None, None, (-0.1, "0%"), *[None] * 6, "perusmaksu"],
    ],
    "Aikajaksot": [
        ["Aikajakso", "Kellonajat", "Viikonpäivät", "Päivämäärät", "Muu aika kuin"],
        ["päivä", "klo 7–22"],
        ["yö", None, None, None, "päivä"],
        ["talvipäivä", "7-22", "ma-la", "1.11.-31.3."],
        ["muu", None, None, None, "talvipäivä"],
    ],
}
TEHO_LINES = {
    "perusmaksu": 20,
    "siirtomaksu talvipäivä": 27 * 15 * 2 * 0.02,
    "siirtomaksu muu": 600 * 0.01 + (1488 - 810 - 600) * 0.02,
    "tehomaksu yö": 0.8 * 2 * 2,
    "loistehomaksu": (1 - 0.16 * 2) * 4,
    "alennus": -2,
}
"""For JANUARY on the list of 2025, without its 25.5 % VAT."""


def workbook(sheets=SHEETS, merged=(), **changes):
    """A change is such as Hinnat_H2=5. A value may come with its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    cells = {
        (name, f"{openpyxl.utils.get_column_letter(column)}{line}"): value
        for name, rows in sheets.items()
        for line, row in enumerate(rows, 1)
        for column, value in enumerate(row, 1)
    }
    for (name, place), value in (cells | {tuple(key.split("_")): value for key, value in changes.items()}).items():
        cell = (book[name] if name in book else book.create_sheet(name))[place]
        if isinstance(value, tuple):
            value, cell.number_format = value
        cell.value = value
    for name, span in merged:
        book[name].merge_cells(span)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def lines_of(price_list, product, **terms):
    return {line.charge: line.amount[0] for line in tariffs.bill(price_list, JANUARY, product, **terms).lines}
