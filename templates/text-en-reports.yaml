# The case that a report belongs to
filing.authority: Authority
filing.case_number: Case number
filing.officer: Officer
filing.figures: "Figures given for every contract: {given}."
filing.series: "Price series: {given}."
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
stats.unpriced: "Type consumers that have no price in the lists: {types}."
stats.weightless: "Type consumers that have no counted customers, and so no mean: {types}."
stats.mean_of: "The mean is of the {count} that have counted customers."
stats.mean_of_one: "Only one has counted customers, so the mean is its price."
stats.for_maker: "Notes for the compiler"
stats.see_section: "See the last section, '{heading}'."
stats.doubts_text: "Doubts to clear before publishing. The figures rest on the lists as they are."
stats.warnings_text: "What was assumed or left out:"
stats.remarks: "Doubts and warnings"
stats.see_sheet: "See the sheet '{sheet}'."
stats.more_warnings: "All {count} warnings are on the sheet '{sheet}'."
stats.kind: "Kind"
stats.text: "Text"
stats.doubt: "Doubt"
stats.warning: "Warning"

# Copies and attachments
report.not_pdfa: This copy was printed by a web browser, and is not PDF/A.
report.browser_copy: "The PDF was printed by {browser}, since the Pango library is not installed. It has the same content, but is not PDF/A."
report.recipe_file: The command, options and inputs behind the report
check.verifiable: "The PDF has the price lists and the unrounded result attached, and 'tariffi verify' recomputes it."
check.more_doubts: "All {count} doubts are near the end, under '{heading}'."
check.more_warnings: "There are warnings to read ({count}); see '{heading}' near the end."
input.lists: Price list
input.models: Type consumers
input.law: Cap
input.taxes: Tax table
input.customers: Customer counts
input.consumers: Consumer table
input.types: Types file
input.clusters: Clusters
input.segments: Segments
input.series: Price series
input.meters: Readings
input.readings: Readings

# Charts in words
alt.chart: A chart.
alt.panels: "Panels: {labels}."
alt.across: "Horizontal axis: {labels}."
alt.up: "Vertical axis: {labels}."
alt.series: "Series: {labels}."
alt.see_table: The table below has the figures.
alt.increases: "A bar for each group, against the cap of {cap} %. The changes range from {low} % ({lowest}) to {high} % ({highest})."
alt.causes: "A bar for each group, divided by kind of charge. For {type}, whose change is the largest, the effects in percentage points are: {effects}."
alt.histogram: "The share of consumers at each change. The median is {median} %, and nine in ten are between {low} % and {high} %."
alt.boxes: A box for each group, against the cap. The table above has the medians and the ranges.
alt.scatter: Annual energy is on the horizontal axis and the highest hourly power on the vertical, and colour shows the change in the bill.
alt.parts: "Each type consumer's average price as a bar, divided into charges and taxes. The prices range from {low} {unit} ({lowest}) to {high} {unit} ({highest})."
alt.ranges: A row for each type consumer, with a dot for each operator's price and a mark for the mean.
alt.index: "The price index of some type consumers from {first} to {last}. The latest values are: {latest}."
screen.warnings: "Warnings by operator"
column.groups_checked: "Groups"
check.at_15_modelled: "Under that rule, these groups' verdicts depend on the model: {types}."
check.reading_taxes_1: "Both windows use the tax rates of the day before the increase, in tax class I."
check.reading_taxes_2: "Both windows use the tax rates of the day before the increase, in tax class II."
