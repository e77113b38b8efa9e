# All reports
report.kind: Prissättning av eldistribution
report.illustrative: Illustrativa typanvändare
report.illustrative_text: De bygger på en simulerad population och inte på de officiella modellerna. Ett beslut får inte grundas på dessa siffror.
report.warnings: Varningar
report.method: Metod och antaganden
report.inputs: Underlag och versioner
origin.simulated: Modellerna är beräknade ur simulerade mätvärden och är illustrativa.
origin.measured: Modellerna är beräknade ur uppmätt förbrukning.
origin.imported: Modellerna har importerats från tabeller.
verdict.within: Inom taket
verdict.exceeds: Överskrider
verdict.undecided: Oavgjort
verdict.no_rise: Ingen höjning
verdict.left_out: Utelämnad
verdict.no_meters: Inga mätare
verdict.not_offered: Erbjuds inte
basis.any_load: All last
basis.model: Modell
basis.meters: Mätvärden
kind.fixed: Grundavgift
kind.energy: Energi
kind.demand: Effekt
kind.reactive: Reaktiv effekt
kind.other: Övrigt
kind.minimum_bill: minimiavgift
kind.percent: procentandel av
unit.day: dygn
unit.month: mån
unit.year: år
unit_part.EUR: €
unit_part.c: cent
unit_part.day: dygn
unit_part.month: mån
unit_part.year: år
fit.normal: Normal
fit.lognormal: Log-normal
fit.gmm: Gaussisk blandning
fit.logn_gmm: Logn. + normal
fit.histogram: Histo­gram
method.mean: medelvärde
method.normal: normal
method.lognormal: lognormal
method.gmm: gaussisk blandning
method.logn_gmm: logn. + normal
method.histogram: histogram
method.metered: uppmätt
method.panel: panel
method.adjusted_panel: justerad panel
method.mean_profile: medelprofil
method.not_priced: inte prissatt
method.paper: topptabell
method.paper_mean: topptabell
method.paper_normal: topptabell, normal
method.paper_lognormal: topptabell, lognormal
method.paper_gmm: topptabell, blandning
method.paper_logn_gmm: topptabell, logn. + normal
method.paper_histogram: topptabell, histogram
method_text.mean: Priset är linjärt, så det multipliceras med gruppens genomsnittliga energi eller effekt.
method_text.normal: Trösklar och steg prissätts med en normalfördelning som anpassats till gruppen.
method_text.lognormal: Trösklar och steg prissätts med en lognormalfördelning som anpassats till gruppen.
method_text.gmm: Trösklar och steg prissätts med en blandning av två normalfördelningar som anpassats till gruppen.
method_text.logn_gmm: Trösklar och steg prissätts med en blandning av en lognormal- och en normalfördelning som anpassats till gruppen.
method_text.histogram: Trösklar och steg prissätts med histogrammet över gruppens egna värden.
method_text.panel: Regeln finns inte lagrad i modellen, så syntetiska förbrukningsår faktureras som mätare och medelvärdet tas.
method_text.adjusted_panel: Regeln finns inte lagrad i modellen. Syntetiska förbrukningsår faktureras som mätare, och deras medelvärde justeras efter hur mycket de avviker från gruppen med de mest likartade regler som modellen har mätt.
method_text.paper: Toppeffekten hämtas ur toppeffekttabellerna utifrån belastningsprofilens tidsfördelning.
method_text.mean_profile: Medelprofilen faktureras som en enda mätare, vilket underskattar topparna.
method_text.not_priced: Modellen saknar den reaktiva effekt eller inmatning som avgiften kräver, så avgiften ingår inte i summan.

