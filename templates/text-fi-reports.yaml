# The case that a report belongs to
filing.authority: Viranomainen
filing.case_number: Diaarinumero
filing.officer: Käsittelijä
screen.subject: "Verkonhaltijoita: {operators}, hinnastoja: {lists}"
