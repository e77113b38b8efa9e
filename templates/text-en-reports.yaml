# The case that a report belongs to
filing.authority: Authority
filing.case_number: Case number
filing.officer: Officer
screen.subject: "Operators: {operators}, price lists: {lists}"

# Statistics by sector
sector.household: Households
sector.non_household: Non-households
column.sector: Sector
column.energy_tax_c_kwh: Electricity tax
column.vat_c_kwh: VAT
column.without_vat_c_kwh: Without VAT
column.usual_c_kwh: Usual price
stats.usual_text: "The usual price is the one that Eurostat quotes: with all taxes for households, and with electricity tax but no VAT for the others."
stats.types_weighted: Each type consumer counts by its number of customers.
stats.types_unweighted: "Each type consumer counts as one customer, so the largest weigh most."
stats.sectors_assumed_all: "The models don't give the type consumers' sectors. Those of at most {mwh} MWh a year, at low voltage and in tax class I, are taken for households."
stats.sectors_assumed_some: "The models don't give the sectors of type consumers {types}. Those of at most {mwh} MWh a year, at low voltage and in tax class I, are taken for households."