# Rules in words
rule.period: "under ”{period}”"
rule.highest: "högsta effekten {window}"
rule.take_mean: "medelvärdet av de {count} högsta effekterna {window}"
rule.take_lowest: "den lägsta av de {count} högsta effekterna {window}"
rule.over_month: under månaden
rule.over_months: "under {months} månader"
rule.over_year: under året
rule.interval: "som medeleffekt över {minutes} minuter"
rule.weight: "”{period}” med vikten {pct} %"
rule.one_per_day: en per dygn
rule.one_per_week: en per vecka
rule.one_per_month: en per månad
rule.floor: "var och en minst {kw} kW"
rule.minimum: "minst {kw} kW"
rule.threshold: "den del som överstiger {kw} kW"
rule.ratchet: "minst {pct} % av toppen under de föregående {months} månaderna"
rule.fed_in: inmatning
rule.both_directions: uttag och inmatning
rule.ignore_highest: "utom de {count} högsta"
rule.free_share: "{pct} % av den aktiva delen avgiftsfritt"
rule.bands: intervall
rule.steps: steg
rule.tiers: block
rule.per_15min: per kvart
rule.per_hour: per timme
rule.per_day: per dygn
rule.per_month: per månad
rule.per_year: per år
rule.shared_with: "gemensamma gränser med {charges}"
rule.rows_per_day: gränser per dygn
rule.rows_per_kW: gränser per kW
rule.rows_per_kW_day: gränser per kW och dygn
rule.valid_from: "från {date}"
rule.valid_until: "till och med {date}"
rule.cap_exempt: undantagen från höjningstaket
rule.month_day: "{day}.{month}"
rule.time: "{hour}.{minute:02}"
rule.holidays_exclude: utom helgdagar
rule.holidays_only: på helgdagar
rule.outside: "annan tid än {periods}"
rule.always: alltid
rule.standard_clock: normaltid

