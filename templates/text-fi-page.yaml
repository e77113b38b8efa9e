# The frame
web.language: Kieli
web.jobs: Tehtävät
web.job.check: Tarkastus
web.job.design: Suunnittelu
web.job.stats: Tilastot
web.steps: Vaiheet
web.next: "Seuraava: {step}"
web.start_over: Aloita alusta
web.start_over_sure: Poistetaanko tämän tehtävän tiedostot, kirjoitetut hinnastot ja valinnat?
web.try_example: Kokeile esimerkillä
web.privacy: Tiedostosi pysyvät tällä tietokoneella. Tariffi hävittää kopionsa, kun poistat ne sivulta, kun ohjelma lopetetaan tai {minutes} minuutin kuluttua sivun sulkemisesta.
web.remove: Poista
web.edit: Muokkaa
web.undo: Kumoa
web.cancel: Peruuta
web.done: Valmis
web.use: Käytä
web.automatic: Automaattinen
web.quoted: ”{text}”

# What an empty screen says; the steps have | between them
web.welcome.check: Onko korotus korotuskaton rajoissa?
web.welcome.check.steps: Lisää uusi hinnasto ja sitä edeltävien kahden vuoden hinnastot. Usean verkonhaltijan hinnastot seulotaan kerralla. | Paina Tarkasta. | Lue tulos ja lataa raportti.
web.welcome.design: Millaiset hinnat korotuskatto sallii?
web.welcome.design.steps: Lisää kahden viime vuoden hinnastot. | Tee luonnos. Sen tulos näkyy tässä sitä mukaa kuin kirjoitat. | Valitse tavoite, niin Tariffi etsii hinnat. | Katso, kuka maksaa enemmän ja kuka vähemmän.
web.welcome.goal: Anna Tariffin etsiä hinnat
web.welcome.goal.steps: Valitse tavoite. Tuottotavoitteeseen tarvitaan asiakasmäärät. | Lukitse hinnat, jotka eivät saa muuttua. | Paina Etsi hinnat ja lataa uusi hinnasto.
web.welcome.impact: Kuka maksaa enemmän ja kuka vähemmän?
web.welcome.impact.steps: Korotuskatto suojaa ryhmän keskiarvoa. Valitse, kenen laskuja ryhmien sisällä tarkastellaan. | Paina Näytä vaikutukset.
web.welcome.stats: Mitä sähkönsiirto maksaa eri verkoissa?
web.welcome.stats.steps: Lisää verkonhaltijoiden hinnastot miltä tahansa päiviltä. | Lisää asiakasmäärät, jos keskiarvot painotetaan. | Paina Laadi tilasto ja lataa julkaisu aineistoineen.

# The jobs' screens
web.check.lists: Hinnastot
web.check.basis: Kenen laskut
web.check.rules: Asetukset
web.check.start: Tarkasta
web.help.check_lists: Yhden verkonhaltijan hinnastot tarkastetaan, usean seulotaan.
web.counts_for_refunds: Asiakasmäärät palautuksia ja yhdistymisiä varten
web.back_to_all: Takaisin kaikkiin verkonhaltijoihin
web.design.lists: Nykyiset hinnastot
web.design.draft: Luonnos
web.design.goal: Tavoite
web.design.impact: Kuka maksaa
web.design.start: Etsi hinnat
web.design.limits: "Lukitut ja rajatut hinnat: {count}"
web.design.who_pays: Katso, kuka maksaa
web.design.as_draft: Jatka näillä hinnoilla luonnoksena
web.help.design_lists: Hinnastot, jotka ovat olleet voimassa kahden viime vuoden aikana.
web.draft_start: Luonnoksen pohja
web.draft_copy: Kopio hinnastosta {list}
web.draft_latest: "{list} on luonnos"
web.draft_empty: Tyhjä hinnasto
web.draft_name: luonnos.yaml
web.preview: Luonnos sellaisenaan korotuskattoon verrattuna
web.cannot_check: Luonnosta ei voi vielä tarkastaa
web.mend_draft: Täytä tai korjaa luonnoksen merkityt kentät.
web.designed_prices: Uudet hinnat
web.path_steps: Vuosittaiset hinnastot
web.path_found: Luonnoksen hintoihin päästään {date}. Hinnastoja on luonnos mukaan lukien {count}.
web.impact.start: Näytä vaikutukset
web.impact_of_draft: Luonnosta verrataan uusimpaan nykyiseen hinnastoon.
web.help.stats_lists: Minkä tahansa verkonhaltijoiden ja päivien hinnastot.
web.stats.weights: Painot
web.stats.start: Laadi tilasto

