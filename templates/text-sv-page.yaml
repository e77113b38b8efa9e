# The frame
web.language: Språk
web.jobs: Uppgifter
web.job.check: Granskning
web.job.design: Planering
web.job.stats: Statistik
web.steps: Steg
web.next: "Nästa: {step}"
web.start_over: Börja om
web.start_over_sure: Vill du ta bort den här uppgiftens filer, inskrivna prislistor och val?
web.try_example: Prova med ett exempel
web.privacy: Dina filer stannar på den här datorn. Tariffi raderar sina kopior när du tar bort dem, när programmet avslutas eller {minutes} minuter efter att sidan har stängts.
web.remove: Ta bort
web.edit: Redigera
web.undo: Ångra
web.cancel: Avbryt
web.done: Klar
web.use: Använd
web.automatic: Automatiskt
web.quoted: ”{text}”

# What an empty screen says; the steps have | between them
web.welcome.check: Ryms höjningen under höjningstaket?
web.welcome.check.steps: Lägg till den nya prislistan och listorna för de två föregående åren. För flera nätinnehavare får du en översikt. | Tryck på Granska. | Läs resultatet och ladda ner rapporten.
web.welcome.design: Vilka priser tillåter höjningstaket?
web.welcome.design.steps: Lägg till de två senaste årens prislistor. | Gör ett utkast. Resultatet visas här medan du skriver. | Välj ett mål, så söker Tariffi priserna. | Se vem som betalar mer och vem som betalar mindre.
web.welcome.goal: Låt Tariffi söka priserna
web.welcome.goal.steps: Välj ett mål. För ett intäktsmål behövs kundantalen. | Lås de priser som inte får ändras. | Tryck på Sök priserna och ladda ner den nya prislistan.
web.welcome.impact: Vem betalar mer och vem mindre?
web.welcome.impact.steps: Höjningstaket skyddar gruppens medeltal. Välj vems fakturor som ska studeras inom grupperna. | Tryck på Visa effekterna.
web.welcome.stats: Vad kostar elöverföringen i olika nät?
web.welcome.stats.steps: Lägg till nätinnehavarnas prislistor, från vilka datum som helst. | Lägg till kundantal, om medeltalen ska vägas. | Tryck på Sammanställ och ladda ner publikationen med dess data.

# The jobs' screens
web.check.lists: Prislistor
web.check.basis: Vems fakturor
web.check.rules: Inställningar
web.check.start: Granska
web.help.check_lists: En nätinnehavares listor granskas, och för flera görs en översikt.
web.counts_for_refunds: Kundantal, för återbetalningar och fusioner
web.back_to_all: Tillbaka till alla nätinnehavare
web.design.lists: Gällande listor
web.design.draft: Utkast
web.design.goal: Mål
web.design.impact: Vem betalar
web.design.start: Sök priserna
web.design.limits: "Låsta och begränsade priser: {count}"
web.design.who_pays: Se vem som betalar
web.design.as_draft: Fortsätt med de här priserna som utkast
web.help.design_lists: De prislistor som har gällt under de två senaste åren.
web.draft_start: Utkastets utgångspunkt
web.draft_copy: En kopia av {list}
web.draft_latest: "{list} är utkastet"
web.draft_empty: En tom prislista
web.draft_name: utkast.yaml
web.preview: Utkastet som sådant, jämfört med höjningstaket
web.cannot_check: Utkastet kan inte granskas ännu
web.mend_draft: Fyll i eller rätta de markerade fälten i utkastet.
web.designed_prices: De nya priserna
web.path_steps: De årliga prislistorna
web.path_found: "Utkastets priser nås {date}. Antal prislistor, utkastet medräknat: {count}."
web.impact.start: Visa effekterna
web.impact_of_draft: Utkastet jämförs med den senaste gällande prislistan.
web.help.stats_lists: Prislistor från vilka nätinnehavare och datum som helst.
web.stats.weights: Vikter
web.stats.start: Sammanställ