# The cap check
check.title: Granskning av höjningstaket för distributionsavgifter
check.review: "Höjningen {date}"
check.headline_within: "Höjningen ryms inom höjningstaket på {cap} % i alla {groups} granskade kundgrupper"
check.headline_within_one: "Höjningen ryms inom höjningstaket på {cap} % i den enda granskade kundgruppen"
check.headline_exceeds: "Höjningen överskrider höjningstaket på {cap} % i {over} av {groups} granskade kundgrupper"
check.headline_exceeds_one: "Höjningen överskrider höjningstaket på {cap} % i den enda granskade kundgruppen"
check.headline_undecided: "Resultatet är oavgjort i {over} av {groups} granskade kundgrupper"
check.headline_undecided_one: Resultatet är oavgjort i den enda granskade kundgruppen
check.headline_no_rise: "Avgiften stiger inte i någon av de {groups} granskade kundgrupperna"
check.headline_no_rise_one: Avgiften stiger inte i den enda granskade kundgruppen
check.not_checked: "Inte granskade: {types}"
check.doubted_once: Det finns en oklarhet i prislistorna
check.doubted: "Det finns {count} oklarheter i prislistorna"
check.doubts: Ska redas ut innan resultatet används
check.no_rise: Ingen avgift stiger den här dagen, så höjningstaket tillämpas inte. De två åren jämförs endast för kännedom.
check.undecided: "I grupperna {types} beror resultatet på hur många kunder var och en av de sammanslagna nätinnehavarna hade."
check.overall_within: Alla granskade höjningar ryms inom taket.
check.overall_exceeds: "Som helhet överskrids höjningstaket: {dates}."
check.overall_undecided: "Som helhet är resultatet oavgjort: {dates}."
check.other_reading: En annan tolkning
check.if_first_rise_baseline: Om en ytterligare höjning inom 12 månader jämförs endast med den första höjningens jämförelsenivå
check.if_taxes_as_collected: Om det föregående året beräknas med de skatter som då togs ut
check.reversed_exceeds: "{reading}, ryms höjningen {date} inom taket ({figures})."
check.reversed_within: "{reading}, överskrider höjningen {date} taket ({figures})."
check.refund_total: "Sammanlagt ska {amount} återbetalas, inklusive moms."
check.refund_counted: "Till de grupper vars kundantal har angetts ska {amount} återbetalas, inklusive moms; de övriga grupperna tillkommer."
check.basis_undecided: Inget av de givna resultaten beror på en modell. De oavgjorda kräver kundantal.
check.refunds: Att återbetala sammanlagt
check.refunds_text: Varje grupps överskridning har multiplicerats med kundantalet och inkluderar moms. Om två granskningars 12 månader överlappar räknas bara den större, så att ingenting återbetalas två gånger.
check.over: "Över taket: {types}."
check.highest: "Den största förändringen är {pct} %, för typanvändare {type}."
check.at_15_within: Enligt 15-procentsregeln ryms alla grupper inom taket.
check.at_15_within_one: "Enligt 15-procentsregeln ryms höjningen inom taket."
check.at_15_exceeds: "Enligt 15-procentsregeln överskrids taket i {over} av {groups} grupper."
check.at_15_exceeds_one: "Enligt 15-procentsregeln överskrids taket."
check.increase_from: Höjning
check.windows: "Från {date}. De 12 månaderna från den dagen jämförs med de 12 föregående."
check.rule: Tillämpad regel
check.rule_law: "{law}: högst {cap} % från {start} ({act})."
check.rule_before_law: "Högst {cap} %, endast som jämförelse: lagen var ännu inte i kraft ({law}, från {start})."
check.rule_override: "Högst {cap} %, som användaren har angett i stället för lagens tak ({law})."
check.other_reviews: Andra höjningar
check.increases_chart: Förändring i den genomsnittliga årsavgiften inklusive skatter
check.cap_line: "Tak {cap} %"
check.type_axis: Typanvändare
check.verdicts: Resultat
check.verdicts_note: Avgifterna anges per kund och år, inklusive elskatt och moms. De svarta strecken på staplarna är konfidensintervall på 95 %; de gröna strecken intill täcker höjningarna för alla möjliga laster.
check.basis_any_load: Varje resultat gäller för vilken last som helst som är möjlig med gruppens årsenergi och huvudsäkring. Inget resultat beror på en modell.
check.basis_mixed: "Resultaten för grupperna {types} beror på belastningsmodellen. De övriga gäller för all last med gruppens årsenergi och huvudsäkring."
check.basis_model: Varje resultat beror på gruppens belastningsmodell.
check.illustrative_amounts: De bygger på en simulerad population. Beloppen beror på dem, men inget av resultaten.
check.illustrative_groups: "De bygger på en simulerad population. Beloppen och resultaten för grupperna {types} beror på dem, och ett beslut får inte grundas på dem."
check.bases: Vad resultaten grundar sig på
check.bases_text: En grupps årsenergi och huvudsäkring framgår av dess definition. Endast förbrukningens fördelning i tiden är okänd. Tariffi beräknar därför den lägsta och den högsta höjning som någon tidsfördelning kan ge, från helt jämn förbrukning till att allt förbrukas under de dyraste eller de billigaste timmarna. En säkring antas tåla effekten faser × 230 V × ampere; utan säkring har effekten ingen gräns. Gruppens genomsnittliga avgift är medelvärdet av kundernas avgifter, så dess höjning ligger mellan samma två tal oberoende av vilka kunderna är. Om båda ligger på samma sida om taket, eller om avgiften inte stiger för någon last, kan ingen mätning och ingen annan modell ändra resultatet. Intervallet kan vara bredare än verkliga laster når, men aldrig smalare; ett streck betyder att det inte finns någon gräns.
check.break_even_text: Om taket ligger mellan talen beror resultatet på modellen. Den sista kolumnen anger då var resultatet skulle vända, när en storhet ändras och de övriga följer modellen. Om avgiften har en avgiftsfri tröskel är debiteringseffekten den del som överstiger tröskeln. Nätinnehavaren kan jämföra talet med sin egen fakturering.
check.break_even_power: "Överskrider om kundernas debiteringseffekt (”{charge}”) i medeltal är {side} {at_cap} {unit} per månad; i modellen {modelled}."
check.break_even_share: "Överskrider om andelen av energin under ”{period}” är {side} {at_cap} %; i modellen {modelled} %."
check.break_even_quantity: "Överskrider om ”{charge}” debiteras för {side} {at_cap} {unit} per år; i modellen {modelled}."
check.above: över
check.below: under
check.headline_within_meters: "Höjningen ryms inom höjningstaket på {cap} % för alla {groups} granskade mätare"
check.headline_within_meters_one: "Höjningen ryms inom höjningstaket på {cap} % för den enda granskade mätaren"
check.headline_exceeds_meters: "Höjningen överskrider höjningstaket på {cap} % för {over} av {groups} granskade mätare"
check.headline_exceeds_meters_one: "Höjningen överskrider höjningstaket på {cap} % för den enda granskade mätaren"
check.headline_no_rise_meters: "Avgiften stiger inte för någon av de {groups} granskade mätarna"
check.headline_no_rise_meters_one: "Avgiften stiger inte för den enda granskade mätaren"
check.meters_left_out: "Utelämnade mätare: {count}"
check.highest_metered: "Den största förändringen är {pct} % ({type})."
check.total_of_meters: "Alla mätares avgifter sammanlagt, så som stamnätet bedöms, förändras med {pct} % ({verdict})."
check.basis_meters: "Resultaten grundar sig på mätvärdena från {count} mätare under 12 månader från {days}, och inte på någon modell."
check.basis_simulated_meters: "Resultaten grundar sig på simulerade mätvärden från {count} mätare under 12 månader från {days}, och ett beslut får inte grundas på dem."
check.if_year_repeated: Om varje mätares år också får representera månaderna före det, så att toppeffekterna har full historik
check.verdicts_note_meters: Avgifterna anges per kund och år, inklusive elskatt och moms.
check.highest_only: "De {count} största höjningarna visas; arbetsboken och CSV-filen innehåller alla mätare."
check.left_out: Utelämnade mätare
check.left_out_text: "Mätare som inte ingår i rapportens siffror: {count}. Här räknas högst {most} upp; arbetsboken och result.json innehåller alla."
check.reading_meters: "Lasten är varje mätares eget år: det senaste hela kalenderåret eller, om ett sådant saknas, de senaste 12 hela månaderna, om inte --from anger samma år för alla. En grupps avgift är medelvärdet av dess mätares avgifter."
check.reading_meters_listed: En mätare betalar enligt den produkt som angetts för den, annars enligt den som nämner dess grupp, och annars enligt prislistans enda produkt.
check.reading_meters_cheapest: En mätare betalar enligt den produkt som med varje dags priser är förmånligast för den, bland dem som passar dess huvudsäkring och spänningsnivå.
check.doubt_note: "* En annan fördelning, eller konfidensintervallet, når andra sidan av taket."
check.causes: Vilka avgifter förändringen beror på
check.causes_text: Varje avgifts inverkan anges inklusive moms i procentenheter av den gamla årsavgiften, så summan av dem är hela höjningen. I tabellen inkluderar gruppens första rad skatter, men de enskilda avgifterna gör det inte. Mängderna gäller den nya avgiften; månadseffekterna har summerats över året.
check.causes_chart: Avgiftsslagens inverkan
check.net_increase: Sammanlagt
check.points_axis: Procentenheter
check.taxes: skatter
check.room: Höjningsutrymme och överskridning att återbetala
check.room_text: "Den högsta tillåtna avgiften är den gamla avgiften höjd med {cap} %. Beloppen anges per genomsnittlig kund och år, inklusive skatter om inte rubriken anger annat."
check.prices: Priserna sida vid sida
check.prices_text: "Prislistorna från {old} och {new} sådana som de har angetts. Förändringarna är beräknade utan skatter."
check.prices_include_vat: "Priserna från {date} inkluderar moms."
check.prices_include_energy_tax: "Priserna från {date} inkluderar elskatt."
check.prices_include_energy_tax_vat: "Priserna från {date} inkluderar elskatt och moms."
check.for_types: "typanvändare {types}"
check.was: "{now} (tidigare: {was})"
check.periods: Tidsperioder
check.certainty: Hur säkra resultaten är
check.certainty_text: Konfidensintervallet på 95 % visar hur mycket höjningen kan avvika därför att typanvändaren bygger på ett begränsat antal förbrukare och syntetiska förbrukningsår. En avgift med tröskel eller steg beror också på den fördelning som anpassats till gruppen, så höjningen anges för varje fördelning.
check.certainty_note: Höjningarna anges i procent. Ett streck betyder att ingen avgift beror på fördelningen, och * att fördelningen skulle vända resultatet. Konfidensintervallet täcker inte skillnader mellan de modellerade förbrukarna och nätinnehavarens egna kunder.
check.holds: Står sig
check.fit_flips: En fördelning vänder det
check.interval_crosses: Intervallet korsar taket
check.law_heading: Regeln
check.law_text: En höjning jämförs med de avgifter som tagits ut under de 12 månaderna före den, och nya höjningar under de följande 12 månaderna räknas mot samma jämförelsenivå. Måttet är varje kundgrupps genomsnittliga totala avgift inklusive skatter. Skattehöjningar beaktas inte, och inte heller att vissa tidsbundna rabatter upphör.
check.readings_are_ours: Följande tolkningar av lagen är Tariffis egna och inte Energimyndighetens.
check.reading_reviews: En grupp granskas varje dag då dess årsavgift är högre med dagens priser än med föregående dags, vare sig orsaken är en ny prislista, en avgift som börjar eller en rabatt som upphör. Andra dagar sker ingen höjning. Den tidigaste prislistan antas ha gällt hela året före den första granskningen.
check.reading_exempt: En rabatt som är märkt som undantagen, sänker fakturan och har sin sista dag inom någondera perioden lämnas bort ur båda, innan produkten väljs. Om den grundar sig på ett beslut om fastställande får den vara i högst sex månader.
check.reading_others: En ytterligare höjning inom 12 månader får också en egen jämförelsenivå, och det föregående året beräknas med de senaste skatterna. Båda punkterna kan också tolkas på annat sätt; om det skulle ändra ett resultat nämns det på första sidan.
check.reading_merger: Efter en sammanslagning är gruppens jämförelsenivå medelvärdet av föregångarnas avgifter, viktat med gruppens kundantal hos var och en. Utan kundantal ges ett resultat bara om det är detsamma med alla vikter. En föregångares egen höjning granskas med dess egna prislistor, och dessutom med summan av alla om dess 12 månader sträcker sig till sammanslagningen.
check.reading_assign_cheapest: En typanvändare betalar enligt den produkt som är förmånligast med varje dags priser, bland dem som passar dess huvudsäkring och spänningsnivå.
check.reading_increase: Höjningen är den relativa skillnaden mellan avgiften under de 12 månaderna från höjningsdagen och avgiften under de 12 månaderna före den. Varje dag prissätts med den prislista som då gäller. Båda perioderna läggs på samma belastningsår enligt månad och dag, så veckodagar och skottdagar ger ingen förändring.
check.reading_taxes: För båda perioderna används skattesatserna dagen före höjningen, i skatteklass I om inte typanvändarens definition anger annat.
check.reading_exact: En höjning som är exakt lika stor som taket ryms inom det. Höjningarna jämförs utan avrundning.
check.reading_assign_listed: En typanvändare betalar enligt den produkt som nämner den; en prislistas enda produkt gäller alla om den inte nämner någon.
check.reading_not_offered: En typanvändare som ingen prislista prissätter anges med ”erbjuds inte”.
check.tax_rates: "I granskningen av höjningen {date} är momsen {vat} % och elskatten {tax} cent/kWh."
check.law_age: "Höjningstaket har kontrollerats mot författningarna fram till {law} och skattetabellen fram till {taxes}; senare ändringar kan saknas."
check.models_heading: Typanvändarna
check.models_text: "Varje kundgrupp representeras av en typanvändare, det vill säga en belastningsprofil och fördelningar av toppeffekter i kalendern för år {year} (Mutanen, Lummi och Järventausta 2019). Dess avgift är en skattning av medelvärdet av likartade förbrukares fakturor, när var och en har skalats till typanvändarens årsenergi."
check.input_list: "Prislista {date}"
check.result_file: Resultatet som JSON
check.attached: Prislistorna och det oavrundade resultatet (result.json) är bifogade till PDF-filen.
check.settings: "Modellfilens format {format}, beräknad med Tariffi {built}. Inställningar: --assign {assign} --distribution {distribution} --route {route}."
sheet.verdicts: Resultat
sheet.bases: Grund
sheet.causes: Avgifter
sheet.room: Utrymme och överskridning
sheet.certainty: Säkerhet
sheet.prices: Priser
sheet.periods: Tidsperioder
sheet.method: Metod
sheet.inputs: Underlag
column.date: Datum
column.type: Typ
column.name: Kundgrupp
column.mwh: MWh/år
column.before: "Före, {currency}"
column.after: "Efter, {currency}"
column.increase: Ändring, %
column.verdict: Resultat
column.at_15: Vid 15 %
column.charge: Avgift
column.quantity: Mängd
column.method: Metod
column.change: "Ändring, {currency}"
column.points: Inverkan, %-enh.
column.allowed: "Högsta tillåtna avgift, {currency}"
column.room: "Utrymme, {currency}"
column.room_points: Utrymme, %-enh.
column.excess: "Över­skridning, {currency}"
column.excess_net: "Över­skridning utan moms, {currency}"
column.refund: "Att återbetala, {currency}"
column.doubt_count: Oklarheter
column.basis: Grund
column.bounds: All last, %
column.lowest: Lägst, %
column.highest: Högst, %
column.break_even: Var resultatet skulle vända
column.reason: Orsak
column.members: Förbrukare
column.low: Intervall från
column.high: Intervall till
column.finding: Resultat
column.rule: Regel
column.row: Säkring eller steg
column.old_price: Gammalt
column.old_unit: Enhet
column.new_price: Nytt
column.new_unit: Enhet
column.change_pct: Ändring, %
column.period: Tidsperiod
column.old_period: Gammal
column.new_period: Ny
column.input: Underlag
column.file: Fil
column.sha256: SHA-256
column.note: Anmärkning