# Files
web.choose_many: Valitse tiedostot…
web.choose_one: Valitse tiedosto…
web.drop_many: "tai pudota tiedostot tai kansiot tähän: {suffixes}, kukin enintään {mb} Mt"
web.drop_one: "tai pudota se tähän: {suffixes}, enintään {mb} Mt"
web.file_count: "Tiedostoja: {count}"
web.sending: Lisätään tiedostoja
web.replaced: "{name} korvattiin."
web.removed: "{name} poistettiin."
web.type_list: Kirjoita hinnasto
web.type_next: Kirjoita seuraava kopion pohjalta
web.typed_name: hinnasto.yaml
web.template: Lataa tyhjä työkirja
web.template_name: hinnat.xlsx
web.pick: Valmiit hinnastot…
web.offered: Valmiit hinnastot
web.price_list: Hinnasto
web.help.offered: Tariffin käynnistyksessä annetut hinnastot ja esimerkit.
web.unfinished: Hinnasto on kesken. Muokkaamalla näet, mitä puuttuu.
web.more_faults: "Muita virheitä: {count}"
web.series_named: Hintasarja ”{name}”
web.help.series: "Sarakkeet: timestamp ja price maksun yksikössä."
web.own_models: Oma mallitiedosto
web.models_simulated: Nämä tyyppikäyttäjät ovat simuloituja eivätkä virallisia malleja.
web.type_counts: Kirjoita määrät
web.counts_name: asiakkaat.csv

# Choices. A field has the name of the command's flag, for which it stands in messages
web.field.lists: Hinnastot
web.field.draft: Luonnos
web.field.models: Mallitiedosto
web.field.customers: Asiakasmäärät
web.help.customers: "Sarakkeet: Asiakkaita sekä Tyyppikäyttäjä, Verkonhaltija tai molemmat. Otsikot voivat olla myös ruotsiksi tai englanniksi."
web.field.series: Hintasarja
web.field.figure: Sopimusten suureet
web.help.figure: Sama kaikille kuluttajille. Jos kenttä on tyhjä, käytetään kunkin omaa arvoa tai edullisinta tasoa.
web.field.meters: Mittaustiedostot
web.field.consumers: Käyttöpaikkataulukko
web.help.consumers: "Valinnainen: kullekin mittarille rivi. Sarakkeet: Käyttöpaikka sekä Ryhmä, Sulake tai Tuote."
web.field.basis: Kenen laskut
web.choice.basis.types: Tyyppikäyttäjät
web.choice.basis.meters: Todelliset mittarit
web.field.one_operator: Hinnastot ovat saman verkonhaltijan, vaikka nimet eroavat
web.field.cap: Korotuskatto, %
web.hint.cap: lain mukaan
web.field.types: Vain nämä ryhmät
web.hint.types: kaikki tai esim. 1–3, 6
web.field.assign: Maksettava tuote
web.hint.assign: Hinnastossa nimetty
web.choice.assign.cheapest: Edullisin
web.field.day: Hintojen päivä
web.hint.day: uusimman hinnaston päivä
web.field.households: Kotitalouksia edustavat tyypit
web.hint.households: mallien mukaan tai 1–3, 6
web.field.goal: Tavoite
web.choice.goal.highest: Korkeimmat hinnat, jotka korotuskatto sallii
web.help.goal.highest: Kaikki luonnoksen hinnat kerrotaan samalla kertoimella.
web.choice.goal.neutral: Sama tuotto kuin nyt
web.choice.goal.revenue: Tuottotavoite
web.help.goal.revenue: Kummassakin hinnat pysyvät niin lähellä luonnosta kuin katto sallii.
web.choice.goal.path: Vuosittaiset askelet luonnokseen
web.field.revenue: Vuosituotto ilman veroja
web.hint.revenue: esim. 12 500 000
web.field.decimals: Desimaaleja hinnoissa
web.hint.decimals: kuten hinnastoissa
web.field.locked: Lukitse
web.field.low: Vähintään
web.field.high: Enintään
web.field.any_load: Lainmukaiset asiakkaiden kuormituksesta riippumatta
web.help.any_load: Hinnat eivät silloin perustu malliin, mutta ne voivat olla paljon alemmat.
web.field.prices: Mitkä hinnat
web.choice.prices.designed: Tavoitteelle löydetyt hinnat
web.choice.prices.draft: Luonnos sellaisenaan
web.field.revenue_neutral: Skaalaa hinnat ensin entiseen tuottoon
web.help.revenue_neutral: Näin näkyy pelkän rakenteen vaikutus.
web.field.excel: CSV Exceliä varten

