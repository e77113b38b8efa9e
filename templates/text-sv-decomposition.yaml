# tariffi decompose
decompose.title: Uppdelning av lasten
decompose.simulated: "{text} (simulerade data)"
decompose.headline: "{pct} % av energin är styrbar"
decompose.summary: "Vid toppen på {peak} kW är {kw} kW styrbart. En konstant andel skulle ge {baseline} % hela tiden."
decompose.unknown_share: "{pct} % av energin är okänd, och en del av den kan också vara styrbar."
decompose.at_most: "Att flytta den styrbara lasten sparar högst {most} av en faktura på {bill}, före skatter."
decompose.composition: Sammansättning
decompose.category: Kategori
decompose.category_table: Tabellen över lastkategorier
decompose.movable: Styrbar
decompose.can_move: ja
decompose.cannot_move: nej
decompose.energy_kwh: Energi, kWh
decompose.share_pct: Andel, %
decompose.at_peak_kw: Vid toppen, kW
decompose.reactive_kvarh: Reaktiv, kvarh
decompose.spearman_rho: Spearman
decompose.unknown: Okänd
decompose.controllable: Styrbar last
decompose.total: Sammanlagt
decompose.active: Aktiv last
decompose.reactive: Reaktiv last
decompose.active_chart: Aktiv last per kategori, med de styrbara nederst
decompose.reactive_chart: Reaktiv last per kategori
decompose.controllable_chart: Den styrbara lasten som del av totallasten
decompose.band: ± fel i testhemmen
decompose.time_axis: "Från {date}, {zone}"
decompose.held_out: Felet i styrbar last i testhemmen
decompose.held_out_text: Varje metod tränas på hälften av de undermätta hemmen och testas på den andra hälften; med ett enda hem testas den på hemmets övriga dygn. Nio tidssteg av tio har ett mindre fel än detta, som andel av medellasten. Med hälften så många hem blir felet större än resultatets fel brukar vara. Som standard väljs ett nätverk bara om det minskar felet med 2 %.
decompose.method: Metod
decompose.method.constant: Konstant andel
decompose.method.network: Nätverk
decompose.method.network-time: Nätverk med tid
decompose.method.network-weather: Nätverk med tid och väder
decompose.error_pu: 90:e percentilen, p.u.
decompose.weight_pct: Nätverkets vikt, %
decompose.blend: "Nätverkets andelar har vikten {pct} % och de konstanta andelarna resten. Det gav bäst resultat i testhemmen."
decompose.used: Används
decompose.is_used: ja
decompose.saving: Vad det kunde spara att flytta lasten
decompose.charge: Avgift
decompose.amount: "Nu, {currency}"
decompose.most_saving: "Besparing högst, {currency}"
decompose.saving_text: "Gruppen faktureras som en enda anslutning enligt {operator}, {product}, för totallastens tid och före skatter. Styrbar energi får flyttas fritt inom sitt dygn, och varje avgift räknas enligt sitt eget bästa fall, så ingen tidtabell sparar mer av den uppskattade lasten. En negativ besparing är energi som flyttas till den avgiften. Komforten och apparaternas märkeffekter ger mindre. Att göra varje dygn så jämnt som möjligt sparar {levelled}. Effektavgifter på varje hems egen topp ingår inte i talet."
decompose.from_homes: "Undermätta hem: {count}, under {days} dygn från {date}. Hem bakom totallasten: {homes}."
decompose.from_statistics: Inget hem är undermätt. Träningsdata har dragits ur intervallen i kategoritabellen.
decompose.network: "Ett nätverk med {neurons} dolda neuroner ger andelarna. De är aldrig negativa, och deras summa är ett."
decompose.constant: Varje kategori har hela tiden sin andel av energin i träningsdata.
decompose.kvar_shared: Totallastens reaktiva effekt fördelas på samma sätt som den aktiva och är en av nätverkets indata.
decompose.kvar_derived: Den reaktiva effekten tas inte från totallasten. Den följer av varje kategoris aktiva effekt och genomsnittliga effektfaktor.
decompose.rho_text: Spearman är rangkorrelationen mellan lasten och kategorins andel i träningsdata. Nära noll säger lasten föga om andelen.
decompose.coverage_title: Hur många hem som bör undermätas
decompose.coverage_subject: "En grupp på {homes} hem"
decompose.needed: "Undermät {count} av de {homes} hemmen"
decompose.none_enough: Ingen av de prövade täckningsgraderna räcker
decompose.needed_text: "Målet är att felet i styrbar last ska vara under {target} p.u. ({kw} kW) nio minuter av tio, i varje slumpmässigt urval av hem (urval: {draws}). Det minsta prövade antal hem som når målet, per fall: {cases}."
decompose.errors: Felet i styrbar last, 90:e percentilen i p.u.
decompose.cases_text: I fall A sänder mätarna varje minut. I B går en femtedel av mätvärdena förlorade. I C går också en femtedel förlorad, och mätarnas tidssteg är 1, 10, 30 eller 60 minuter.
decompose.case: Fall
decompose.coverage_pct: Täckning, %
decompose.homes: Hem
decompose.by_auto: Standard
decompose.by_network: Nätverk utan tid
decompose.by_constant: Konstant andel
decompose.worst_active_p90_pu: Standard, sämst
decompose.reactive_p90_pu: Standard, reaktiv
decompose.coverage_chart: Medianen och variationsbredden över urvalen av hem; den streckade linjen är målet
decompose.distribution: Felets fördelning
decompose.distribution_chart: "Standardmetodens fel i styrbar last vid varje täckningsgrad, fall {case}"
decompose.error_axis: Fel, p.u.
decompose.minutes_axis: Minuter med mindre fel, %
decompose.active_errors: "Aktiv last per täckningsgrad, fall {case}: 90:e percentilen i p.u."
decompose.reactive_errors: "Reaktiv last per täckningsgrad, fall {case}: 90:e percentilen i p.u."
decompose.restoration: Att fylla luckorna
decompose.restoration_text: Den 90:e percentilen av det relativa felet i de undermätta hemmens summa, när minuter utan mätvärde lämnas som noll och när de interpoleras.
decompose.zeros_p90_pct: Nollor, %
decompose.interpolated_p90_pct: Interpolerat, %
decompose.coverage_method: "Slumpmässigt valda hem ger {days} dygn att träna på. Därefter delas alla hems totallast följande dygn upp och jämförs med sin verkliga sammansättning. 1 p.u. är gruppens medellast, {kw} kW. Vid 0 % dras träningsdata ur intervallen i kategoritabellen."
