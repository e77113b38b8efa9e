# The case that a report belongs to
filing.authority: Viranomainen
filing.case_number: Diaarinumero
filing.officer: Käsittelijä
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