# Meters
web.field.timezone: Lukemien aikavyöhyke
web.hint.timezone: jos tiedosto ei kerro
web.field.group_by: Ryhmät
web.one_group: Kaikki mittarit yhdessä
web.field.per_meter: Kukin mittari erikseen
web.by_column: Sarakkeen {column} mukaan
web.field.product: Tuote
web.hint.product: Ainoa tai taulukon mukaan
web.field.fuse: Pääsulake
web.hint.fuse: taulukosta tai esim. 3x25
web.more_meters: Lisää mittareista
web.field.new_product: Tuote uudessa hinnastossa
web.hint.new_product: Sama
web.field.first_day: Käytettävien lukemien alkupäivä
web.hint.first_day: esim. 1.1.2025
web.field.tax_class: Sähköveroluokka
web.hint.tax_class: I
web.choice.tax_class.2: II
web.field.max_missing: Puuttuvia lukemia enintään, %
web.hint.max_missing: "10"
web.reading: Tiedostojen lukutapa
web.help.reading: Tariffi päättelee nämä itse. Täytä vain, jos ilmoitus pyytää.
web.field.unit: Yksikkö
web.field.timestamps: Aikaleima tarkoittaa
web.choice.timestamps.start: Jakson alkua (start)
web.choice.timestamps.end: Jakson loppua (end)
web.field.interval: Mittausjakson pituus
web.field.date_order: Päivämäärän järjestys
web.choice.date_order.dmy: Päivä ensin (dmy)
web.choice.date_order.mdy: Kuukausi ensin (mdy)
web.field.decimal: Desimaalierotin
web.choice.decimal.point: Piste (point)
web.choice.decimal.comma: Pilkku (comma)
web.field.separator: Sarake-erotin
web.field.encoding: Merkistö
web.field.sheet: Työkirjan taulukko
web.field.header_row: Otsikkorivi
web.field.layout: Asettelu
web.choice.layout.long: Rivi lukemaa kohti (long)
web.choice.layout.wide: Sarake mittaria kohti (wide)
web.choice.layout.daily: Rivi päivää kohti (daily)
web.field.time_column: Aikasarake
web.field.id_column: Mittaritunnusten sarake
web.field.value_column: Otetun energian sarake
web.field.export_column: Syötetyn energian sarake
web.field.reactive_column: Loisenergian sarake
web.field.meter_id: Tunnuksettomien lukemien tunnus
web.field.negative: Negatiiviset lukemat ovat
web.choice.missing: Puuttuvia (missing)
web.choice.negative.zero: Nollia (zero)
web.choice.negative.export: Verkkoon syöttöä (export)
web.field.zeros_missing: Vuorokausi nollia on puuttuvaa tietoa
web.field.ignore_column: Ohitettava sarake
web.field.direction_column: Suunnan sarake
web.field.export_code: Syötetyn energian koodi
web.field.register_column: Yhteenlaskettavien rekisterien sarake
web.field.readings: Arvot ovat
web.choice.readings.intervals: Jaksokohtaisia (intervals)
web.choice.readings.totals: Kumulatiivisia (totals)
web.field.production_point: Tuotantopaikka=kulutuspaikka
web.field.swap_reactive: Vaihda loisenergian suunnat
web.field.implausible: Mahdottomat arvot ovat
web.choice.implausible.keep: Mukana (keep)

