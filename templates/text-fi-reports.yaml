# The case that a report belongs to
filing.authority: Viranomainen
filing.case_number: Diaarinumero
filing.officer: Käsittelijä
filing.figures: "Kaikille sopimuksille annetut luvut: {given}."
filing.series: "Hintasarjat: {given}."
screen.subject: "Verkonhaltijoita: {operators}, hinnastoja: {lists}"

# Statistics by sector
sector.household: Kotitaloudet
sector.non_household: Muut kuin kotitaloudet
column.sector: Sektori
column.energy_tax_c_kwh: Sähkövero
column.vat_c_kwh: Alv
column.without_vat_c_kwh: Ilman alv:tä
column.usual_c_kwh: "Vertailu\u00adhinta"
stats.usual_text: "Vertailuhinta on se, jota Eurostat yleensä käyttää: kotitalouksilla kaikkine veroineen, muilla sähköveroineen mutta ilman arvonlisäveroa."
stats.types_weighted: Kunkin tyyppikäyttäjän painona on sen asiakasmäärä.
stats.types_unweighted: "Kukin tyyppikäyttäjä lasketaan yhdeksi asiakkaaksi, joten suurimmat painavat eniten."
stats.sectors_assumed_all: "Malleissa ei ole tyyppikäyttäjien sektoria. Kotitalouksiksi on oletettu veroluokan I pienjännitekäyttäjät, jotka kuluttavat enintään {mwh} MWh vuodessa."
stats.sectors_assumed_some: "Malleissa ei ole tyyppikäyttäjien {types} sektoria. Kotitalouksiksi on oletettu veroluokan I pienjännitekäyttäjät, jotka kuluttavat enintään {mwh} MWh vuodessa."
stats.unpriced: "Tyyppikäyttäjät, joille hinnastoissa ei ole hintaa: {types}."
stats.weightless: "Tyyppikäyttäjät, joilla ei ole asiakasmäärää eikä siksi keskiarvoa: {types}."
stats.mean_of: "Keskiarvossa ovat mukana ne {count}, joilla on asiakasmäärä."
stats.mean_of_one: "Vain yhdellä on asiakasmäärä, joten keskiarvo on sen hinta."
stats.for_maker: "Huomautukset tilaston laatijalle"
stats.see_section: "Katso viimeinen luku ”{heading}”."
stats.doubts_text: "Selvitä nämä epäilyt ennen julkaisua. Luvut on laskettu hinnastoista sellaisinaan."
stats.warnings_text: "Oletukset ja pois jätetyt tiedot:"
stats.remarks: "Epäilyt ja huomautukset"
stats.see_sheet: "Katso taulukko ”{sheet}”."
stats.more_warnings: "Kaikki {count} huomautusta ovat taulukossa ”{sheet}”."
stats.kind: "Laji"
stats.text: "Teksti"
stats.doubt: "Epäily"
stats.warning: "Huomautus"

# Copies and attachments
report.not_pdfa: Tämä kappale on tulostettu verkkoselaimella, eikä se ole PDF/A-muotoinen.
report.browser_copy: "PDF tulostettiin selaimella {browser}, koska Pango-kirjastoa ei ole asennettu. Sisältö on sama, mutta tiedosto ei ole PDF/A-muotoinen."
report.recipe_file: Komento, valinnat ja lähtötiedot, joilla raportti on laskettu
check.verifiable: "Hinnastot ja pyöristämätön tulos ovat PDF-tiedoston liitteinä, ja komento ”tariffi verify” laskee raportin uudelleen."
check.more_doubts: "Kaikki {count} epäilyä ovat raportin lopussa kohdassa ”{heading}”."
check.more_warnings: "Luettavia huomautuksia on {count}; katso raportin lopusta kohta ”{heading}”."
input.lists: Hinnasto
input.models: Tyyppikäyttäjät
input.law: Korotuskatto
input.taxes: Verotaulukko
input.customers: Asiakasmäärät
input.consumers: Käyttöpaikkataulukko
input.types: Tyyppitiedosto
input.clusters: Klusterit
input.segments: Segmentit
input.series: Hintasarja
input.meters: Mittaustiedot
input.readings: Mittaustiedot

# Charts in words
alt.chart: Kaavio.
alt.panels: "Osakuvat: {labels}."
alt.across: "Vaaka-akseli: {labels}."
alt.up: "Pystyakseli: {labels}."
alt.series: "Sarjat: {labels}."
alt.see_table: Luvut ovat alla olevassa taulukossa.
alt.increases: "Kunkin ryhmän pylväs verrattuna {cap} %:n korotuskattoon. Pienin muutos on {low} % ({lowest}) ja suurin {high} % ({highest})."
alt.causes: "Kunkin ryhmän palkki maksulajeittain jaettuna. Suurin muutos on ryhmällä {type}, ja vaikutukset prosenttiyksikköinä ovat: {effects}."
alt.histogram: "Käyttäjien jakauma laskun muutoksen mukaan. Mediaani on {median} %, ja yhdeksällä kymmenestä muutos on vähintään {low} % ja enintään {high} %."
alt.boxes: Kunkin ryhmän laatikko verrattuna korotuskattoon. Mediaanit ja vaihteluvälit ovat yllä olevassa taulukossa.
alt.scatter: Vaaka-akselilla on vuosienergia ja pystyakselilla suurin tuntiteho, ja väri kertoo laskun muutoksen.
alt.parts: "Kunkin tyyppikäyttäjän keskihinta palkkina, joka on jaettu maksuihin ja veroihin. Alin hinta on {low} {unit} ({lowest}) ja ylin {high} {unit} ({highest})."
alt.ranges: Kullakin tyyppikäyttäjällä on rivi, jolla pisteet ovat verkonhaltijoiden hintoja ja viiva niiden keskiarvo.
alt.index: "Muutaman tyyppikäyttäjän hintaindeksi ajalta {first}–{last}. Viimeisimmät arvot ovat: {latest}."
screen.warnings: "Huomautukset verkonhaltijoittain"
column.groups_checked: "Ryhmiä"
check.at_15_modelled: "Tällä säännöllä näiden ryhmien tulos riippuu mallista: {types}."
check.reading_taxes_1: "Molemmilla jaksoilla käytetään korotusta edeltävän päivän verokantoja ja veroluokkaa I."
check.reading_taxes_2: "Molemmilla jaksoilla käytetään korotusta edeltävän päivän verokantoja ja veroluokkaa II."