# Models and clusters
models.title: Typanvändarmodeller
models.type: "Typanvändare {type}"
models.how_to_read: Varje typ har en egen sida. Den visar belastningsprofilen, fördelningen av förbrukarnas högsta timeffekt under året med de anpassade fördelningarna, när på året den timmen infaller samt medelvärdena av de högsta timeffekterna i storleksordning. De streckade linjerna är effektgränserna i de angivna prislistorna.
models.reveals_measured: Filen innehåller inga mätarbeteckningar och ingen förbrukares mätvärden. Dess panel följer ingen enskild förbrukare, och fördelningarnas svansar och topparnas tidpunkter bygger på minst fem förbrukare. Den avslöjar varje grupps storlek, villkor, medelvärden och fördelningar. Den som har mätvärdena för en förbrukare och för likartade förbrukare kan ur en liten grupps medelvärden få en antydan om att förbrukaren hör till gruppen. Detta är ingen formell garanti för anonymitet; kör ”tariffi models audit” före publicering.
models.reveals_format_1: Filen innehåller inga mätarbeteckningar, men dess panel har förbrukarnas egen ordning på timmarna, och enskilda förbrukare syns i histogrammen och topparnas tidpunkter. Den är avsedd för dem som får se mätvärdena.
models.reveals_simulated: Mätvärdena bakom filen är simulerade, så den avslöjar ingenting om verkliga förbrukare.
models.reveals_imported: Filen innehåller de importerade tabellerna och ingen panel. Den avslöjar detsamma som tabellerna, vilket Tariffi inte kan kontrollera.
models.file: "Fil {file}, SHA-256 {sha256}"
models.built: "Beräknad med Tariffi {version}; tidszonen är {zone}."
models.settings: "Inställningar: {settings}."
models.winter: dec–feb
models.summer: jun–aug
models.week_chart: Genomsnittlig vecka, kW
models.year_chart: Energi per dygn, kWh
models.peak_chart: Årets toppeffekt, % av förbrukarna
models.timing_chart: När årets topp infaller, %
models.hour: Timme
models.year: År
models.not_in_model: Ingår inte i modellen
models.peaks_kwh: Toppeffekternas medelvärden, kW
models.peaks_kvarh: De reaktiva topparnas medelvärden, kvar
discover.title: Gruppering av belastningskurvor
discover.method: "{meters} mätare har ett helt år. Var och en beskrivs av en typisk vecka för varje månad, skalad till medelvärdet ett. K-means-gruppering gjordes för {learnt} av dem; den tiondel av varje kluster som låg längst från mitten lades åt sidan, och grupperingen gjordes om. Till sist fördes varje mätare till närmaste mittpunkt."
discover.top_down: "Uppifrån ned: {count} kluster"
discover.top_down_text: Dessa är klustren i clusters.csv och i utkastet till typfil. Namnge dem i utkastet och slå ihop dem som liknar varandra. ”Skulle duga” anger hur många mätare som uppfyller alla fem villkor enligt utkastet.
discover.bottom_up: "Nedifrån upp: {count} kluster"
discover.bottom_up_text: Härifrån läggs klustren till ett i taget, så att de viktigaste indelningarna syns först.
discover.split: "Kluster {old} i föregående steg delades i {new}."
discover.shapes: Vinter- och sommarvecka i förhållande till årsmedelvärdet
discover.meters: "{count} mätare"
column.fuse: Säkring
column.day_pct: Kl. 7–22, %
column.annual_peak_kw: Årets topp, kW
column.panel_years: Panelens år
column.rank: Plats
column.cluster: Kluster
column.meters: Mätare
column.energy_share_pct: Energi, %
column.mean_kwh: Medelvärde, kWh/år
column.would_qualify: Skulle duga
column.activities: Användargrupper