# Long work and results
web.progress: Edistyminen
web.step.waiting: Odotetaan muuta työtä…
web.step.starting: Aloitetaan…
web.step.calculating: Lasketaan…
web.step.reading_files: Luetaan tiedostoja…
web.step.checking_meters: Tarkastetaan mittareita…
web.step.checking_operators: Tarkastetaan verkonhaltijoita…
web.step.writing: Kirjoitetaan…
web.cancelled: Peruutettu.
web.result: Tulos
web.stale: Tiedostot tai valinnat ovat muuttuneet tämän tuloksen jälkeen. Laske se uudelleen.
web.refused: Tätä ei voi vielä tehdä
web.left_out: Jätetty pois virheiden vuoksi
web.doubts: Epäilyt hinnastoista
web.warnings: Huomautukset
web.more: "{count} lisää"
web.more_rows: Vain ensimmäiset {count} riviä näytetään. Työkirjassa ovat kaikki.
web.bars: Katkoviiva on korotuskatto, ja palkin alla oleva ohut viiva on vaihteluväli kaikilla kuormituksilla. Summat ovat asiakkaan verollisia vuosimaksuja; avaamalla rivin näet erittelyn.
web.group: Asiakasryhmä
web.against_cap: Kattoon nähden
web.before: Ennen
web.after: Jälkeen
web.change: "%"
web.verdict: Tulos
web.basis: Peruste
web.charge: Maksu
web.points: Vaikutus, %-yks.
web.download: Lataa
web.save.pdf: PDF-raportti
web.save.xlsx: Taulukot Exceliin
web.save.html: HTML
web.save.csv: CSV
web.save.meters: CSV mittareittain
web.save.consumers: CSV kuluttajittain
web.save.named: "{name}"
web.save.prices: Hintatyökirja
web.save.yaml: YAML
web.save.yamls: YAML-tiedostot
web.saved: "{name} on latauksissasi."
web.no_pdf: Raportti tallennettiin HTML-muodossa, koska PDF:ää ei saatu tehtyä Pangolla, Edgellä, Chromella eikä Chromiumilla. Tulosta se selaimesta.
web.filing: Raportin tunnistetiedot
web.filing_empty: Viranomainen, diaarinumero ja käsittelijä raporttiin

# Refusals
web.no_lists: Hinnastot puuttuvat. Lisää ne.
web.no_current: Nykyinen hinnasto puuttuu. Lisää se.
web.no_draft: Luonnosta ei vielä ole.
web.no_meters: Lukemat puuttuvat. Lisää mittaustiedostot.
web.no_customers: Tuoton laskemiseen tarvitaan kunkin tyypin asiakasmäärä. Lisää taulukko tai kirjoita määrät.
web.whose_customers: Taulukko ei kerro, kenen asiakkaita nämä ovat. Lisää sarake ”Verkonhaltija”.
web.meters_of_one: Mittarit tarkastetaan verkonhaltija kerrallaan. Poista muiden hinnastot.
web.lists_of_one: Työkirjassa on useita verkonhaltijoita. Poista muiden hinnastojen valinnat.
web.impact_of_one: Luonnos yhdistää useita verkonhaltijoita. Käytä yhden nykyisiä hinnastoja kerrallaan.
web.bad_decimals: Kirjoita kokonaisluku väliltä 0–{most}.
web.bad_value: ”{value}” ei käy tähän.
web.whole_number: Kirjoita kokonaisluku.
web.wrong_suffix: "Tällainen tiedosto ei käy tähän. Käytä jotakin näistä: {suffixes}."
web.too_large: Tiedosto ylittää {mb} megatavun rajan.
web.too_many: Tariffi säilyttää kerrallaan enintään {files} tiedostoa ja {mb} megatavua. Poista ensin joitakin.
web.only_one: Tähän käy vain yksi tiedosto.
web.no_files: Sopivaa tiedostoa ei löytynyt.
web.not_sent: Tiedostoa ei voitu lisätä. Sulje se muista ohjelmista ja varmista, että Tariffi on käynnissä.
web.not_stored: Tiedostoa ei voitu tallentaa ({reason}). Tarkista vapaa levytila.
web.expired: Tariffi on hävittänyt kopionsa tiedostosta. Lisää tiedosto uudelleen.
web.too_busy: Jonossa on liikaa töitä. Yritä hetken kuluttua uudelleen.
web.stopped: Työ keskeytyi. Tiedosto on ehkä poistettu tai muisti on loppunut.
web.fault: Tariffi epäonnistui ({error}). Vika on ohjelmassa; tarkemmat tiedot ovat ikkunassa, jossa se on käynnissä.
web.no_server: Tariffi ei vastaa. Käynnistä se uudelleen; kirjoittamasi tiedot säilyvät.
web.failed: Pyyntö epäonnistui ({status}).