# Files
web.choose_many: Välj filer…
web.choose_one: Välj en fil…
web.drop_many: "eller släpp filer eller mappar här: {suffixes}, högst {mb} MB var"
web.drop_one: "eller släpp den här: {suffixes}, högst {mb} MB"
web.file_count: "Filer: {count}"
web.sending: Lägger till filer
web.replaced: "{name} ersattes."
web.removed: "{name} togs bort."
web.type_list: Skriv in en lista
web.type_next: Skriv nästa utifrån en kopia
web.typed_name: prislista.yaml
web.template: Hämta en tom arbetsbok
web.template_name: priser.xlsx
web.pick: Färdiga listor…
web.offered: Färdiga prislistor
web.price_list: Prislista
web.help.offered: De prislistor som Tariffi startades med, och dess exempel.
web.unfinished: Prislistan är ofullständig. Redigera den för att se vad som fattas.
web.more_faults: "Övriga fel: {count}"
web.series_named: Prisserien ”{name}”
web.help.series: "Kolumner: timestamp och price, i avgiftens enhet."
web.own_models: Egen modellfil
web.models_simulated: De här typanvändarna är simulerade, inte de officiella modellerna.
web.type_counts: Skriv in antalen
web.counts_name: kunder.csv

# Choices. A field has the name of the command's flag, for which it stands in messages
web.field.lists: Prislistor
web.field.draft: Utkast
web.field.models: Modellfil
web.field.customers: Kundantal
web.help.customers: "Kolumner: Kunder samt Typanvändare, Nätinnehavare eller båda. Rubrikerna kan också vara på finska eller engelska."
web.field.series: Prisserie
web.field.figure: Avtalens storheter
web.help.figure: Samma för alla förbrukare. Om ett fält är tomt används vars och ens eget värde, eller annars den förmånligaste nivån.
web.field.meters: Mätvärdesfiler
web.field.consumers: Förbrukartabell
web.help.consumers: "Valfri: en rad för varje mätare. Kolumner: Mätpunkt samt Grupp, Säkring eller Produkt."
web.field.basis: Vems fakturor
web.choice.basis.types: Typanvändare
web.choice.basis.meters: Verkliga mätare
web.field.one_operator: Listorna är samma nätinnehavares, trots att namnen skiljer sig
web.field.cap: Höjningstak, %
web.hint.cap: enligt lagen
web.field.types: Bara dessa grupper
web.hint.types: alla, eller t.ex. 1–3, 6
web.field.assign: Produkt som betalas
web.hint.assign: Den som anges i listan
web.choice.assign.cheapest: Den förmånligaste
web.field.day: Prisernas datum
web.hint.day: senaste listans datum
web.field.households: Typer som är hushåll
web.hint.households: enligt modellerna, eller 1–3, 6
web.field.goal: Mål
web.choice.goal.highest: De högsta priser som höjningstaket tillåter
web.help.goal.highest: Utkastets alla priser multipliceras med samma faktor.
web.choice.goal.neutral: Samma intäkt som nu
web.choice.goal.revenue: Ett intäktsmål
web.help.goal.revenue: I båda fallen hålls priserna så nära utkastet som taket tillåter.
web.choice.goal.path: Årliga steg fram till utkastet
web.field.revenue: Årsintäkt utan skatter
web.hint.revenue: t.ex. 12 500 000
web.field.decimals: Decimaler i priserna
web.hint.decimals: som i prislistor
web.field.locked: Lås
web.field.low: Minst
web.field.high: Högst
web.field.any_load: Lagliga oberoende av kundernas belastning
web.help.any_load: Priserna bygger då inte på någon modell, men kan bli mycket lägre.
web.field.prices: Vilka priser
web.choice.prices.designed: Priserna som hittades för målet
web.choice.prices.draft: Utkastet som sådant
web.field.revenue_neutral: Skala först priserna till den gamla intäkten
web.help.revenue_neutral: Då syns effekten av enbart strukturen.
web.field.excel: CSV för Excel