# Impact
impact.title: Vem betalar mer och vem mindre
impact.headline: "Fakturan stiger med mer än {cap} % för {share} % av förbrukarna"
impact.summary: "{less} % betalar mindre än förut. Nätinnehavarens intäkter utan skatter förändras med {revenue} per år ({pct} %)."
impact.neutral: "De nya priserna har multiplicerats med {factor} för att intäkterna ska bestå."
impact.all: Alla
impact.groups: Förändringarnas spridning
impact.classes: Enligt energi och toppeffekt
impact.affected: De mätare som påverkas mest
impact.rises: Största ökningar
impact.falls: Största minskningar
impact.histogram: Förändring i årsfakturan; de yttersta staplarna omfattar extremvärdena
impact.boxes: "Per grupp: medianen, den mellersta hälften och 5–95 %"
impact.scatter: Varje punkt är en förbrukare
impact.change_axis: Förändring i fakturan
impact.share_axis: Andel av förbrukarna
impact.from_meters: "Båda prislistorna fakturerades med mätvärdena från {count} mätare."
impact.from_panels: Båda prislistorna fakturerades med de syntetiska förbrukningsåren i modellernas paneler.
impact.method: Fakturorna gäller ett år, och båda har skatterna från dagen före ändringen. Förbrukningen antas inte reagera på priserna. Höjningstaket gäller gruppens medelvärde, så det är inte lagstridigt att en enskild faktura stiger mer.
column.group: Grupp
column.consumer: Mätare
column.consumers: Förbrukare
column.increase_pct: Ändring, %
column.p5_pct: Lägsta 5 %
column.p50_pct: Median
column.p95_pct: Högsta 5 %
column.above_cap_pct: Över taket, %
column.pay_less_pct: Betalar mindre, %
column.revenue_change: "Intäkter, {currency}"
column.energy_class: Energi, kWh/år
column.peak_class: Högsta timeffekt, kW
column.annual_kwh: Energi, kWh/år
column.peak_kw: Högsta timeffekt, kW