# The editor of a list
web.editor: Muokkaustapa
web.forms: Lomake
web.line: Rivi
web.save_workbook: Tallenna Exceliin
web.save_yaml: Tallenna YAML
web.no_form: Lomake ei voi näyttää tätä hinnastoa hukkaamatta osaa siitä. Korjaa se ensin YAML-välilehdellä.
web.faults_to_mend: "Korjattavaa: {count}"
web.fill_in: Täytä tämä.
web.give_name: Anna tälle nimi.
web.is_empty: Tässä ei ole vielä mitään. Lisää jotakin tai täytä jokin kenttä.
web.kept_as_is: (säilyy sellaisenaan)
web.none_yet: Valittavia ei vielä ole.
web.all_year: koko vuosi
web.name: Nimi
web.copy: Kopioi tuote
web.more_fields: Lisää asetuksia
web.more.list: Verot, pyhäpäivät ja muut
web.more.products: Valintaehdot ja muut
web.with_details: Anna tarkemmin
web.without_details: Käytä valmista
web.add_named: "Lisää: {name}"
web.add_chosen: Lisää valittu maksu
web.other_charge: Muu maksulaji
web.add.row: Rivi
web.add.rule: Muitakin aikoja
web.add.products: Tuote
web.add.periods: Aikajakso
web.add.by_fuse: Sulake
web.add.weights: Paino
web.new.products: yleissiirto
web.new.periods: jakso
web.new.fixed: perusmaksu
web.new.energy: energiamaksu
web.new.demand: tehomaksu
web.new.reactive: loistehomaksu
web.new.export: verkkoonsyöttö
web.new.percent: prosenttierä
web.new.minimum_bill: vähimmäismaksu
web.row_name.by_fuse: Pääsulake
web.row_name.weights: Aikajakso
web.row_value.weights: Kerroin
web.scale: Hinnoittelu
web.choice.scale.price: Yksi hinta
web.choice.scale.by_fuse: Pääsulake
web.choice.scale.bands: Kaistat
web.choice.scale.steps: Portaat
web.choice.scale.tiers: Lohkot
web.choice.type.fixed: Perusmaksu
web.choice.type.energy: Energiamaksu
web.choice.type.demand: Tehomaksu
web.choice.type.reactive: Loistehomaksu
web.choice.type.export: Verkkoon syöttö
web.choice.type.percent: Prosenttierä
web.choice.type.minimum_bill: Vähimmäislasku
web.unit.EUR/month: €/kk
web.unit.EUR/year: €/v
web.unit.EUR/day: €/vrk
web.unit.c/kWh: snt/kWh
web.unit.EUR/kW/month: €/kW/kk
web.unit.EUR/kvar/month: €/kvar/kk