# Meters
web.field.timezone: Mätvärdenas tidszon
web.hint.timezone: om filen inte anger den
web.field.group_by: Grupper
web.one_group: Alla mätare tillsammans
web.field.per_meter: Varje mätare för sig
web.by_column: Enligt kolumnen {column}
web.field.product: Produkt
web.hint.product: Den enda, eller enligt tabellen
web.field.fuse: Huvudsäkring
web.hint.fuse: ur tabellen, eller t.ex. 3x25
web.more_meters: Mer om mätarna
web.field.new_product: Produkt i den nya listan
web.hint.new_product: Samma
web.field.first_day: Första dag för mätvärdena
web.hint.first_day: t.ex. 1.1.2025
web.field.tax_class: Elskatteklass
web.hint.tax_class: I
web.choice.tax_class.2: II
web.field.max_missing: Högsta andel saknade värden, %
web.hint.max_missing: "10"
web.reading: Hur filerna läses
web.help.reading: Tariffi avgör dessa självt. Fyll i bara om ett meddelande ber om det.
web.field.unit: Enhet
web.field.timestamps: Tidsstämpeln anger
web.choice.timestamps.start: Periodens början (start)
web.choice.timestamps.end: Periodens slut (end)
web.field.interval: Mätperiodens längd
web.field.date_order: Datumets ordning
web.choice.date_order.dmy: Dagen först (dmy)
web.choice.date_order.mdy: Månaden först (mdy)
web.field.decimal: Decimaltecken
web.choice.decimal.point: Punkt (point)
web.choice.decimal.comma: Komma (comma)
web.field.separator: Kolumnavgränsare
web.field.encoding: Teckenkodning
web.field.sheet: Blad
web.field.header_row: Rubrikrad
web.field.layout: Uppställning
web.choice.layout.long: En rad per mätvärde (long)
web.choice.layout.wide: En kolumn per mätare (wide)
web.choice.layout.daily: En rad per dag (daily)
web.field.time_column: Tidskolumn
web.field.id_column: Kolumn för mätar-id
web.field.value_column: Kolumn för uttagen energi
web.field.export_column: Kolumn för inmatad energi
web.field.reactive_column: Kolumn för reaktiv energi
web.field.meter_id: Id för mätvärden som saknar id
web.field.negative: Negativa värden är
web.choice.missing: Saknade (missing)
web.choice.negative.zero: Noll (zero)
web.choice.negative.export: Inmatning (export)
web.field.zeros_missing: Ett dygn med nollor räknas som saknat
web.field.ignore_column: Kolumn som hoppas över
web.field.direction_column: Kolumn för riktning
web.field.export_code: Kod för inmatad energi
web.field.register_column: Kolumn för register som summeras
web.field.readings: Värdena är
web.choice.readings.intervals: Per period (intervals)
web.choice.readings.totals: Mätarställningar (totals)
web.field.production_point: Produktionsplats=förbrukningsplats
web.field.swap_reactive: Byt riktning på reaktiv energi
web.field.implausible: Orimliga värden är
web.choice.implausible.keep: Med (keep)

# Long work and results
web.progress: Förlopp
web.step.waiting: Väntar på annat arbete…
web.step.starting: Startar…
web.step.calculating: Beräknar…
web.step.reading_files: Läser filer…
web.step.checking_meters: Granskar mätare…
web.step.checking_operators: Granskar nätinnehavare…
web.step.writing: Skriver…
web.cancelled: Avbrutet.
web.result: Resultat
web.stale: Filerna eller valen har ändrats efter det här resultatet. Beräkna det på nytt.
web.refused: Det här går inte att göra ännu
web.left_out: Utelämnat på grund av fel
web.doubts: Oklarheter i prislistorna
web.warnings: Varningar
web.more: "{count} till"
web.more_rows: Bara de första {count} raderna visas. Arbetsboken har alla.
web.bars: Den streckade linjen är taket, och den tunna linjen under en stapel är spännvidden över alla belastningar. Beloppen är per kund och år, med skatter; öppna en rad för att se dess avgifter.
web.group: Kundgrupp
web.against_cap: Mot taket
web.before: Före
web.after: Efter
web.change: "%"
web.verdict: Resultat
web.basis: Grund
web.charge: Avgift
web.points: Effekt, %-enh.
web.download: Ladda ner
web.save.pdf: PDF-rapport
web.save.xlsx: Tabeller för Excel
web.save.html: HTML
web.save.csv: CSV
web.save.meters: CSV per mätare
web.save.consumers: CSV per förbrukare
web.save.named: "{name}"
web.save.prices: Prisarbetsbok
web.save.yaml: YAML
web.save.yamls: YAML-filer
web.saved: "{name} finns bland dina nedladdningar."
web.no_pdf: Rapporten sparades som HTML, eftersom varken Pango, Edge, Chrome eller Chromium kunde göra en PDF. Skriv ut den från webbläsaren.
web.filing: I rapportens huvud
web.filing_empty: Myndighet, diarienummer och handläggare för rapporten

