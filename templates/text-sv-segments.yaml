# tariffi segment
segments.title: Hushåll enligt belastningsform
segments.dictionary: Katalogen över belastningsformer
segments.headline.held_out: "{shapes} former täcker {pct} % av testhemmens dygn"
segments.headline.learning: "{shapes} former täcker {pct} % av dygnen i de hem som de tränats på"
segments.headline.all: "De {shapes} givna formerna täcker {pct} % av dygnen"
segments.summary: "Hushåll: {households}. Dygn: {days}. Den vanligaste topptiden är {segment}, under {pct} % av dygnen."
segments.classes: Förbrukning och variation
segments.classes_text: "Förbrukningen är medelkvantilen av ett hushålls dygnsenergier: liten under {light} %, stor över {heavy} %. Variationen är entropin i dess dygnsformer: stabil under {stable} bitar, varierande över {variable}. Gränserna är dessa hushålls kvartiler."
segments.classes_chart: Varje punkt är ett hushåll; linjerna skiljer de nio klasserna åt
segments.heavy_stable_chart: "De vanligaste formerna hos hushåll med stor och stabil förbrukning: varje timmes andel av dygnet"
segments.peak_times: Topptider
segments.peak_times_text: Morgon är kl. 4–10, dag 10–16, kväll 16–22 och natt 22–4. En jämn form har ingen timme som ligger en fjärdedel över medelvärdet. Ett dygn har den topptid som katalogen ger dess form. Ett hushåll räknas till sin vanligaste topptid.
segments.families_chart: "De vanligaste familjerna av likartade former, med sin andel av dygnen: varje timmes andel av dygnet"
segments.family: "Familj {number}"
segments.coverage: Katalogens täckning
segments.coverage_text: "Ett dygn är täckt om dess kvadratfel från närmaste form är högst {threshold} gånger formens kvadratsumma. De {shapes} vanligaste formerna står för 90 % av dygnen."
segments.fit_chart: Fel och formernas användning i alla hem; felens sista stapel omfattar alla större fel
segments.shapes_chart: "De vanligaste formerna, med kod och andel av dygnen: varje timmes andel av dygnet"
segments.totals: Dygnsenergi
segments.totals_text: "Till logaritmen av 1 + kWh anpassas en till tre normalfördelade komponenter. Anpassningens kumulativa andel avviker från datas med högst {gap} procentenheter."
segments.totals_chart: Dygnen (yta) och anpassningen (linje), upp till 99:e percentilen
segments.variability: Variation
segments.variability_text: "Ett hushåll med samma form varje dygn har entropin 0 bitar, och ett med åtta lika vanliga former 3 bitar. Medelvärdet är {bits} bitar enligt form och {segment_bits} enligt topptid."
segments.variability_chart: Hushållens entropier och antal former samt medelentropin för varje veckodag
segments.comparisons: Skillnader i frekvens
segments.comparisons_text: Tabellen räknar de former vars frekvens skiljer sig i ett t-test på nivån 5 %, så enbart slumpen markerar upp till en av tjugo. Det första testet ser alla dygn som oberoende. Det överdriver skillnaderna mellan grupper, eftersom ett hushåll upprepar sig. Lita på testet per hushåll, som räknar varje hushåll en gång. Diagrammen följer det om vardera sidan har minst två hushåll.
segments.commoner: "Vanligare: {name}"
segments.unclassified: Oklassificerade
segments.usage.light: Liten
segments.usage.moderate: Måttlig
segments.usage.heavy: Stor
segments.variability.stable: stabil
segments.variability.moderate: måttligt varierande
segments.variability.variable: varierande
segments.window.morning: morgon
segments.window.daytime: dag
segments.window.evening: kväll
segments.window.night: natt
segments.window.flat: jämn
segments.set.weekdays: Vardagar
segments.set.weekends: Veckoslut
segments.set.december_february: December–februari
segments.set.june_august: Juni–augusti
segments.set.rest: Övriga grupper
segments.homes.held_out: Testhem
segments.homes.learning: Träningshem
segments.homes.all: Alla
segments.axis.error: Relativt fel
segments.axis.days: Av dygnen
segments.axis.households: Av hushållen
segments.axis.commonest: Vanligaste formerna
segments.axis.residual: Residualspridning, % av dygnet
segments.axis.day_kwh: kWh per dygn
segments.column.meter_id: Mätare
segments.column.class: Klass
segments.column.households: Hushåll
segments.column.households_pct: Andel, %
segments.column.mean_day_kwh: kWh per dygn
segments.column.entropy_bits: Entropi, bitar
segments.column.segment_entropy_bits: Entropi enligt topptid, bitar
segments.column.usage_quantile_pct: Energins medelkvantil, %
segments.column.segment: Topptid
segments.column.shapes: Former
segments.column.days: Dygn
segments.column.days_pct: Dygn, %
segments.column.energy_pct: Energi, %
segments.column.homes: Hem
segments.column.covered_pct: Täckta, %
segments.column.low_days: "Dygn under {kwh} kWh"
segments.column.covered_without_low_pct: Täckta utan dem, %
segments.column.first: A
segments.column.second: B
segments.column.more: Fler i A
segments.column.less: Fler i B
segments.column.same: Ingen påvisad skillnad
segments.column.household_more: "Per hushåll: A"
segments.column.household_less: "Per hushåll: B"
segments.column.weight_pct: Komponentens vikt, %
segments.column.median_kwh: Median, kWh
segments.column.mu: Logaritmens medelvärde
segments.column.sigma: Logaritmens standardavvikelse
segments.method.source: Metoden följer Kwac, Flora och Rajagopal, Household Energy Consumption Segmentation Using Hourly Data (2014). Ett dygns form är varje timmes andel av dess energi.
segments.method.days: "Klockslagen följer tidszonen {zone}. Ingenting fylls i. Utelämnade dygn: {incomplete} med saknade mätvärden, {clock_change} då klockan ställs om, {zero} utan energi och {not_hourly} vars mätvärden inte följer hela timmar."
segments.method.given: Katalogen var given och tränades inte i den här körningen.
segments.method.adaptive: "Adaptiv k-means bildade {clusters} kluster av {days} dygn med minst {kwh} kWh (slumpfrö {seed})."
segments.method.paper: Som i artikeln slogs de närmaste mittpunkterna ihop, och en form har samma topptid som sin familj.
segments.method.refined: "Till skillnad från i artikeln slogs de ihop enligt Wards kriterium och justerades sedan på {days} dygn för att täcka fler av dem."
segments.method.classes: "En klass kräver {days} hela dygn, eftersom färre dygn ger lägre entropi. Klasserna rangordnar dessa hushåll sinsemellan."
segments.method.weekend: Veckoslut är lördagar och söndagar; helgdagar är vanliga dagar.
segments.method.holidays: "Veckoslut är lördagar, söndagar och helgdagar ({country})."