# A list's keys: key is the label, about the help, and like an example or the default. A key without a label shows its own name
web.key.format: Muodon versio
web.key.operator: Verkonhaltija
web.key.valid_from: Voimassa alkaen
web.like.list.valid_from: esim. 1.1.2026
web.key.valid_until: Viimeinen päivä
web.key.succeeds: Yhdistyneet verkonhaltijat
web.key.currency: Valuutta
web.like.currency: EUR
web.key.timezone: Aikavyöhyke
web.like.timezone: Europe/Helsinki
web.key.clock: Kellonaika
web.choice.clock.local: Kesäaika mukana
web.choice.clock.standard: Normaaliaika läpi vuoden
web.key.holidays: Pyhäpäivät
web.like.list.holidays: FI
web.choice.holidays.include: Kuten muut päivät
web.choice.holidays.exclude: Eivät kuulu jaksoon
web.choice.holidays.only: Vain pyhäpäivät
web.key.country: Maa
web.key.add: Lisätyt päivät
web.like.add: esim. 12-24
web.key.remove: Poistetut päivät
web.key.taxes: Verot
web.choice.taxes.FI: Suomen verot
web.choice.taxes.none: Ei veroja
web.key.vat_pct: Arvonlisävero, %
web.key.taxes.energy: Energiaverot
web.key.prices_include: Kirjoitettuihin hintoihin sisältyy
web.choice.prices_include.vat: Arvonlisävero
web.choice.prices_include.energy_tax: Sähkövero
web.key.source: Lähde
web.key.omitted: Pois jätetyt tariffin osat
web.key.periods: Aikajaksot
web.about.periods: Ajasta riippuvia hintoja varten. Jakson kaikkien kenttien on toteuduttava yhtä aikaa.
web.key.hours: Kellonajat
web.like.hours: esim. 7-22
web.key.days: Viikonpäivät
web.like.days: esim. ma-la
web.key.dates: Päivämäärät
web.like.dates: esim. 1.11.-31.3.
web.key.months: Kuukaudet
web.like.periods.months: esim. 11-3
web.key.not: Näiden jaksojen ulkopuolella
web.key.products: Tuotteet
web.key.name: Nimi raporteissa
web.key.type_consumers: Tyyppikäyttäjät
web.key.only_for: Valittavissa vain tyypeille
web.key.min_fuse: Pienin pääsulake
web.key.max_fuse: Suurin pääsulake
web.key.voltage: Jännitetaso
web.choice.voltage.low: Pienjännite
web.choice.voltage.medium: Keskijännite
web.choice.voltage.high: Suurjännite
web.key.charges: Maksut
web.key.type: Maksulaji
web.key.unit: Yksikkö
web.key.price: Hinta
web.key.percent.price: Prosenttia
web.about.percent.price: Alennus on negatiivinen.
web.key.by_fuse: Hinnat pääsulakkeittain
web.key.bands: Kaistat
web.about.bands: Rivi, jolle määrä osuu, antaa kiinteän maksun, joten yksikkö on rahaa aikaa kohti. Viimeisellä rivillä ei ole ylärajaa.
web.key.steps: Portaat
web.about.steps: Sen rivin hinta, jolle määrä osuu, koskee koko määrää. Viimeisellä rivillä ei ole ylärajaa.
web.key.tiers: Lohkot
web.about.tiers: Kukin osuus maksaa oman rivinsä hinnan. Viimeisellä rivillä ei ole ylärajaa.
web.key.up_to: Enintään
web.key.below: tai alle
web.key.cap_exempt: Päättyminen ei ole korotus
web.about.cap_exempt: Määräaikaiselle alennukselle.
web.choice.cap_exempt.confirmation: Viraston vahvistama
web.choice.cap_exempt.surplus: Ylijäämän palautus
web.choice.true: Kyllä
web.choice.false: Ei
web.key.period: Aikajakso
web.like.period: Aina
web.key.per: Rivien laskentajakso
web.choice.hour: Tunti
web.choice.day: Vuorokausi
web.choice.week: Viikko
web.choice.month: Kuukausi
web.choice.year: Vuosi
web.key.shared_with: Yhteiset rivit näiden kanssa
web.key.rows_per: Rivien rajojen jakaja
web.key.threshold: Maksuton osa, kW
web.key.minimum: Vähimmäisteho, kW
web.key.peak: Huipputehon määritys
web.about.peak: Jos mitään ei täytetä, se on kuukauden suurin tuntiteho.
web.key.interval: Mittausjakso
web.like.interval: 60min
web.key.weights: Painot aikajaksoittain
web.key.over: Tarkastelujakso
web.like.over: month
web.about.over: month, year tai esim. 12 months
web.key.one_per: Vain yksi arvo jaksolta
web.key.floor: Kukin arvo vähintään, kW
web.key.highest: Suurimpien arvojen määrä
web.like.highest: "1"
web.key.take: Niistä otetaan
web.choice.take.mean: Keskiarvo
web.choice.take.lowest: Pienin
web.key.ratchet: Alaraja aiemmista kuukausista
web.key.share_pct: Osuus, %
web.key.ratchet.months: Kuukausien määrä
web.key.applies_in: Vain jakson kuukausina
web.key.direction: Suunta
web.choice.direction.import: Otto
web.choice.direction.export: Anto
web.choice.direction.both: Molemmat
web.choice.direction.inductive: Induktiivinen
web.choice.direction.capacitive: Kapasitiivinen
web.key.free_share_pct: Ilmaisosuus, %
web.key.free_share_of: Ilmaisosuuden peruste
web.key.ignore_highest: Ohitettavia huippuja
web.key.of: Näistä maksuista
web.about.minimum_bill.of: Jos mitään ei valita, kaikista muista.
web.key.netting: Netotus
web.about.netting: Jakso, jonka sisällä otto ja syöttö kumoavat toisensa.
web.like.netting: esim. 15min
web.key.named_days: Yksittäiset päivät
web.key.parameters: Sopimuskohtaiset suureet
web.about.parameters: Nimiä, kuten tilausteho_kw, joita maksussa voi käyttää luvun sijasta.
web.choice.type.contract: Tilausteho
web.choice.type.overrun: Ylitysmaksu
web.choice.type.maximum_bill: Enimmäislasku
web.new.contract: tilaustehomaksu
web.new.overrun: ylitysmaksu
web.new.maximum_bill: enimmäismaksu
web.key.contract.of: Sopimuksen suure
web.about.contract.of: Jokin tuotteen sopimuskohtaisista suureista.
web.about.maximum_bill.of: Jos mitään ei valita, kaikista muista.
web.key.maximum_bill.per: kWh-kohtaisen katon jakso
web.key.maximum_bill.energy: Laskettava energia
web.choice.energy.drawn: Otto
web.choice.energy.fed_in: Syöttö
web.key.overrun.threshold: Raja
web.key.sum: Hinnoiteltava suure
web.choice.sum.root_of_squares: Neliösumman neliöjuuri
web.choice.sum.excess: Ylitysten summa
web.choice.sum.time: Ylityksen kesto
web.key.apparent: Raja on kVA:na
web.key.factor: Kerroin
web.key.weights_by: Paino määräytyy
web.choice.weights_by.interval: Kunkin lukeman mukaan
web.choice.weights_by.monday: Viikon maanantain mukaan
web.key.billed_from: Laskutusvuoden alkukuu
web.key.year_from: Mittausvuoden alkukuu
web.choice.take.sum: Summa
web.key.each_above: Kunkin huipun maksuton osa, kW
web.about.each_above: Kun kaikki huiput lasketaan yhteen.
web.key.round_up_to: Pyöristys ylöspäin, kW
web.choice.scale.by_utilisation: Käyttöaika
web.key.by_utilisation: Hinnat huipunkäyttöajan mukaan
web.about.by_utilisation: Tunnit ovat vuosienergia jaettuna huipputeholla. Viimeisellä rivillä ei ole ylärajaa.
web.key.series: Hintasarja
web.like.series: esim. spot
web.key.energy.share_pct: Osuus hintasarjasta, %
web.key.export.share_pct: Osuus hintasarjasta, %
web.key.stacks: Muiden energiamaksujen lisäksi
web.choice.rows_per.kW/day: kW ja vuorokausi
web.unit.EUR/kW/year: €/kW/v
web.like.taxes: "Oletus: Suomi"
web.key.vat_free: Vapautettu arvonlisäverosta
web.other_tab: "Kullakin välilehdellä on omat tiedostonsa ja hinnastonsa."
web.closed_tab: "Avaa suljetun välilehden työ"
web.remedy.start_from_template: "Paina ”{template}” ja täytä työkirja."
web.remedy.copy_from_template: "Paina ”{template}” ja kopioi se sieltä."
web.remedy.add_or_template: "Lisää se, tai paina ”{template}” ja täytä työkirja."
web.remedy.fill_in: "Täytä se."
web.remedy.right_file: "Tarkista, että tiedosto on oikea. Esimerkkejä on kohdassa ”{ready}”."
web.remedy.screen_all: "Poista muiden verkonhaltijoiden hinnastojen valinnat tai seulo ne kaikki."
web.step.pricing_operators: "Lasketaan verkonhaltijoiden hintoja…"