# Refusals
web.no_lists: Prislistorna saknas. Lägg till dem.
web.no_current: Den gällande prislistan saknas. Lägg till den.
web.no_draft: Det finns inget utkast ännu.
web.no_meters: Mätvärdena saknas. Lägg till mätvärdesfilerna.
web.no_customers: För en intäkt behövs antalet kunder av varje typ. Lägg till en tabell eller skriv in antalen.
web.whose_customers: Tabellen anger inte vems kunder de är. Lägg till kolumnen ”Nätinnehavare”.
web.meters_of_one: Mätare granskas för en nätinnehavare åt gången. Ta bort de andras prislistor.
web.lists_of_one: Arbetsboken har flera nätinnehavare. Avmarkera de andras prislistor.
web.impact_of_one: Utkastet slår ihop flera nätinnehavare. Använd en nätinnehavares gällande listor åt gången.
web.bad_decimals: Skriv ett heltal från 0 till {most}.
web.bad_value: ”{value}” går inte att använda här.
web.whole_number: Skriv ett heltal.
web.wrong_suffix: "En sådan fil går inte att använda här. Använd någon av dessa: {suffixes}."
web.too_large: Filen är större än gränsen på {mb} MB.
web.too_many: Tariffi förvarar högst {files} filer och {mb} MB åt gången. Ta bort några först.
web.only_one: Här går det bara med en fil.
web.no_files: Det fanns ingen fil av rätt slag.
web.not_sent: Filen kunde inte läggas till. Stäng den i andra program och kontrollera att Tariffi är igång.
web.not_stored: Filen kunde inte lagras ({reason}). Kontrollera det lediga diskutrymmet.
web.expired: Tariffi har raderat sin kopia av en fil. Lägg till filen på nytt.
web.too_busy: För mycket arbete väntar. Försök igen om en stund.
web.stopped: Arbetet avbröts. En fil kan ha tagits bort, eller minnet kan ha tagit slut.
web.fault: Tariffi misslyckades ({error}). Felet ligger i programmet; detaljerna finns i fönstret där det körs.
web.no_server: Tariffi svarar inte. Starta det på nytt; det du har skrivit finns kvar.
web.failed: Begäran misslyckades ({status}).

# The editor of a list
web.editor: Redigeringssätt
web.forms: Formulär
web.line: Rad
web.save_workbook: Spara för Excel
web.save_yaml: Spara YAML
web.no_form: Formuläret kan inte visa den här listan utan att en del går förlorad. Rätta den först under YAML.
web.faults_to_mend: "Att rätta: {count}"
web.fill_in: Fyll i det här.
web.give_name: Ge det här ett namn.
web.is_empty: Här finns ännu inget. Lägg till något eller fyll i ett fält.
web.kept_as_is: (bevaras som det är)
web.none_yet: Det finns ännu inga att välja bland.
web.all_year: hela året
web.name: Namn
web.copy: Kopiera produkten
web.more_fields: Fler inställningar
web.more.list: Skatter, helgdagar med mera
web.more.products: Villkor för valet med mera
web.with_details: Ange närmare
web.without_details: Använd en färdig
web.add_named: "Lägg till: {name}"
web.add_chosen: Lägg till den valda avgiften
web.other_charge: Annat slag av avgift
web.add.row: Rad
web.add.rule: Också andra tider
web.add.products: Produkt
web.add.periods: Tidsperiod
web.add.by_fuse: Säkring
web.add.weights: Vikt
web.new.products: allmän
web.new.periods: period
web.new.fixed: grundavgift
web.new.energy: energiavgift
web.new.demand: effektavgift
web.new.reactive: reaktiv effekt
web.new.export: inmatning
web.new.percent: procentpost
web.new.minimum_bill: minimiavgift
web.row_name.by_fuse: Huvudsäkring
web.row_name.weights: Tidsperiod
web.row_value.weights: Faktor
web.scale: Prissättning
web.choice.scale.price: Ett pris
web.choice.scale.by_fuse: Huvudsäkring
web.choice.scale.bands: Intervall
web.choice.scale.steps: Steg
web.choice.scale.tiers: Block
web.choice.type.fixed: Grundavgift
web.choice.type.energy: Energiavgift
web.choice.type.demand: Effektavgift
web.choice.type.reactive: Reaktiv avgift
web.choice.type.export: Inmatning
web.choice.type.percent: Procentpost
web.choice.type.minimum_bill: Minimifaktura
web.unit.EUR/month: €/mån
web.unit.EUR/year: €/år
web.unit.EUR/day: €/dygn
web.unit.c/kWh: c/kWh
web.unit.EUR/kW/month: €/kW/mån
web.unit.EUR/kvar/month: €/kvar/mån

