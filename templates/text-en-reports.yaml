# The case that a report belongs to
filing.authority: Authority
filing.case_number: Case number
filing.officer: Officer
screen.subject: "Operators: {operators}, price lists: {lists}"
