# The columns of each sheet, in order. The fields are those of `Column` in layout.py.
# Headings are in English, Finnish and Swedish, and then come other spellings that are read.
# They are part of the format: when one changes, keep the old one as a spelling. A note has at most 255 characters.

lists:
  operator:
    key: operator
    kind: name
    width: 28
    band: list
    heading: &operator [Operator, Verkonhaltija, Nätinnehavare, dso, verkkoyhtiö, yhtiö, nätbolag]
    note:
      en: The network operator's name, spelt the same in all its lists.
      fi: Verkonhaltijan nimi, kaikissa sen hinnastoissa samoin kirjoitettuna.
      sv: Nätinnehavarens namn, skrivet på samma sätt i alla dess prislistor.
  valid_from:
    key: valid_from
    kind: date
    heading: &valid_from [Valid from, Voimassa alkaen, Gäller från, alkaen, voimaantulo, giltig från]
    note:
      en: The list's first day, such as 1.1.2025. Each change of prices is a list of its own.
      fi: Hinnaston ensimmäinen päivä, esimerkiksi 1.1.2025. Jokainen hinnanmuutos on oma hinnastonsa.
      sv: Prislistans första dag, till exempel 1.1.2025. Varje prisändring är en egen prislista.
  prices_include:
    key: prices_include
    kind: taxes
    choices: included
    width: 22
    heading: [Prices include, Hinnat sisältävät, Priserna inkluderar]
    note:
      en: The taxes that are in the prices as you type them. Lists for households are usually printed with VAT.
      fi: Verot, jotka sisältyvät kirjoittamiisi hintoihin. Kotitalouksien hinnastoissa on yleensä mukana arvonlisävero.
      sv: De skatter som ingår i priserna du skriver in. Prislistor för hushåll trycks vanligen med moms.
  source:
    key: source
    kind: name
    width: 40
    heading: [Source, Lähde, Källa]
    note:
      en: Where the prices were published.
      fi: Missä hinnat on julkaistu.
      sv: Var priserna har publicerats.
  succeeds:
    key: succeeds
    kind: sentences
    width: 18
    band: optional
    heading: [Succeeds, Edeltäjät, Föregångare]
    note:
      en: After a merger, the operators whose customers this list takes over, with semicolons between them.
      fi: Yhdistymisen jälkeen ne verkonhaltijat, joiden asiakkaat siirtyvät tähän hinnastoon, puolipistein eroteltuina.
      sv: Efter en fusion de nätinnehavare vars kunder övergår till denna prislista, åtskilda med semikolon.
  omitted:
    key: omitted
    kind: sentences
    width: 24
    heading: [Left out, Pois jätetty, Utelämnat]
    note:
      en: Parts of the real tariff that are not typed here, with semicolons between them. Every result warns of them.
      fi: Hinnaston osat, joita ei ole kirjattu tähän, puolipistein eroteltuina. Jokainen tulos varoittaa niistä.
      sv: Delar av den verkliga tariffen som inte förts in här, åtskilda med semikolon. Varje resultat varnar för dem.
  clock:
    key: clock
    choices: clocks
    width: 15
    heading: [Clock, Kello, Klocka]
    note:
      en: Whether the periods follow summer time. If empty, they do.
      fi: Siirtyvätkö aikajaksot kesäaikaan. Jos solu on tyhjä, ne siirtyvät.
      sv: Om tidsperioderna följer sommartid. Om cellen är tom gör de det.
  netting:
    key: netting
    choices: nettings
    heading: [Netting, Netotus, Nettning]
    note:
      en: The time within which energy drawn and fed in cancel each other. If empty, they don't.
      fi: Aika, jonka sisällä verkosta otettu ja verkkoon syötetty energia kumoavat toisensa. Jos solu on tyhjä, ei netoteta.
      sv: Den tid inom vilken uttagen och inmatad energi kvittas mot varandra. Om cellen är tom nettas de inte.
  currency:
    key: currency
    width: 10
    band: abroad
    heading: [Currency, Valuutta, Valuta]
    note: {en: "If empty, EUR.", fi: "Jos solu on tyhjä, EUR.", sv: "Om cellen är tom, EUR."}
  timezone:
    key: timezone
    width: 18
    heading: [Time zone, Aikavyöhyke, Tidszon]
    note: {en: "If empty, Europe/Helsinki.", fi: "Jos solu on tyhjä, Europe/Helsinki.", sv: "Om cellen är tom, Europe/Helsinki."}
  holidays:
    key: holidays
    heading: [Holidays, Pyhäpäivät, Helgdagar]
    note:
      en: The country whose public holidays count, such as SE. If empty, FI.
      fi: Maa, jonka pyhäpäiviä noudatetaan, esimerkiksi SE. Jos solu on tyhjä, FI.
      sv: Landet vars helgdagar gäller, till exempel SE. Om cellen är tom, FI.
  taxes:
    key: taxes
    width: 10
    heading: [Taxes, Verot, Skatter]
    note:
      en: If empty, Finland's taxes of each day. Write none for no taxes.
      fi: Jos solu on tyhjä, Suomen kulloisetkin verot. Kirjoita none, jos veroja ei ole.
      sv: Om cellen är tom, Finlands skatter för varje dag. Skriv none om inga skatter tas ut.
  note: &note
    kind: name
    width: 40
    band: own
    heading: [Note, Huomautus, Anmärkning, notes, remarks, comment, kommentti, kommentar, huom, lisätiedot]
    note:
      en: For your own use. It has no effect on any amount.
      fi: Omaan käyttöösi. Ei vaikuta laskelmiin.
      sv: För eget bruk. Påverkar inga belopp.

