# All reports
report.kind: Sähkönjakelun hinnoittelu
report.illustrative: Havainnollistavat tyyppikäyttäjät
report.illustrative_text: Ne perustuvat simuloituun aineistoon eivätkä virallisiin malleihin. Päätöstä ei voi perustaa näihin lukuihin.
report.warnings: Huomautukset
report.method: Menetelmä ja oletukset
report.inputs: Lähtötiedot ja versiot
origin.simulated: Nämä mallit on laskettu simuloiduista mittauksista, ja ne ovat havainnollistavia.
origin.measured: Nämä mallit on laskettu mitatusta kulutuksesta.
origin.imported: Nämä mallit on tuotu taulukoista.
verdict.within: Rajoissa
verdict.exceeds: Ylittää
verdict.undecided: Ratkaisematta
verdict.no_rise: Ei korotusta
verdict.left_out: Rajattu pois
verdict.no_meters: Ei mittareita
verdict.not_offered: Ei tarjolla
basis.any_load: Joka kuorma
basis.model: Malli
basis.meters: Mittaukset
kind.fixed: Perusmaksu
kind.energy: Energia
kind.demand: Teho
kind.reactive: Loisteho
kind.other: Muut
kind.minimum_bill: vähimmäismaksu
kind.percent: prosenttiosuus maksuista
unit.day: vrk
unit.month: kk
unit.year: v
unit_part.EUR: "€"
unit_part.c: snt
unit_part.day: vrk
unit_part.month: kk
unit_part.year: v
fit.normal: Normaali
fit.lognormal: Log-normaali
fit.gmm: Gaussin sekoite
fit.logn_gmm: Logn. + normaali
fit.histogram: Histo­grammi
method.mean: keskiarvo
method.normal: normaali
method.lognormal: lognormaali
method.gmm: Gaussin sekoite
method.logn_gmm: logn. + normaali
method.histogram: histogrammi
method.metered: mitattu
method.panel: paneeli
method.adjusted_panel: korjattu paneeli
method.mean_profile: keskiprofiili
method.not_priced: ei hinnoiteltu
method.paper: huipputaulukko
method.paper_mean: huipputaulukko
method.paper_normal: huipputaulukko, normaali
method.paper_lognormal: huipputaulukko, lognormaali
method.paper_gmm: huipputaulukko, sekoite
method.paper_logn_gmm: huipputaulukko, logn. + normaali
method.paper_histogram: huipputaulukko, histogrammi
method_text.mean: Hinta on lineaarinen, joten se kerrotaan ryhmän keskimääräisellä energialla tai teholla.
method_text.normal: Kynnykset ja portaat hinnoitellaan ryhmään sovitetulla normaalijakaumalla.
method_text.lognormal: Kynnykset ja portaat hinnoitellaan ryhmään sovitetulla lognormaalijakaumalla.
method_text.gmm: Kynnykset ja portaat hinnoitellaan ryhmään sovitetulla kahden normaalijakauman sekoitteella.
method_text.logn_gmm: Kynnykset ja portaat hinnoitellaan ryhmään sovitetulla lognormaali- ja normaalijakauman sekoitteella.
method_text.histogram: Kynnykset ja portaat hinnoitellaan ryhmän omien arvojen histogrammilla.
method_text.panel: Sääntöä ei ole tallennettu malliin, joten synteettiset kulutusvuodet laskutetaan mittausten tapaan ja niistä otetaan keskiarvo.
method_text.adjusted_panel: Sääntöä ei ole tallennettu malliin. Synteettiset kulutusvuodet laskutetaan mittausten tapaan, ja niiden keskiarvoa korjataan sen mukaan, paljonko ne poikkeavat ryhmästä samankaltaisimmilla mallin mittaamilla säännöillä.
method_text.paper: Huipputeho poimitaan huipputehotaulukoista kuormitusprofiilin ajoituksen perusteella.
method_text.mean_profile: Keskiprofiili laskutetaan yhden mittauksen tapaan, mikä aliarvioi huiput.
method_text.not_priced: Mallissa ei ole maksun tarvitsemaa loistehoa tai verkkoon syöttöä, joten maksu ei sisälly summaan.

