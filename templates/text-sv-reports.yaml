# The case that a report belongs to
filing.authority: Myndighet
filing.case_number: Diarienummer
filing.officer: Handläggare
filing.figures: "Värden som angetts för alla avtal: {given}."
filing.series: "Prisserier: {given}."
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
stats.unpriced: "Typanvändare som saknar pris i prislistorna: {types}."
stats.weightless: "Typanvändare som saknar kundantal och därför medelvärde: {types}."
stats.mean_of: "Medelvärdet gäller de {count} som har ett kundantal."
stats.mean_of_one: "Bara en har ett kundantal, så medelvärdet är dess pris."
stats.for_maker: "Anmärkningar till den som sammanställer statistiken"
stats.see_section: "Se det sista avsnittet, ”{heading}”."
stats.doubts_text: "Red ut dessa oklarheter före publiceringen. Siffrorna bygger på prislistorna som de är."
stats.warnings_text: "Antaganden och utelämnade uppgifter:"
stats.remarks: "Oklarheter och varningar"
stats.see_sheet: "Se bladet ”{sheet}”."
stats.more_warnings: "Alla {count} varningar finns på bladet ”{sheet}”."
stats.kind: "Slag"
stats.text: "Text"
stats.doubt: "Oklarhet"
stats.warning: "Varning"

# Copies and attachments
report.not_pdfa: Det här exemplaret har skrivits ut med en webbläsare och är inte i formatet PDF/A.
report.browser_copy: "PDF-filen skrevs ut med {browser}, eftersom biblioteket Pango inte är installerat. Innehållet är detsamma, men filen är inte i formatet PDF/A."
report.recipe_file: Kommandot, valen och utgångsuppgifterna bakom rapporten
check.verifiable: "Prislistorna och det oavrundade resultatet är bifogade PDF-filen, och kommandot ”tariffi verify” räknar om rapporten."
check.more_doubts: "Alla {count} oklarheter finns i slutet, under ”{heading}”."
check.more_warnings: "Det finns varningar att läsa ({count}); se ”{heading}” i slutet."
input.lists: Prislista
input.models: Typanvändare
input.law: Höjningstak
input.taxes: Skattetabell
input.customers: Kundantal
input.consumers: Tabell över förbrukningsplatser
input.types: Typfil
input.clusters: Kluster
input.segments: Segment
input.series: Prisserie
input.meters: Mätvärden
input.readings: Mätvärden

# Charts in words
alt.chart: Ett diagram.
alt.panels: "Deldiagram: {labels}."
alt.across: "Vågrät axel: {labels}."
alt.up: "Lodrät axel: {labels}."
alt.series: "Serier: {labels}."
alt.see_table: Siffrorna finns i tabellen nedan.
alt.increases: "En stapel för varje grupp, jämförd med taket på {cap} %. Ändringarna varierar från {low} % ({lowest}) till {high} % ({highest})."
alt.causes: "En stapel för varje grupp, uppdelad efter avgiftsslag. För {type}, vars ändring är störst, är effekterna i procentenheter: {effects}."
alt.histogram: "Användarnas fördelning efter fakturans ändring. Medianen är {median} %, och nio av tio ligger mellan {low} % och {high} %."
alt.boxes: En låda för varje grupp, jämförd med taket. Medianerna och intervallen finns i tabellen ovan.
alt.scatter: Den vågräta axeln visar årsenergin och den lodräta den högsta timeffekten, och färgen visar fakturans ändring.
alt.parts: "Varje typanvändares medelpris som en stapel, uppdelad i avgifter och skatter. Priserna varierar från {low} {unit} ({lowest}) till {high} {unit} ({highest})."
alt.ranges: En rad för varje typanvändare, med en punkt för varje nätinnehavares pris och ett streck för medelvärdet.
alt.index: "Prisindex för några typanvändare från {first} till {last}. De senaste värdena är: {latest}."
screen.warnings: "Varningar per nätinnehavare"
column.groups_checked: "Grupper"
check.at_15_modelled: "Enligt den regeln beror dessa gruppers resultat på modellen: {types}."
check.reading_taxes_1: "För båda perioderna används skattesatserna dagen före höjningen, i skatteklass I."
check.reading_taxes_2: "För båda perioderna används skattesatserna dagen före höjningen, i skatteklass II."