products:
  operator: &which_operator
    kind: name
    width: 28
    band: list
    heading: *operator
    note:
      en: As on the sheet Lists. If empty, as on the row above; with nothing above, every operator.
      fi: Kuten Hinnastot-välilehdellä. Tyhjä tarkoittaa samaa kuin ylempänä; jos ylempänä ei ole mitään, kaikkia verkonhaltijoita.
      sv: Som på bladet Prislistor. Tom betyder samma som ovanför; om inget står ovanför, alla nätinnehavare.
  valid_from: &which_day
    kind: date
    heading: *valid_from
    note:
      en: As on the sheet Lists. If empty, as on the row above; with nothing above, every date.
      fi: Kuten Hinnastot-välilehdellä. Tyhjä tarkoittaa samaa kuin ylempänä; jos ylempänä ei ole mitään, kaikkia päivämääriä.
      sv: Som på bladet Prislistor. Tom betyder samma som ovanför; om inget står ovanför, alla datum.
  product:
    kind: name
    width: 22
    band: product
    heading: &product [Product, Tuote, Produkt]
    note:
      en: A short name. Keep it the same in the old list and the new.
      fi: Lyhyt nimi. Pidä se samana vanhassa ja uudessa hinnastossa.
      sv: Ett kort namn. Använd samma namn i den gamla och den nya prislistan.
  type_consumers:
    key: type_consumers
    kind: ids
    width: 22
    heading: [Type consumers, Tyyppikäyttäjät, Typanvändare, typförbrukare]
    note:
      en: The type consumers that pay this product, such as 6; 7 or 1-5.
      fi: Tyyppikäyttäjät, jotka maksavat tämän tuotteen mukaan, esimerkiksi 6; 7 tai 1-5.
      sv: De typanvändare som betalar enligt denna produkt, till exempel 6; 7 eller 1-5.
  name:
    key: name
    kind: name
    width: 24
    heading: [Name in reports, Nimi raporteissa, Namn i rapporter]
    note:
      en: If it is not the short name.
      fi: Jos se on muu kuin lyhyt nimi.
      sv: Om det är ett annat än det korta namnet.
  voltage:
    key: voltage
    choices: voltages
    width: 16
    band: who
    heading: [Voltage, Jännite, Spänning]
    note:
      en: Only consumers at this voltage may have the product.
      fi: Tuotteen saavat vain tähän jännitetasoon liitetyt.
      sv: Bara de som är anslutna på denna spänningsnivå kan ha produkten.
  min_fuse:
    key: min_fuse
    kind: fuse
    heading: [Smallest fuse, Pienin sulake, Minsta säkring]
    note:
      en: The smallest main fuse that may have the product, such as 3x80.
      fi: Pienin pääsulake, jolla tuotteen saa, esimerkiksi 3x80.
      sv: Den minsta huvudsäkring som produkten gäller för, till exempel 3x80.
  max_fuse:
    key: max_fuse
    kind: fuse
    heading: [Largest fuse, Suurin sulake, Största säkring]
    note:
      en: The largest main fuse that may have the product, such as 3x63.
      fi: Suurin pääsulake, jolla tuotteen saa, esimerkiksi 3x63.
      sv: Den största huvudsäkring som produkten gäller för, till exempel 3x63.
  only_for:
    key: only_for
    kind: ids
    heading: [Only for, Vain näille, Endast för]
    note:
      en: When the cheapest product is looked for, only these type consumers may choose this one, such as 2; 3.
      fi: Kun haetaan edullisinta tuotetta, vain nämä tyyppikäyttäjät voivat valita tämän, esimerkiksi 2; 3.
      sv: När den billigaste produkten söks kan bara dessa typanvändare välja den här, till exempel 2; 3.
  parameters:
    key: parameters
    kind: names
    width: 18
    band: optional
    heading: [Contract figures, Sopimuksen arvot, Avtalsvärden]
    note:
      en: Names for what each contract gives, such as subscribed_kw. On the sheet Prices, one may stand for a number of kW.
      fi: Nimet arvoille, jotka kukin sopimus antaa, kuten tilausteho_kw. Hinnat-välilehdellä nimi käy kilowattimäärän tilalle.
      sv: Namn på värden som varje avtal anger, såsom abonnerad_kw. På bladet Priser kan ett namn stå i stället för ett antal kW.
  note: *note