# Statistics and screening
stats.title: Priser på eldistribution
stats.headline: "Medelpriset är {price} {unit} för typanvändare {type}"
stats.summary: "Utan skatter är det {net} {unit}. Bland de {count} nätinnehavarna varierar priset mellan {low} och {high} {unit}."
stats.summary_one: "Utan skatter är det {net} {unit}. Det är en enda nätinnehavares pris."
stats.unit: "Priserna anges i {unit}, sådana som de gällde {date}."
stats.weighted: Medelvärdena är viktade med nätinnehavarnas kundantal.
stats.unweighted: Varje nätinnehavare har samma vikt i medelvärdena.
stats.means: Medelpriser
stats.mean: Medelvärde
stats.ranges: Skillnader mellan nätinnehavare
stats.range_chart: Priser inklusive skatter
stats.ranking: Nätinnehavarna från den billigaste
stats.ranking_text: "Priser inklusive skatter ({unit}), ordnade enligt typanvändare {type}. Alla typer finns i datafilerna."
stats.index: Prisindex
stats.index_text: Priser inklusive skatter; det första datumet är 100. Varje steg jämför de nätinnehavare som har priser båda dagarna, så en nykomling påverkar inte indexet.
stats.series: Tidsserier
stats.prices: Alla priser
stats.bands: Eurostats förbrukningsklasser
stats.bands_text: "Endast nätpriser och skatter ({unit}). En klass pris är avgifterna för dess typanvändare dividerade med deras energi; tomma klasser har utelämnats."
stats.method: Ett pris är en typanvändares årsavgift med en viss dags priser och skatter, dividerad med dess årsenergi. Effekt inkluderar avgifter för reaktiv effekt. Skatterna är elskatt och moms. Själva elenergin ingår inte. En prislista antas gälla fram till nätinnehavarens eller dess efterträdares nästa.
band.DA: Hushåll, under 1 MWh/år
band.DB: Hushåll, 1–2,5 MWh/år
band.DC: Hushåll, 2,5–5 MWh/år
band.DD: Hushåll, 5–15 MWh/år
band.DE: Hushåll, minst 15 MWh/år
band.IA: Övriga, under 20 MWh/år
band.IB: Övriga, 20–500 MWh/år
band.IC: Övriga, 0,5–2 GWh/år
band.ID: Övriga, 2–20 GWh/år
band.IE: Övriga, 20–70 GWh/år
band.IF: Övriga, 70–150 GWh/år
band.IG: Övriga, minst 150 GWh/år
screen.title: Översikt över prishöjningar
screen.headline: "Höjningstaket överskrids hos {over} av {operators} nätinnehavare"
screen.headline_one: "Höjningstaket överskrids hos {over} av 1 nätinnehavare"
screen.text: Varje rad visar den av nätinnehavarens höjningar och grupper som ligger närmast taket eller överskrider det mest. Granska en nätinnehavare separat för att få hela rapporten.
screen.illustrative: De bygger på en simulerad population. Beloppen och de resultat som grundar sig på modellen beror på dem, och ett beslut får inte grundas på dem.
screen.faults: Inte granskade
verdict.error: Inte granskad
verdict.no_increase: Bara en prislista
column.operator: Nätinnehavare
column.operators: Nät­innehavare
column.product: Produkt
column.valid_from: Prislista från
column.customers: Kunder
column.fixed_c_kwh: Grund­avgift
column.energy_c_kwh: Energi
column.demand_c_kwh: Effekt
column.other_c_kwh: Övrigt
column.tax_c_kwh: Skatter
column.net_c_kwh: Utan skatter
column.total_c_kwh: Med skatter
column.annual_fee: "Per år, {currency}"
column.lowest_c_kwh: Lägst
column.median_c_kwh: Median
column.highest_c_kwh: Högst
column.cheapest: Billigast
column.dearest: Dyrast
column.index: Index
column.net_index: Index utan skatter
column.band: Klass
column.band_range: Förbrukning
column.type_consumers: Typanvändare
column.lists: Prislistor
column.cap_pct: Tak, %
column.groups_over: Grupper över taket
column.warning_count: Varningar
column.notes: Anmärkningar