# A list's keys: key is the label, about the help, and like an example or the default. A key without a label shows its own name
web.key.format: Formatversion
web.key.operator: Nätinnehavare
web.key.valid_from: Gäller från
web.like.list.valid_from: t.ex. 1.1.2026
web.key.valid_until: Sista dag
web.key.succeeds: Tar över kunderna från
web.key.currency: Valuta
web.like.currency: EUR
web.key.timezone: Tidszon
web.like.timezone: Europe/Helsinki
web.key.clock: Klocka
web.choice.clock.local: Med sommartid
web.choice.clock.standard: Normaltid året om
web.key.holidays: Helgdagar
web.like.list.holidays: FI
web.choice.holidays.include: Som andra dagar
web.choice.holidays.exclude: Ingår inte
web.choice.holidays.only: Bara helgdagar
web.key.country: Land
web.key.add: Tillagda dagar
web.like.add: t.ex. 12-24
web.key.remove: Borttagna dagar
web.key.taxes: Skatter
web.choice.taxes.FI: Finlands
web.choice.taxes.none: Inga
web.key.vat_pct: Moms, %
web.key.taxes.energy: Energiskatter
web.key.prices_include: I de inskrivna priserna ingår
web.choice.prices_include.vat: Moms
web.choice.prices_include.energy_tax: Elskatt
web.key.source: Källa
web.key.omitted: Utelämnade delar av tariffen
web.key.periods: Tidsperioder
web.about.periods: För priser som beror på tiden. Periodens alla fält måste gälla samtidigt.
web.key.hours: Klockslag
web.like.hours: t.ex. 7-22
web.key.days: Veckodagar
web.like.days: t.ex. mån-lör
web.key.dates: Datum
web.like.dates: t.ex. 1.11.-31.3.
web.key.months: Månader
web.like.periods.months: t.ex. 11-3
web.key.not: Utanför dessa perioder
web.key.products: Produkter
web.key.name: Namn i rapporter
web.key.type_consumers: Typanvändare
web.key.only_for: Kan väljas bara av
web.key.min_fuse: Minsta huvudsäkring
web.key.max_fuse: Största huvudsäkring
web.key.voltage: Spänningsnivå
web.choice.voltage.low: Lågspänning
web.choice.voltage.medium: Mellanspänning
web.choice.voltage.high: Högspänning
web.key.charges: Avgifter
web.key.type: Slag av avgift
web.key.unit: Enhet
web.key.price: Pris
web.key.percent.price: Procent
web.about.percent.price: Negativt för rabatt.
web.key.by_fuse: Priser per huvudsäkring
web.key.bands: Intervall
web.about.bands: Raden där mängden hamnar ger en fast avgift, så enheten är pengar per tid. Sista raden har ingen övre gräns.
web.key.steps: Steg
web.about.steps: Priset på raden där mängden hamnar gäller hela mängden. Sista raden har ingen övre gräns.
web.key.tiers: Block
web.about.tiers: Varje del betalar sin egen rads pris. Sista raden har ingen övre gräns.
web.key.up_to: Högst
web.key.below: eller under
web.key.cap_exempt: Slutet är ingen höjning
web.about.cap_exempt: För en tidsbunden rabatt.
web.choice.cap_exempt.confirmation: Fastställd av myndigheten
web.choice.cap_exempt.surplus: Återbetalar överskott
web.choice.true: Ja
web.choice.false: Nej
web.key.period: Tidsperiod
web.like.period: Alltid
web.key.per: Raderna gäller per
web.choice.hour: Timme
web.choice.day: Dygn
web.choice.week: Vecka
web.choice.month: Månad
web.choice.year: År
web.key.shared_with: Delar raderna med
web.key.rows_per: Radernas gränser är per
web.key.threshold: Avgiftsfritt, kW
web.key.minimum: Minsta effekt, kW
web.key.peak: Hur toppeffekten bestäms
web.about.peak: Om inget fylls i är den månadens högsta timeffekt.
web.key.interval: Mätperiod
web.like.interval: 60min
web.key.weights: Vikter per tidsperiod
web.key.over: Söks under
web.like.over: month
web.about.over: month, year eller t.ex. 12 months
web.key.one_per: Bara ett värde per
web.key.floor: Varje värde minst, kW
web.key.highest: Antal högsta värden
web.like.highest: "1"
web.key.take: Av dem tas
web.choice.take.mean: Medeltalet
web.choice.take.lowest: Det lägsta
web.key.ratchet: Golv från tidigare månader
web.key.share_pct: Andel, %
web.key.ratchet.months: Antal månader
web.key.applies_in: Bara under månader med
web.key.direction: Riktning
web.choice.direction.import: Uttag
web.choice.direction.export: Inmatning
web.choice.direction.both: Båda
web.choice.direction.inductive: Induktiv
web.choice.direction.capacitive: Kapacitiv
web.key.free_share_pct: Fri andel, %
web.key.free_share_of: Den fria andelen räknas på
web.key.ignore_highest: Toppar som utelämnas
web.key.of: Av dessa avgifter
web.about.minimum_bill.of: Om ingen väljs, alla de övriga.
web.key.netting: Nettning
web.about.netting: Perioden inom vilken uttag och inmatning tar ut varandra.
web.like.netting: t.ex. 15min
web.key.named_days: Enskilda datum
web.key.parameters: Avtalets egna storheter
web.about.parameters: Namn, såsom abonnerad_kw, som en avgift kan använda i stället för ett tal.
web.choice.type.contract: Abonnerad effekt
web.choice.type.overrun: Överuttagsavgift
web.choice.type.maximum_bill: Maximifaktura
web.new.contract: abonnemang
web.new.overrun: överuttag
web.new.maximum_bill: maximiavgift
web.key.contract.of: Avtalets storhet
web.about.contract.of: En av produktens egna storheter.
web.about.maximum_bill.of: Om ingen väljs, alla de övriga.
web.key.maximum_bill.per: Taket per kWh gäller per
web.key.maximum_bill.energy: Energi som räknas
web.choice.energy.drawn: Uttag
web.choice.energy.fed_in: Inmatning
web.key.overrun.threshold: Gräns
web.key.sum: Det som prissätts
web.choice.sum.root_of_squares: Roten ur kvadratsumman
web.choice.sum.excess: Överskridningarnas summa
web.choice.sum.time: Tid över gränsen
web.key.apparent: Gränsen är i kVA
web.key.factor: Faktor
web.key.weights_by: Vikten följer
web.choice.weights_by.interval: Varje mätvärde
web.choice.weights_by.monday: Veckans måndag
web.key.billed_from: Faktureringsårets första månad
web.key.year_from: Mätårets första månad
web.choice.take.sum: Summan
web.key.each_above: Avgiftsfritt av varje topp, kW
web.about.each_above: När alla toppar summeras.
web.key.round_up_to: Avrundas uppåt till, kW
web.choice.scale.by_utilisation: Användningstid
web.key.by_utilisation: Priser enligt användningstid
web.about.by_utilisation: Timmarna är årsenergin delad med toppeffekten. Sista raden har ingen övre gräns.
web.key.series: Prisserie
web.like.series: t.ex. spot
web.key.energy.share_pct: Andel av serien, %
web.key.export.share_pct: Andel av serien, %
web.key.stacks: Utöver övriga energiavgifter
web.choice.rows_per.kW/day: kW och dygn
web.unit.EUR/kW/year: €/kW/år
web.like.taxes: "Förval: Finland"
web.key.vat_free: Undantagen från moms
web.other_tab: "Varje flik har sina egna filer och prislistor."
web.closed_tab: "Öppna arbetet från en stängd flik"
web.remedy.start_from_template: "Tryck på ”{template}” och fyll i den."
web.remedy.copy_from_template: "Tryck på ”{template}” och kopiera därifrån."
web.remedy.add_or_template: "Lägg till den, eller tryck på ”{template}” och fyll i arbetsboken."
web.remedy.fill_in: "Fyll i det."
web.remedy.right_file: "Kontrollera att det är rätt fil. Exempel finns under ”{ready}”."
web.remedy.screen_all: "Avmarkera de andra nätinnehavarnas prislistor eller granska dem alla."
web.step.pricing_operators: "Beräknar nätinnehavarnas priser…"