prices:
  operator:
    kind: name
    width: 24
    band: list
    heading: *operator
    note: &as_above
      en: As on the sheet Lists. If empty, as on the row above.
      fi: Kuten Hinnastot-välilehdellä. Tyhjä tarkoittaa samaa kuin ylempänä.
      sv: Som på bladet Prislistor. Tom betyder samma som ovanför.
  valid_from: {kind: date, width: 12, heading: *valid_from, note: *as_above}
  product:
    kind: name
    width: 17
    band: price
    heading: *product
    note:
      en: As on the sheet Products. If empty, as on the row above.
      fi: Kuten Tuotteet-välilehdellä. Tyhjä tarkoittaa samaa kuin ylempänä.
      sv: Som på bladet Produkter. Tom betyder samma som ovanför.
  charge:
    kind: name
    width: 15
    heading: [Charge, Maksun nimi, Avgiftens namn, maksu, avgift]
    note:
      en: The name on bills. If empty, the type and the period. The rows of one charge, such as those of its fuses, have the same name.
      fi: Laskelmissa näkyvä nimi. Jos solu on tyhjä, laji ja aikajakso. Saman maksun riveillä, kuten eri sulakkeilla, on sama nimi.
      sv: Namnet i beräkningarna. Om cellen är tom, typen och tidsperioden. Raderna för en avgift, såsom dess säkringar, har samma namn.
  type:
    key: type
    choices: types
    width: 21
    heading: [Type, Laji, Typ, maksulaji, tyyppi]
    note:
      en: What the price is paid for.
      fi: Mistä hinta maksetaan.
      sv: Vad priset betalas för.
  period:
    key: period
    kind: name
    width: 15
    heading: &period [Period, Aikajakso, Tidsperiod, jakso]
    note:
      en: From the sheet Periods. Only the energy or power of these times counts. If empty, all times.
      fi: Aikajaksot-välilehdeltä. Vain tämän ajan energia tai teho lasketaan. Jos solu on tyhjä, kaikki ajat.
      sv: Från bladet Tidsperioder. Bara energin eller effekten under denna tid räknas. Om cellen är tom, all tid.
  fuse:
    kind: fuse
    width: 10
    heading: [Fuse, Sulake, Säkring, pääsulake, huvudsäkring]
    note:
      en: For a basic fee by main fuse, a row for each, such as 3x25. A consumer pays for the smallest that fits.
      fi: Sulakepohjaiselle perusmaksulle rivi kutakin pääsulaketta kohti, esimerkiksi 3x25. Käyttäjä maksaa pienimmän riittävän mukaan.
      sv: För en grundavgift enligt huvudsäkring en rad per säkring, till exempel 3x25. Kunden betalar för den minsta som räcker.
  price:
    kind: number
    width: 11
    heading: [Price, Hinta, Pris]
    note:
      en: As printed. A discount or a credit is negative.
      fi: Kuten hinnastossa. Alennus tai hyvitys on negatiivinen.
      sv: Som i prislistan. En rabatt eller kreditering är negativ.
  unit:
    key: unit
    kind: unit
    width: 16
    heading: [Unit, Yksikkö, Enhet]
    note:
      en: The unit of the price, as printed.
      fi: Hinnan yksikkö, kuten hinnastossa.
      sv: Prisets enhet, som i prislistan.
  highest:
    key: peak.highest
    kind: number
    width: 10
    band: power
    heading: [Number of peaks, Huippujen määrä, Antal toppar]
    note:
      en: How many of the highest hours count. If empty, 1. For the third-highest hour, write 3 and choose the lowest of them.
      fi: Montako suurinta tuntitehoa otetaan mukaan. Jos solu on tyhjä, 1. Kolmanneksi suurin teho on 3 ja niistä pienin.
      sv: Hur många av de högsta timeffekterna som räknas. Om cellen är tom, 1. Den tredje högsta är 3 och den lägsta av dem.
  take:
    key: peak.take
    choices: takes
    heading: [Of the peaks, Huipuista, Av topparna]
    note:
      en: What is billed of several peaks. If empty, their mean.
      fi: Mikä usean huipun arvo laskutetaan. Jos solu on tyhjä, keskiarvo.
      sv: Vad som debiteras av flera toppar. Om cellen är tom, medelvärdet.
  over:
    key: peak.over
    kind: window
    choices: windows
    width: 15
    heading: [Peaks within, Huippujen ajanjakso, Toppar under]
    note:
      en: The month, the calendar year, or a number of latest months. If empty, the month.
      fi: Kuukausi, kalenterivuosi tai viimeisimmät kuukaudet, kuten 12 kk. Jos solu on tyhjä, kuukausi.
      sv: Månaden, kalenderåret eller de senaste månaderna, såsom 12 mån. Om cellen är tom, månaden.
  one_per:
    key: peak.one_per
    choices: spans
    width: 12
    heading: [One peak per, Yksi huippu per, En topp per]
    note:
      en: Only the highest value of each day, week or month counts.
      fi: Kustakin päivästä, viikosta tai kuukaudesta otetaan vain suurin arvo.
      sv: Bara det högsta värdet för varje dag, vecka eller månad räknas.
  interval:
    key: peak.interval
    choices: intervals
    width: 12
    heading: [Measured over, Mittausjakso, Mätperiod]
    note:
      en: Power is the mean over this time. If empty, 60 min.
      fi: Teho on tämän ajan keskiteho. Jos solu on tyhjä, 60 min.
      sv: Effekten är medeleffekten under denna tid. Om cellen är tom, 60 min.
  weights:
    key: peak.weights
    kind: weights
    heading: [Weights, Painot, Vikter]
    note:
      en: A period whose power counts only in part, such as night 80 %.
      fi: Aikajakso, jonka tehosta lasketaan vain osa, esimerkiksi yö 80 %.
      sv: En tidsperiod vars effekt bara räknas delvis, till exempel natt 80 %.
  minimum:
    key: minimum
    kind: number
    units: [kW, kVA, kvar]
    width: 12
    heading: ["At least, kW", "Vähintään, kW", "Minst, kW"]
    note:
      en: At least this power is billed.
      fi: Pienin laskutettava teho.
      sv: Den minsta effekt som debiteras.
  threshold:
    key: threshold
    kind: number
    units: [kW, kVA, kvar]
    width: 12
    heading: ["Threshold, kW", "Kynnysteho, kW", "Tröskel, kW"]
    note:
      en: Only the power above this is billed.
      fi: Vain tämän ylittävä teho laskutetaan.
      sv: Bara effekten över detta värde debiteras.
  free_share_pct:
    key: free_share_pct
    kind: number
    width: 12
    band: reactive
    heading: ["Free share, %", "Ilmaisosuus, %", "Fri andel, %"]
    note:
      en: Reactive power up to this share of the active power is free, such as 16.
      fi: Loisteho on maksutonta tähän osuuteen asti pätötehosta, esimerkiksi 16.
      sv: Reaktiv effekt upp till denna andel av den aktiva effekten är avgiftsfri, till exempel 16.
  free_share_of:
    key: free_share_of
    choices: shares
    width: 15
    heading: [Share of, Osuus mistä, Andel av]
    note:
      en: The same hour's active power, or the name of the power charge whose peak counts. If empty, the active peak by this row's rule.
      fi: Saman tunnin pätöteho tai sen tehomaksun nimi, jonka huippua käytetään. Jos solu on tyhjä, pätötehon huippu tämän rivin säännöllä.
      sv: Samma timmes aktiva effekt, eller namnet på den effektavgift vars topp gäller. Om cellen är tom, den aktiva toppen enligt radens regel.
  ignore_highest:
    key: ignore_highest
    kind: number
    width: 14
    heading: [Highest left out, Suurimpia jätetään pois, Högsta som utelämnas]
    note:
      en: So many of the highest hours are not billed.
      fi: Näin monta suurinta tuntia jätetään laskuttamatta.
      sv: Så många av de högsta timmarna debiteras inte.
  direction:
    key: direction
    choices: directions
    width: 12
    heading: [Direction, Suunta, Riktning]
    note:
      en: If empty, reactive power that is drawn.
      fi: Jos solu on tyhjä, loistehon otto.
      sv: Om cellen är tom, uttag av reaktiv effekt.
  scale:
    choices: scales
    width: 23
    band: scale
    heading: [Scale, Porrastus, Trappa]
    note:
      en: If the price depends on the quantity, give a row for each level, in rising order. The last one has no end.
      fi: Jos hinta riippuu määrästä, kirjoita rivi kullekin portaalle nousevassa järjestyksessä. Viimeisellä ei ole ylärajaa.
      sv: Om priset beror på mängden, skriv en rad per steg i stigande ordning. Det sista har ingen övre gräns.
  up_to:
    kind: number
    units: &quantities [kW, kWh, kvar, kvarh, kVA, h]
    width: 10
    heading: [Up to, Enintään, Högst]
    note:
      en: The level's end in kW or kWh, which still belongs to it.
      fi: Portaan yläraja (kW tai kWh), joka kuuluu vielä portaaseen.
      sv: Stegets övre gräns i kW eller kWh, som ännu hör till steget.
  below:
    kind: number
    units: *quantities
    width: 10
    heading: [Below, Alle, Under]
    note:
      en: The level's end in kW or kWh, if it belongs to the next level.
      fi: Portaan yläraja (kW tai kWh), jos se kuuluu jo seuraavaan portaaseen.
      sv: Stegets övre gräns i kW eller kWh, om den redan hör till nästa steg.
  per:
    key: per
    choices: spans
    width: 12
    heading: [Energy per, Energia per, Energi per]
    note:
      en: The time whose energy the levels apply to. If empty, the year; for reactive energy, the month.
      fi: Aika, jonka energiaa portaat koskevat. Jos solu on tyhjä, vuosi; loisenergialla kuukausi.
      sv: Den tid vars energi stegen gäller. Om cellen är tom, året; för reaktiv energi månaden.
  of:
    key: of
    kind: names
    width: 16
    band: discounts
    heading: [Applies to, Koskee, Gäller]
    note:
      en: For a percentage, a minimum or a maximum, the names of the charges, with semicolons between them. For a contract fee, the contract's figure.
      fi: Prosenttiosuudella sekä vähimmäis- ja enimmäismaksulla maksujen nimet puolipistein eroteltuina. Sopimusmaksulla sopimuksen arvon nimi.
      sv: För en procentandel, ett minimum eller ett maximum avgifternas namn, åtskilda med semikolon. För en abonnemangsavgift avtalsvärdets namn.
  starts:
    key: valid_from
    kind: date
    width: 12
    heading: [Charge starts, Maksu alkaa, Avgiften börjar]
    note:
      en: The charge's first day, if it is later than the list's.
      fi: Maksun ensimmäinen päivä, jos se on myöhempi kuin hinnaston.
      sv: Avgiftens första dag, om den är senare än prislistans.
  ends:
    key: valid_until
    kind: date
    width: 12
    heading: [Charge ends, Maksu päättyy, Avgiften upphör]
    note:
      en: The last day on which the charge applies.
      fi: Viimeinen päivä, jona maksu on voimassa.
      sv: Den sista dag då avgiften gäller.
  cap_exempt:
    key: cap_exempt
    choices: exemptions
    width: 20
    heading: [Exempt from the cap, Korotuskaton ulkopuolella, Utanför höjningstaket]
    note:
      en: For a fixed-term discount whose ending the law doesn't count as an increase, the ground for that.
      fi: Peruste, jolla määräaikaisen alennuksen päättymistä ei lain mukaan pidetä korotuksena.
      sv: Grunden för att det enligt lagen inte räknas som en höjning när en tidsbunden rabatt upphör.
  vat_free:
    key: vat_free
    choices: answers
    width: 22
    band: optional
    heading: [Exempt from VAT, Vapautettu ALV:sta, Undantagen från moms]
    note:
      en: Yes, only if no VAT is ever due on this charge. A price that is merely printed without VAT is not that.
      fi: Kyllä vain, jos maksusta ei peritä lainkaan arvonlisäveroa. Verottomana ilmoitettu hinta on eri asia.
      sv: Ja bara om ingen moms alls tas ut på avgiften. Ett pris som bara anges utan moms är en annan sak.
  stacks:
    key: stacks
    choices: answers
    heading: [On top of others, Muiden lisäksi, Utöver de andra]
    note:
      en: Yes, if this energy fee is meant to be paid besides the other ones of the same hours.
      fi: Kyllä, jos tämä siirtomaksu maksetaan samojen tuntien muiden siirtomaksujen lisäksi.
      sv: Ja, om denna överföringsavgift ska betalas utöver de andra för samma timmar.
  series:
    key: series
    kind: name
    heading: [Price series, Hintasarja, Prisserie]
    note:
      en: The name of a series, such as spot, a share of which is added to the price. The series itself is a file of its own.
      fi: Sen sarjan nimi, esimerkiksi spot, josta lisätään osuus hintaan. Itse sarja annetaan omana tiedostonaan.
      sv: Namnet på en serie, till exempel spot, av vilken en andel läggs till priset. Själva serien ges som en egen fil.
  share_pct:
    key: share_pct
    kind: number
    heading: ["Share of the series, %", "Osuus sarjasta, %", "Andel av serien, %"]
    note: {en: "Such as 5.", fi: "Esimerkiksi 5.", sv: "Till exempel 5."}
  sum:
    key: sum
    choices: overruns
    width: 20
    heading: [Overruns count as, Ylitysten laskenta, Överuttag räknas som]
    note:
      en: For an overrun fee, how a month's excesses over the threshold are added up.
      fi: Miten ylitysmaksussa lasketaan yhteen kuukauden aikana kynnystehon ylittäneet tehot.
      sv: Hur månadens överskridningar av tröskeln räknas ihop för en överuttagsavgift.
  note: *note

