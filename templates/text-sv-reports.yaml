# The case that a report belongs to
filing.authority: Myndighet
filing.case_number: Diarienummer
filing.officer: Handläggare
screen.subject: "Nätinnehavare: {operators}, prislistor: {lists}"

# Statistics by sector
sector.household: Hushåll
sector.non_household: Andra än hushåll
column.sector: Sektor
column.energy_tax_c_kwh: Elskatt
column.vat_c_kwh: Moms
column.without_vat_c_kwh: Utan moms
column.usual_c_kwh: "Jämförelse\u00adpris"
stats.usual_text: "Jämförelsepriset är det som Eurostat brukar ange: med alla skatter för hushåll, och med elskatt men utan moms för de övriga."
stats.types_weighted: Varje typanvändare viktas med sitt antal kunder.
stats.types_unweighted: "Varje typanvändare räknas som en kund, så de största väger tyngst."
stats.sectors_assumed_all: "Modellerna anger inte typanvändarnas sektor. Som hushåll räknas lågspänningskunder i skatteklass I som förbrukar högst {mwh} MWh om året."
stats.sectors_assumed_some: "Modellerna anger inte sektorn för typanvändarna {types}. Som hushåll räknas lågspänningskunder i skatteklass I som förbrukar högst {mwh} MWh om året."