# Rules in words
rule.period: "aikajaksolla ”{period}”"
rule.highest: "{window} suurin teho"
rule.take_mean: "{window} {count} suurimman tehon keskiarvo"
rule.take_lowest: "{window} {count}. suurin teho"
rule.over_month: kuukauden
rule.over_months: "{months} kuukauden"
rule.over_year: vuoden
rule.interval: "{minutes} minuutin keskitehona"
rule.weight: "”{period}” {pct} %:n painolla"
rule.one_per_day: yksi vuorokautta kohti
rule.one_per_week: yksi viikkoa kohti
rule.one_per_month: yksi kuukautta kohti
rule.floor: "kukin vähintään {kw} kW"
rule.minimum: "vähintään {kw} kW"
rule.threshold: "{kw} kW:n ylittävä osa"
rule.ratchet: "vähintään {pct} % edeltävän {months} kuukauden huipusta"
rule.fed_in: anto
rule.both_directions: otto ja anto
rule.ignore_highest: "{count} suurinta ohitetaan"
rule.free_share: "{pct} % pätöosasta maksutta"
rule.bands: kaistat
rule.steps: portaat
rule.tiers: lohkot
rule.per_15min: varteittain
rule.per_hour: tunneittain
rule.per_day: vuorokausittain
rule.per_month: kuukausittain
rule.per_year: vuosittain
rule.shared_with: "yhteiset rajat maksujen {charges} kanssa"
rule.rows_per_day: rajat vuorokautta kohti
rule.rows_per_kW: rajat kilowattia kohti
rule.rows_per_kW_day: rajat kilowattia ja vuorokautta kohti
rule.valid_from: "{date} alkaen"
rule.valid_until: "{date} asti"
rule.cap_exempt: ei vaikuta korotuskattoon
rule.month_day: "{day}.{month}."
rule.time: "{hour}.{minute:02}"
rule.holidays_exclude: ei pyhäpäivinä
rule.holidays_only: pyhäpäivinä
rule.outside: "muulloin kuin {periods}"
rule.always: aina
rule.standard_clock: talviaika

