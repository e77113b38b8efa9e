# The case that a report belongs to
filing.authority: Myndighet
filing.case_number: Diarienummer
filing.officer: Handläggare
screen.subject: "Nätinnehavare: {operators}, prislistor: {lists}"
