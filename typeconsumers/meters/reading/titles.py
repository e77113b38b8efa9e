"""What the lines above a table's header say of its direction."""

import re

from tariffs.support.messages import message
from typeconsumers.meters.reading.labels import label_of
from typeconsumers.meters.reading.survey import Survey
from typeconsumers.meters.vocabulary import role_of


def title_says_fed_in(survey: Survey) -> bool:
    """Only a cell that is a direction and nothing else counts, since 'export' also means the file itself."""
    rows = [[cell for cell in row if cell.strip()] for row in survey.table.preamble]
    cells = [(row[0], cell) for row in rows for cell in row]
    stated = [(row[0], row[1]) for row in rows if len(row) == 2 and role_of(row[0]) == "channel"]
    telling = [(key, cell) for key, cell in cells if label_of(cell).meanings & {"drawn", "fed_in"}]
    telling += [(key, cell) for key, cell in stated if "unclear" in label_of(cell).meanings]
    if not telling or any("drawn" in label_of(cell).meanings for _, cell in telling):
        return False
    about_energy = [c for key, c in telling if role_of(key) == "channel" or not re.search("e(x|ks)port", c.lower())]
    if any(label_of(cell).is_export and label_of(cell).is_all_known for cell in about_energy):
        survey.warn("title_fed_in", message("the readings were taken as fed in, as the lines above the header say."))
        return True
    if about_energy:
        cause = message("'{cell}' above the header may mean that the energy is fed in.", cell=about_energy[0][:60])
        remedy = message("Name the column with --export-column if it is fed in, or with --value-column if it is drawn.")
        raise survey.doubt(cause, remedy, [])
    return False