# The cap check
check.title: Jakelumaksujen korotuskaton tarkastus
check.review: "Korotus {date}"
check.headline_within: "Korotus on {cap} %:n korotuskaton rajoissa kaikissa {groups} tarkastetussa asiakasryhmässä"
check.headline_within_one: "Korotus on {cap} %:n korotuskaton rajoissa ainoassa tarkastetussa asiakasryhmässä"
check.headline_exceeds: "Korotus ylittää {cap} %:n korotuskaton {over} asiakasryhmässä {groups} tarkastetusta"
check.headline_exceeds_one: "Korotus ylittää {cap} %:n korotuskaton ainoassa tarkastetussa asiakasryhmässä"
check.headline_undecided: "Tulos on ratkaisematta {over} asiakasryhmässä {groups} tarkastetusta"
check.headline_undecided_one: Tulos on ratkaisematta ainoassa tarkastetussa asiakasryhmässä
check.headline_no_rise: "Maksu ei nouse yhdessäkään {groups} tarkastetusta asiakasryhmästä"
check.headline_no_rise_one: Maksu ei nouse ainoassa tarkastetussa asiakasryhmässä
check.not_checked: "Tarkastamatta: {types}"
check.doubted_once: Hinnastoissa on epäilyttävä kohta
check.doubted: "Hinnastoissa on {count} epäilyttävää kohtaa"
check.doubts: Selvitettävä ennen tuloksen käyttöä
check.no_rise: Mikään maksu ei nouse tänä päivänä, joten korotuskattoa ei sovelleta. Vuosien vertailu on vain tiedoksi.
check.undecided: "Ryhmissä {types} tulos riippuu siitä, montako asiakasta kullakin yhdistyneellä verkonhaltijalla oli."
check.overall_within: Kaikki tarkastelut ovat korotuskaton rajoissa.
check.overall_exceeds: "Kokonaisuutena korotuskatto ylittyy: {dates}."
check.overall_undecided: "Kokonaistulos on ratkaisematta: {dates}."
check.other_reading: Toinen tulkinta
check.if_first_rise_baseline: Jos 12 kuukauden sisällä tehtyä lisäkorotusta verrataan vain ensimmäisen korotuksen vertailutasoon
check.if_taxes_as_collected: Jos edeltävä vuosi lasketaan silloin kerätyillä veroilla
check.reversed_exceeds: "{reading}, korotus {date} on katon rajoissa ({figures})."
check.reversed_within: "{reading}, korotus {date} ylittää katon ({figures})."
check.refund_total: "Palautettavaa on yhteensä {amount} arvonlisäveroineen."
check.refund_counted: "Ryhmille, joiden asiakasmäärä on annettu, palautettavaa on {amount} arvonlisäveroineen; muut ryhmät tulevat sen päälle."
check.basis_undecided: Yksikään annettu tulos ei riipu mallista. Avoimet tulokset vaativat asiakasmäärät.
check.refunds: Palautettava yhteensä
check.refunds_text: "Kunkin ryhmän ylitys on kerrottu asiakasmäärällä ja sisältää arvonlisäveron. Jos kahden tarkastelun 12 kuukautta ovat osin samoja, vain suurempi lasketaan, jottei mitään palauteta kahdesti."
check.over: "Katon ylittävät ryhmät: {types}."
check.highest: "Suurin muutos on {pct} % tyyppikäyttäjällä {type}."
check.at_15_within: "15 %:n säännöllä kaikki ryhmät ovat rajoissa."
check.at_15_within_one: "15 %:n säännöllä korotus on katon rajoissa."
check.at_15_exceeds: "15 %:n säännöllä katto ylittyy {over} ryhmässä {groups} tarkastetusta."
check.at_15_exceeds_one: "15 %:n säännöllä katto ylittyy."
check.increase_from: Korotus
check.windows: "{date} alkaen. Siitä alkavaa 12:ta kuukautta verrataan sitä edeltäviin."
check.rule: Sovellettu sääntö
check.rule_law: "{law}: enintään {cap} % {start} alkaen ({act})."
check.rule_before_law: "Enintään {cap} %, vain vertailuna: laki ei ollut vielä voimassa ({law}, {start} alkaen)."
check.rule_override: "Enintään {cap} %, jonka käyttäjä on antanut lain katon sijasta ({law})."
check.other_reviews: Muut korotukset
check.increases_chart: Keskimääräisen verollisen vuosimaksun muutos
check.cap_line: "Katto {cap} %"
check.type_axis: Tyyppikäyttäjä
check.verdicts: Tulokset
check.verdicts_note: "Maksut ovat asiakasta ja vuotta kohti sähköveroineen ja arvonlisäveroineen. Pylväiden mustat janat ovat 95 %:n luottamusvälejä; viereiset vihreät janat kattavat kaikkien mahdollisten kuormien korotukset."
check.basis_any_load: Jokainen tulos pätee millä tahansa kuormalla, joka ryhmän vuosienergialla ja pääsulakkeella on mahdollinen. Mikään tulos ei riipu mallista.
check.basis_mixed: "Ryhmien {types} tulos riippuu kuormitusmallista. Muut tulokset pätevät kaikilla ryhmän vuosienergian ja pääsulakkeen mukaisilla kuormilla."
check.basis_model: Jokainen tulos riippuu ryhmän kuormitusmallista.
check.illustrative_amounts: Ne perustuvat simuloituun aineistoon. Summat riippuvat niistä, mutta yksikään tulos ei.
check.illustrative_groups: "Ne perustuvat simuloituun aineistoon. Summat ja ryhmien {types} tulokset riippuvat niistä, eikä päätöstä voi perustaa niihin."
check.bases: Mihin tulokset perustuvat
check.bases_text: "Ryhmän vuosienergia ja pääsulake tunnetaan sen määritelmästä. Vain käytön ajoitus on tuntematon. Tariffi laskee siksi pienimmän ja suurimman korotuksen, jonka mikä tahansa ajoitus voi antaa, täysin tasaisesta käytöstä kalleimpiin tai halvimpiin tunteihin keskittyvään. Sulakkeen oletetaan kestävän tehon vaiheet × 230 V × ampeerit; ilman sulaketta teholla ei ole rajaa. Ryhmän keskimääräinen maksu on asiakkaiden maksujen keskiarvo, joten sen korotus on samojen lukujen välissä asiakkaista riippumatta. Jos molemmat ovat katon samalla puolella tai jos maksu ei nouse millään kuormalla, mikään mittaus tai toinen malli ei voi muuttaa tulosta. Väli voi olla todellisia kuormia leveämpi, muttei koskaan kapeampi; viiva tarkoittaa, ettei rajaa ole."
check.break_even_text: Jos katto on lukujen välissä, tulos riippuu mallista. Viimeinen sarake kertoo silloin, missä tulos kääntyisi, kun yksi suure muuttuu ja muut pysyvät mallin mukaisina. Jos maksussa on maksuton kynnys, laskutusteho on sen ylittävä osa. Verkonhaltija voi verrata lukua omaan laskutukseensa.
check.break_even_power: "Ylittää, jos asiakkaiden laskutusteho (”{charge}”) on keskimäärin {side} {at_cap} {unit} kuukaudessa; mallissa {modelled}."
check.break_even_share: "Ylittää, jos jakson ”{period}” osuus energiasta on {side} {at_cap} %; mallissa {modelled} %."
check.break_even_quantity: "Ylittää, jos maksua ”{charge}” laskutetaan {side} {at_cap} {unit} vuodessa; mallissa {modelled}."
check.above: yli
check.below: alle
check.headline_within_meters: "Korotus on {cap} %:n korotuskaton rajoissa kaikilla {groups} tarkastetulla mittarilla"
check.headline_within_meters_one: "Korotus on {cap} %:n korotuskaton rajoissa ainoalla tarkastetulla mittarilla"
check.headline_exceeds_meters: "Korotus ylittää {cap} %:n korotuskaton {over} mittarilla {groups} tarkastetusta"
check.headline_exceeds_meters_one: "Korotus ylittää {cap} %:n korotuskaton ainoalla tarkastetulla mittarilla"
check.headline_no_rise_meters: "Maksu ei nouse yhdelläkään {groups} tarkastetusta mittarista"
check.headline_no_rise_meters_one: "Maksu ei nouse ainoalla tarkastetulla mittarilla"
check.meters_left_out: "Pois jätettyjä mittareita: {count}"
check.highest_metered: "Suurin muutos on {pct} % ({type})."
check.total_of_meters: "Kaikkien mittareiden maksut yhteensä, kuten kantaverkossa lasketaan, muuttuvat {pct} % ({verdict})."
check.basis_meters: "Tulokset perustuvat {count} mittarin 12 kuukauden mittauksiin {days} alkaen eivätkä malliin."
check.basis_simulated_meters: "Tulokset perustuvat {count} mittarin simuloituihin 12 kuukauden lukemiin {days} alkaen, eikä päätöstä voi perustaa niihin."
check.if_year_repeated: Jos kunkin mittarin vuosi edustaa myös sitä edeltäviä kuukausia, jolloin huipputehoilla on täysi historia
check.verdicts_note_meters: Maksut ovat asiakasta ja vuotta kohti sähköveroineen ja arvonlisäveroineen.
check.highest_only: "Mukana on {count} suurinta korotusta; työkirjassa ja CSV-tiedostossa ovat kaikki mittarit."
check.left_out: Pois jätetyt mittarit
check.left_out_text: "Mittareita, jotka eivät ole mukana raportin luvuissa: {count}. Tässä on niistä enintään {most}; työkirjassa ja tiedostossa result.json ovat kaikki."
check.reading_meters: "Kuormana on kunkin mittarin oma vuosi: viimeisin kokonainen kalenterivuosi tai sen puuttuessa viimeiset 12 täyttä kuukautta, ellei --from määrää kaikille samaa. Ryhmän maksu on sen mittareiden maksujen keskiarvo."
check.reading_meters_listed: Mittari maksaa sille annetun tuotteen mukaan, sen puuttuessa ryhmänsä tuotteen tai hinnaston ainoan tuotteen mukaan.
check.reading_meters_cheapest: Mittari maksaa sen pääsulakkeeseensa ja jännitetasoonsa sopivan tuotteen mukaan, joka on sille kunkin päivän hinnoilla edullisin.
check.doubt_note: "* Toinen jakauma tai luottamusväli ulottuu katon toiselle puolelle."
check.causes: Mistä maksuista muutos johtuu
check.causes_text: Kunkin maksun vaikutus on ilmoitettu arvonlisäveroineen prosenttiyksikköinä vanhasta vuosimaksusta, joten vaikutusten summa on koko korotus. Taulukossa ryhmän ensimmäinen rivi sisältää verot, yksittäiset maksut eivät. Määrät ovat uuden maksun mukaisia; kuukausitehot on laskettu yhteen vuoden ajalta.
check.causes_chart: Maksulajien vaikutus
check.net_increase: Yhteensä
check.points_axis: Prosenttiyksikköä
check.taxes: verot
check.room: Korotusvara ja palautettava ylitys
check.room_text: "Suurin sallittu maksu on vanha maksu korotettuna {cap} %:lla. Summat ovat keskimääräistä asiakasta ja vuotta kohti ja sisältävät verot, ellei otsikossa toisin mainita."
check.prices: Hinnat rinnakkain
check.prices_text: "Hinnastot {old} ja {new} sellaisina kuin ne on annettu. Muutokset on laskettu verottomista hinnoista."
check.prices_include_vat: "Hinnaston {date} hinnat sisältävät arvonlisäveron."
check.prices_include_energy_tax: "Hinnaston {date} hinnat sisältävät sähköveron."
check.prices_include_energy_tax_vat: "Hinnaston {date} hinnat sisältävät sähköveron ja arvonlisäveron."
check.for_types: "tyyppikäyttäjät {types}"
check.was: "{now} (aiemmin: {was})"
check.periods: Aikajaksot
check.certainty: Tulosten varmuus
check.certainty_text: "95 %:n luottamusväli kertoo, kuinka paljon korotus voisi poiketa siksi, että tyyppikäyttäjä perustuu rajalliseen joukkoon kuluttajia ja synteettisiä kulutusvuosia. Kynnyksen tai portaita sisältävä maksu riippuu myös ryhmään sovitetusta jakaumasta, joten korotus on laskettu jokaisella jakaumalla."
check.certainty_note: Korotukset ovat prosentteja. Viiva tarkoittaa, ettei mikään maksu riipu jakaumasta, ja *, että jakauma kääntäisi tuloksen. Luottamusväli ei kata mallinnettujen kuluttajien ja verkonhaltijan omien asiakkaiden välisiä eroja.
check.holds: Pysyy
check.fit_flips: Jakauma kääntää
check.interval_crosses: Väli ulottuu katon yli
check.law_heading: Sääntö
check.law_text: Korotusta verrataan sitä edeltäneiden 12 kuukauden aikana kerättyihin maksuihin, ja seuraavien 12 kuukauden uudet korotukset lasketaan samaan vertailutasoon nähden. Mittarina on kunkin asiakasryhmän keskimääräinen verollinen kokonaismaksu. Verojen korotuksia ja eräiden määräaikaisten alennusten päättymistä ei oteta huomioon.
check.readings_are_ours: Seuraavat lain tulkinnat ovat Tariffin omia eivätkä Energiaviraston.
check.reading_reviews: "Ryhmää tarkastellaan jokaisena päivänä, jona sen vuosimaksu on päivän hinnoilla suurempi kuin edellisen päivän hinnoilla, olipa syynä uusi hinnasto, alkava maksu tai päättyvä alennus. Muina päivinä korotusta ei ole. Varhaisimman hinnaston oletetaan olleen voimassa koko ensimmäistä tarkastelua edeltävän vuoden."
check.reading_exempt: "Korotuskaton ulkopuoliseksi merkitty alennus, joka pienentää laskua ja jonka viimeinen päivä osuu jommallekummalle jaksolle, jätetään pois molemmilta ennen tuotteen valintaa. Vahvistuspäätökseen perustuva alennus saa kestää enintään kuusi kuukautta."
check.reading_others: "12 kuukauden sisällä tehty lisäkorotus saa myös oman vertailutasonsa, ja edeltävä vuosi lasketaan viimeisimmillä veroilla. Molemmat kohdat voi tulkita toisinkin; jos se muuttaisi tulosta, asia mainitaan ensimmäisellä sivulla."
check.reading_merger: "Yritysjärjestelyn jälkeen ryhmän vertailutaso on edeltäjien maksujen keskiarvo ryhmän asiakasmäärillä painotettuna. Ilman asiakasmääriä tulos annetaan vain, jos se on sama kaikilla painoilla. Edeltäjän oma korotus tarkastetaan sen omilla hinnastoilla ja lisäksi kaikkien summalla, jos sen 12 kuukautta ulottuvat järjestelyyn."
check.reading_assign_cheapest: Tyyppikäyttäjä maksaa sen pääsulakkeeseensa ja jännitetasoonsa sopivan tuotteen mukaan, joka on kunkin päivän hinnoilla edullisin.
check.reading_increase: Korotus on korotuspäivästä alkavien 12 kuukauden maksun suhteellinen ero sitä edeltävien 12 kuukauden maksuun. Jokainen päivä hinnoitellaan silloin voimassa olevalla hinnastolla. Molemmat jaksot asetetaan samalle kuormavuodelle kuukauden ja päivän mukaan, joten viikonpäivät ja karkauspäivät eivät aiheuta muutosta.
check.reading_taxes: Molemmilla jaksoilla käytetään korotusta edeltävän päivän verokantoja ja veroluokkaa I, ellei tyyppikäyttäjän määritelmä muuta sano.
check.reading_exact: Täsmälleen katon suuruinen korotus on rajoissa. Korotuksia verrataan pyöristämättä.
check.reading_assign_listed: Tyyppikäyttäjä maksaa sen tuotteen mukaan, jossa se on mainittu; hinnaston ainoa tuote koskee kaikkia, jos se ei mainitse ketään.
check.reading_not_offered: Tyyppikäyttäjä, jota mikään hinnasto ei hinnoittele, merkitään ”ei tarjolla”.
check.tax_rates: "Korotuksen {date} tarkastelussa arvonlisävero on {vat} % ja sähkövero {tax} snt/kWh."
check.law_age: "Korotuskatto on tarkistettu säädöksistä {law} asti ja verotaulukko {taxes} asti; myöhempiä muutoksia voi puuttua."
check.models_heading: Tyyppikäyttäjät
check.models_text: "Kutakin asiakasryhmää edustaa tyyppikäyttäjä eli kuormitusprofiili ja huipputehojen jakaumat vuoden {year} kalenterissa (Mutanen, Lummi ja Järventausta 2019). Sen maksu on arvio samankaltaisten kuluttajien laskujen keskiarvosta, kun kukin on skaalattu tyyppikäyttäjän vuosienergiaan."
check.input_list: "Hinnasto {date}"
check.result_file: Tulos JSON-muodossa
check.attached: Hinnastot ja pyöristämätön tulos (result.json) ovat PDF-tiedoston liitteinä.
check.settings: "Mallitiedoston muoto {format}, laskettu Tariffin versiolla {built}. Asetukset: --assign {assign} --distribution {distribution} --route {route}."
sheet.verdicts: Tulokset
sheet.bases: Peruste
sheet.causes: Maksut
sheet.room: Vara ja ylitys
sheet.certainty: Varmuus
sheet.prices: Hinnat
sheet.periods: Aikajaksot
sheet.method: Menetelmä
sheet.inputs: Lähtötiedot
column.date: Päivä
column.type: Tyyppi
column.name: Asiakasryhmä
column.mwh: MWh/v
column.before: "Ennen, {currency}"
column.after: "Jälkeen, {currency}"
column.increase: Muutos, %
column.verdict: Tulos
column.at_15: "15 %:n sääntö"
column.charge: Maksu
column.quantity: Määrä
column.method: Menetelmä
column.change: "Muutos, {currency}"
column.points: Vaikutus, %-yks.
column.allowed: "Suurin sallittu maksu, {currency}"
column.room: "Vara, {currency}"
column.room_points: Vara, %-yks.
column.excess: "Ylitys, {currency}"
column.excess_net: "Ylitys ilman alv:tä, {currency}"
column.refund: "Palautettava, {currency}"
column.doubt_count: Epäilyjä
column.basis: Peruste
column.bounds: "Kaikki kuormat, %"
column.lowest: "Pienin, %"
column.highest: "Suurin, %"
column.break_even: Missä tulos kääntyisi
column.reason: Syy
column.members: Kuluttajia
column.low: Välin alaraja
column.high: Välin yläraja
column.finding: Tulos
column.rule: Peruste
column.row: Sulake tai porras
column.old_price: Vanha
column.old_unit: Yksikkö
column.new_price: Uusi
column.new_unit: Yksikkö
column.change_pct: Muutos, %
column.period: Aikajakso
column.old_period: Vanha
column.new_period: Uusi
column.input: Lähtötieto
column.file: Tiedosto
column.sha256: SHA-256
column.note: Huomautus

