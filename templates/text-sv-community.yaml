community.title: Delad energi i en energisammanslutning
community.validation_title: Hur väl fakturor förutsäger en sammanslutnings last
community.subject: "{file}: {kwp} kWp; medlemmar: {members}"
community.headline: "Uppskattningsvis {kwh} kWh delas under {months} månader"
community.summary: "Det är {used} % av produktionen och {covered} % av förbrukningen."
community.saving: "Medlemmarna sparar {amount} inklusive skatter."
community.total: Sammanlagt
community.taxes: Skatter
community.shared: Delad
community.surplus: Överskott
community.load: Förbrukning
community.pv: Produktion
community.by_month: Per månad
community.months_chart: Produktionen, delad och överskott, jämförd med förbrukningen
community.days_chart: Medeldygnet under några månader, timme för timme
community.worth: Vad delningen är värd
community.worth_text: "Varje medlem faktureras enligt {file} ({product}), utan och med sin andel avdragen från förbrukningen. Om delad energi är fri från dessa avgifter och skatter beror på lokala regler. Priset på själva energin räknas bara om det finns i prislistan; anläggningens kostnad och försäljningen av överskottet ingår inte."
community.members: Medlemmar
community.sharing: En timmes delade energi är det mindre av förbrukningen och produktionen, och den fördelas i proportion till medlemmarnas förbrukning. Uppskattade laster är jämnare än verkliga, vilket tenderar att överskatta den, mest i en liten sammanslutning.
community.method.mean: Medelprofil
community.method.typical: Genomsnittliga typdygn
community.method.knn: k-NN
community.method.forest: Slumpskog
community.about.mean: Träningsmätarnas medellast, timme för timme, skalas till varje tidsperiod på varje faktura. Ju mer brus den har, desto mer jämnas den ut mot deras typdygn.
community.about.typical: Träningsmätarnas genomsnittliga vardag, lördag och söndag i månaden skalas till varje tidsperiod på varje faktura.
community.about.knn: Varje faktura får de genomsnittliga typdygnen för de nio mest likartade träningsmånaderna, skalade till varje tidsperiod.
community.about.forest: En slumpskog väljer ett av några dygnsmönster för varje faktura, och mönstret skalas till den första tidsperioden (Giannuzzo m.fl. 2024).
community.patterns: Dygnsmönster
community.importance: Betydelse
community.forest_chart: Mönstren, valet av deras antal och särdragen; en stjärna anger en kvot som korrigerats för tidsperiodernas längd
community.held_out: "Medelvärdet av {draws} sammanslutningar med {members} mätare som inte ingick i träningen."
community.draws_chart: Varje punkt är en sammanslutning
community.first_draw: Den första sammanslutningens medeldygn under några månader
community.measures: NMAE och NRMSE är det absoluta och det kvadratiska medelfelet i sammanslutningens timlast, dividerade med dess medelvärde; SE begränsar dem till timmarna med produktion. MRAE är medelfelet i månadernas delade energi och RAE felet för hela tiden.
community.column.month: Månad
community.column.load_kwh: Förbrukning, kWh
community.column.pv_kwh: Produktion, kWh
community.column.shared_kwh: Delad, kWh
community.column.surplus_kwh: Överskott, kWh
community.column.self_consumption_pct: Av produktionen, %
community.column.self_sufficiency_pct: Av förbrukningen, %
community.column.meter_id: Mätare
community.column.billed_kwh: Fakturerat, kWh
community.column.charge: Avgift
community.column.before: "Utan delning, {currency}"
community.column.after: "Med delning, {currency}"
community.column.saving: "Besparing, {currency}"
community.column.fact: Uppgift
community.column.value: Värde
community.column.method: Metod
community.column.nmae_pct: NMAE, %
community.column.nrmse_pct: NRMSE, %
community.column.nmae_se_pct: NMAE SE, %
community.column.nrmse_se_pct: NRMSE SE, %
community.column.mrae_pct: MRAE, %
community.column.rae_pct: RAE, %
community.column.shared_bias_pct: Fel i delad energi, %
community.fact.bands: Tidsperioder
community.fact.bills: Fakturor
community.fact.pv: Solelsserie
community.fact.trained_on: Träningsdata
community.fact.training_meters: Träningsmätare
community.fact.held_out_meters: Testmätare
community.fact.kwp: Anläggning, kWp
community.fact.draws: Sammanslutningar
community.fact.members: Medlemmar i varje
community.fact.meters: Använda mätare
community.fact.days: Dygn med mätvärden
community.fact.interpolated_hours: Interpolerade timmar
community.fact.clipped_hours: Kapade avvikande timmar
community.fact.incomplete_days: Dygn utelämnade för luckor
community.fact.low_month_days: Dygn utelämnade i månader med låg förbrukning
community.fact.rare_days: Dygn utelämnade för ovanlig form
community.fact.clusters: Kluster
community.fact.patterns: Behållna mönster
community.fact.trees: Träd
community.fact.features_per_split: Särdrag per delning
community.fact.leaf_size: Minsta antal månader i ett löv
community.fact.training_accuracy_pct: Träffsäkerhet utanför urvalet, %
community.fact.test_accuracy_pct: Träffsäkerhet i test, %