periods:
  operator: *which_operator
  valid_from: *which_day
  period:
    kind: name
    width: 18
    band: period
    heading: *period
    note:
      en: A name for the sheet Prices. All the cells of a row must hold at once. Rows of the same name add to each other.
      fi: Nimi Hinnat-välilehteä varten. Rivin kaikkien ehtojen on täytyttävä yhtä aikaa. Samannimiset rivit täydentävät toisiaan.
      sv: Ett namn för bladet Priser. Alla villkor på en rad ska gälla samtidigt. Rader med samma namn kompletterar varandra.
  hours:
    key: hours
    kind: hours
    width: 16
    heading: [Hours, Kellonajat, Klockslag, klo]
    note:
      en: Such as 07:00-22:00 or 22-7. If empty, all day.
      fi: Esimerkiksi 07:00-22:00 tai 22-7. Jos solu on tyhjä, koko vuorokausi.
      sv: Till exempel 07:00-22:00 eller 22-7. Om cellen är tom, hela dygnet.
  days:
    key: days
    kind: weekdays
    width: 14
    heading: [Weekdays, Viikonpäivät, Veckodagar]
    note:
      en: Such as mon-sat. If empty, every day.
      fi: Esimerkiksi ma-la. Jos solu on tyhjä, kaikki päivät.
      sv: Till exempel mån-lör. Om cellen är tom, alla dagar.
  dates:
    key: dates
    kind: date_spans
    width: 16
    heading: [Dates, Päivämäärät, Datum]
    note:
      en: Such as 1.11.-31.3. with both days included. If empty, all year.
      fi: Esimerkiksi 1.11.-31.3., molemmat päivät mukaan luettuina. Jos solu on tyhjä, koko vuosi.
      sv: Till exempel 1.11.-31.3., båda dagarna medräknade. Om cellen är tom, hela året.
  months:
    key: months
    kind: months
    heading: [Months, Kuukaudet, Månader]
    note:
      en: Instead of dates, such as 11-3 or 12; 1; 2.
      fi: Päivämäärien sijaan, esimerkiksi 11-3 tai 12; 1; 2.
      sv: I stället för datum, till exempel 11-3 eller 12; 1; 2.
  holidays:
    key: holidays
    choices: holidays
    width: 16
    heading: [Holidays, Pyhäpäivät, Helgdagar]
    note:
      en: Whether public holidays belong to the period. If empty, they are like other days.
      fi: Kuuluvatko pyhäpäivät jaksoon. Jos solu on tyhjä, ne ovat kuin muutkin päivät.
      sv: Om helgdagar hör till perioden. Om cellen är tom är de som andra dagar.
  not:
    key: not
    kind: names
    width: 18
    heading: [All but, Muu aika kuin, Annan tid än]
    note:
      en: Periods that this one leaves out. Night is all but day.
      fi: Aikajaksot, jotka eivät kuulu tähän. Yö on muu aika kuin päivä.
      sv: Tidsperioder som inte hör till denna. Natt är annan tid än dag.
  note: *note