# Models and clusters
models.title: Tyyppikäyttäjämallit
models.type: "Tyyppikäyttäjä {type}"
models.how_to_read: Jokaisella tyypillä on oma sivunsa. Siinä ovat kuormitusprofiili, kuluttajien vuoden suurimman tuntitehon jakauma sovitteineen, tämän tunnin ajoittuminen sekä suurimpien tuntitehojen keskiarvot suuruusjärjestyksessä. Katkoviivat ovat annettujen hinnastojen tehorajoja.
models.reveals_measured: "Tiedostossa ei ole mittareiden tunnuksia eikä kenenkään lukemia. Sen paneeli ei seuraa ketään kuluttajaa, ja jakaumien hännät ja huippujen ajat perustuvat vähintään viiteen kuluttajaan. Se kertoo kunkin joukon koon, ehdot, keskiarvot ja jakaumat. Se, jolla on kuluttajan ja samankaltaisten kuluttajien lukemat, voi saada pienen joukon keskiarvoista vihjeen joukkoon kuulumisesta. Tämä ei ole muodollinen tae anonyymiydestä; aja ”tariffi models audit” ennen julkaisua."
models.reveals_format_1: "Tiedostossa ei ole mittareiden tunnuksia, mutta sen paneelissa on kuluttajien oma tuntien järjestys, ja histogrammeista ja huippujen ajoista näkyy yksittäisiä kuluttajia. Se on tarkoitettu niille, jotka saavat nähdä lukemat."
models.reveals_simulated: Tiedoston pohjana olevat lukemat on simuloitu, joten se ei kerro mitään todellisista kuluttajista.
models.reveals_imported: Tiedostossa on tuodut taulukot eikä paneelia. Se paljastaa saman kuin taulukot, mitä Tariffi ei voi tarkistaa.
models.file: "Tiedosto {file}, SHA-256 {sha256}"
models.built: "Laskettu Tariffin versiolla {version}; aikavyöhyke on {zone}."
models.settings: "Asetukset: {settings}."
models.winter: joulu–helmi
models.summer: kesä–elo
models.week_chart: Keskimääräinen viikko, kW
models.year_chart: Vuorokausienergia, kWh
models.peak_chart: Vuoden huipputeho, % kuluttajista
models.timing_chart: Vuoden huipun ajoittuminen, %
models.hour: Tunti
models.year: Vuosi
models.not_in_model: Ei tässä mallissa
models.peaks_kwh: Huipputehojen keskiarvot, kW
models.peaks_kvarh: Loistehohuippujen keskiarvot, kvar
discover.title: Kuormituskäyrien ryhmittely
discover.method: "{meters} mittarilla on täysi vuosi. Kutakin kuvaa jokaisen kuukauden tyypillinen viikko, jonka keskiarvoksi on skaalattu yksi. K-means-ryhmittely tehtiin {learnt} mittarille; kustakin ryhmästä siirrettiin sivuun keskipisteestä kaukaisin kymmenys, ja ryhmittely toistettiin. Lopuksi jokainen mittari liitettiin lähimpään keskipisteeseen."
discover.top_down: "Ylhäältä alas: {count} ryhmää"
discover.top_down_text: Nämä ovat tiedoston clusters.csv ja tyyppitiedoston luonnoksen ryhmät. Nimeä ne luonnoksessa ja yhdistä samankaltaiset. ”Kelpaisi” kertoo, moniko mittari täyttää kaikki viisi ehtoa luonnoksen mukaan.
discover.bottom_up: "Alhaalta ylös: {count} ryhmää"
discover.bottom_up_text: Tästä alkaen ryhmiä lisätään yksi kerrallaan, jolloin tärkeimmät jaot näkyvät ensin.
discover.split: "Edellisen vaiheen ryhmä {old} jakautui ryhmiksi {new}."
discover.shapes: Talvi- ja kesäviikko suhteessa vuoden keskiarvoon
discover.meters: "{count} mittaria"
column.fuse: Sulake
column.day_pct: Klo 7–22, %
column.annual_peak_kw: Vuoden huippu, kW
column.panel_years: Paneelin vuodet
column.rank: Sija
column.cluster: Ryhmä
column.meters: Mittareita
column.energy_share_pct: Energia, %
column.mean_kwh: Keskiarvo, kWh/v
column.would_qualify: Kelpaisi
column.activities: Käyttäjäryhmät

