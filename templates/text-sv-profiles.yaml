profiles.title: Belastningsprofiler ur månadsfakturor
profiles.validation_title: Hur väl fakturor förutsäger belastningsprofiler
profiles.headline: "Timprofiler för {kwh} kWh; mätare: {meters}"
profiles.no_peaks: De är förutsagda medeldygn och inte mätvärden. Deras toppar ligger långt under de verkliga, så de får inte användas för en effektavgift.
profiles.typical: Typdygn och året
profiles.typical_chart: Den genomsnittliga mätarens typdygn under några av månaderna
profiles.year_chart: Alla mätare sammanlagt, timme för timme
profiles.hour_axis: Timme på dygnet
profiles.meters: Mätare
profiles.more_rows: "De första {count} visas; CSV-filen innehåller alla."
profiles.scaled.total: Varje månad skalas till fakturans totala energi.
profiles.scaled.bands: Varje tidsperiod i varje månad skalas till fakturan, vilket kan ge språng där perioderna möts.
profiles.best: "Det minsta felet är {pct} %: {method}"
profiles.held_out: "Mätt på {months} månader från {users} användare, var och en förutsagd enbart utifrån de andra användarna."
profiles.errors: Medelfel
profiles.boxes: "Användarnas fel: medianen, den mellersta hälften och 5–95 %"
profiles.example: Den månad då den bästa metoden har sitt medianfel
profiles.real: Ur mätvärdena
profiles.breakdown: Per klass och dagtyp
profiles.by_class: "{measure}: användarnas median (kvartilavstånd)"
profiles.by_day_type: "Per dagtyp: månadernas median"
profiles.measures: Profilens NMAE är typdygnens absoluta fel, summerat över månaden och dividerat med dess energi; den dagviktade formen dividerar varje dagtyp med dess egen energi. Fakturans NMAE jämför tidsperiodernas energier. Varaktighetskurvans fel jämför en användares timmar i storleksordning. r är Pearsons korrelation. Variationen mellan dygn av samma typ ingår inte i något av måtten.
profiles.standard.given: Standardprofilerna kommer från den angivna tabellen.
profiles.standard.means: Standardprofilerna är de andra användarnas medelvärden per typ och månad.
profiles.method.standard: Standardprofil
profiles.method.tree: Kluster och träd
profiles.method.knn: k-NN
profiles.method.median: Grannarnas median
profiles.about.standard: En profil för varje förbrukartyp och månad.
profiles.about.tree: Profilerna grupperas med k-means, och ett beslutsträd väljer kluster utifrån tidsperiodernas andelar.
profiles.about.knn: Medelprofilen för de träningsmånader vars energi fördelas mest likartat mellan tidsperioderna (Lazzeroni, Lorenti och Repetto).
profiles.about.median: Medianprofilen för de träningsmånader som är mest lika i fördelning, storlek och årstid, med inställningar som trimmats på träningsdata.
profiles.day.workday: Vardag
profiles.day.saturday: Lördag
profiles.day.sunday: Söndag eller helgdag
profiles.column.fact: Modell
profiles.column.value: Värde
profiles.column.method: Metod
profiles.column.bands: Tidsperioder
profiles.column.trained_on: Träningsdata
profiles.column.users: Användare
profiles.column.user_months: Användarmånader
profiles.column.neighbours: Grannar
profiles.column.weights: Vikter
profiles.column.size_weight: Storlekens vikt
profiles.column.season_weight: Årstidens vikt
profiles.column.clusters: Kluster
profiles.column.meter_id: Mätare
profiles.column.months: Månader
profiles.column.energy_kwh: Energi, kWh
profiles.column.net: "Utan skatter, {currency}"
profiles.column.taxes: "Skatter, {currency}"
profiles.column.total: "Sammanlagt, {currency}"
profiles.column.class: Klass
profiles.column.day_type: Dagtyp
profiles.column.profile_nmae_pct: Profilens NMAE, %
profiles.column.day_weighted_nmae_pct: Dagviktad NMAE, %
profiles.column.bill_nmae_pct: Fakturans NMAE, %
profiles.column.duration_curve_error_pct: Varaktighets­kurvans fel, %
profiles.column.r: r för en månad
profiles.column.yearly_r: r för ett år