# Impact
impact.title: Kuka maksaa enemmän ja kuka vähemmän
impact.headline: "{share} %:lla kuluttajista lasku nousee yli {cap} %"
impact.summary: "{less} % maksaa aiempaa vähemmän. Verkonhaltijan veroton tuotto muuttuu {revenue} vuodessa ({pct} %)."
impact.neutral: "Uudet hinnat on kerrottu luvulla {factor}, jotta tuotto säilyy."
impact.all: Kaikki
impact.groups: Muutosten jakauma
impact.classes: Energian ja huipputehon mukaan
impact.affected: Suurimmat muutokset mittareittain
impact.rises: Suurimmat nousut
impact.falls: Suurimmat laskut
impact.histogram: Vuosilaskun muutos; reunimmaiset pylväät sisältävät ääripäät
impact.boxes: "Ryhmittäin: mediaani, keskimmäinen puolikas ja 5–95 %"
impact.scatter: Jokainen piste on kuluttaja
impact.change_axis: Laskun muutos
impact.share_axis: Osuus kuluttajista
impact.from_meters: "Molemmat hinnastot laskutettiin {count} mittarin lukemilla."
impact.from_panels: Molemmat hinnastot laskutettiin mallien paneelien synteettisillä kulutusvuosilla.
impact.method: Laskut ovat vuotta kohti, ja molemmissa on muutosta edeltävän päivän verot. Kulutuksen ei oleteta reagoivan hintoihin. Korotuskatto koskee ryhmän keskiarvoa, joten yksittäisen laskun suurempi nousu ei ole lainvastainen.
column.group: Ryhmä
column.consumer: Mittari
column.consumers: Kuluttajia
column.increase_pct: Muutos, %
column.p5_pct: Alin 5 %
column.p50_pct: Mediaani
column.p95_pct: Ylin 5 %
column.above_cap_pct: Yli katon, %
column.pay_less_pct: Maksaa vähemmän, %
column.revenue_change: "Tuotto, {currency}"
column.energy_class: Energia, kWh/v
column.peak_class: Suurin tuntiteho, kW
column.annual_kwh: Energia, kWh/v
column.peak_kw: Suurin tuntiteho, kW

# Statistics and screening
stats.title: Sähkönjakelun hinnat
stats.headline: "Keskihinta on {price} {unit} tyyppikäyttäjällä {type}"
stats.summary: "Veroton hinta on {net} {unit}. Hinta vaihtelee {count} verkonhaltijan kesken välillä {low}–{high} {unit}."
stats.summary_one: "Veroton hinta on {net} {unit}. Se on yhden verkonhaltijan hinta."
stats.unit: "Hintojen yksikkö on {unit}, ja ne ovat voimassa {date}."
stats.weighted: Keskiarvot on painotettu verkonhaltijoiden asiakasmäärillä.
stats.unweighted: Jokaisella verkonhaltijalla on keskiarvoissa sama paino.
stats.means: Keskihinnat
stats.mean: Keskiarvo
stats.ranges: Verkonhaltijoiden erot
stats.range_chart: Verolliset hinnat
stats.ranking: Verkonhaltijat halvimmasta
stats.ranking_text: "Verolliset hinnat ({unit}) tyyppikäyttäjän {type} mukaan järjestettyinä. Kaikki tyypit ovat datatiedostoissa."
stats.index: Hintaindeksi
stats.index_text: Verolliset hinnat; ensimmäinen päivä on 100. Jokainen askel vertaa verkonhaltijoita, joilla on hinnat molempina päivinä, joten uuden mukaantulo ei liikuta indeksiä.
stats.series: Aikasarjat
stats.prices: Kaikki hinnat
stats.bands: Eurostatin kulutusluokat
stats.bands_text: "Vain verkkopalvelun hinnat ja verot ({unit}). Luokan hinta on siihen kuuluvien tyyppikäyttäjien maksut jaettuna niiden energialla; tyhjät luokat on jätetty pois."
stats.method: Hinta on tyyppikäyttäjän vuosimaksu yhden päivän hinnoilla ja veroilla jaettuna sen vuosienergialla. Teho sisältää loistehomaksut. Verot ovat sähkövero ja arvonlisävero. Sähköenergia ei sisälly hintaan. Hinnaston oletetaan olevan voimassa verkonhaltijan tai sen seuraajan seuraavaan hinnastoon asti.
band.DA: Kotitalous, alle 1 MWh/v
band.DB: Kotitalous, 1–2,5 MWh/v
band.DC: Kotitalous, 2,5–5 MWh/v
band.DD: Kotitalous, 5–15 MWh/v
band.DE: Kotitalous, vähintään 15 MWh/v
band.IA: Muu, alle 20 MWh/v
band.IB: Muu, 20–500 MWh/v
band.IC: Muu, 0,5–2 GWh/v
band.ID: Muu, 2–20 GWh/v
band.IE: Muu, 20–70 GWh/v
band.IF: Muu, 70–150 GWh/v
band.IG: Muu, vähintään 150 GWh/v
screen.title: Hinnankorotusten seulonta
screen.headline: "Korotuskatto ylittyy {over} verkonhaltijalla {operators} tarkastetusta"
screen.headline_one: "Korotuskatto ylittyy {over} verkonhaltijalla 1 tarkastetusta"
screen.text: Kullakin rivillä on se verkonhaltijan korotus ja ryhmä, joka on lähimpänä kattoa tai ylittää sen eniten. Täyden raportin saa tarkastamalla verkonhaltijan erikseen.
screen.illustrative: Ne perustuvat simuloituun aineistoon. Summat ja ne tulokset, joiden perusteena on malli, riippuvat niistä, eikä päätöstä voi perustaa niihin.
screen.faults: Tarkastamatta
verdict.error: Tarkastamatta
verdict.no_increase: Vain yksi hinnasto
column.operator: Verkonhaltija
column.operators: Verkon­haltijoita
column.product: Tuote
column.valid_from: Hinnasto alkaen
column.customers: Asiakkaita
column.fixed_c_kwh: Perus­maksu
column.energy_c_kwh: Energia
column.demand_c_kwh: Teho
column.other_c_kwh: Muut
column.tax_c_kwh: Verot
column.net_c_kwh: Veroton
column.total_c_kwh: Verollinen
column.annual_fee: "Vuodessa, {currency}"
column.lowest_c_kwh: Alin
column.median_c_kwh: Mediaani
column.highest_c_kwh: Ylin
column.cheapest: Halvin
column.dearest: Kallein
column.index: Indeksi
column.net_index: Veroton indeksi
column.band: Luokka
column.band_range: Kulutus
column.type_consumers: Tyyppikäyttäjät
column.lists: Hinnastoja
column.cap_pct: Katto, %
column.groups_over: Ylittäviä ryhmiä
column.warning_count: Huomautuksia
column.notes: Huomautukset
