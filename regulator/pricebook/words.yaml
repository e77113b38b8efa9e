# Each entry is in English, Finnish and Swedish, and then come other spellings that are read.
# Names of sheets and choices are part of the format: when one changes, keep the old one as a spelling.

sheets:
  guide: [Guide, Ohje, Anvisning]
  lists: [Lists, Hinnastot, Prislistor]
  products: [Products, Tuotteet, Produkter]
  prices: [Prices, Hinnat, Priser]
  periods: [Periods, Aikajaksot, Tidsperioder]

# Of a consumer table.
consumer_headings:
  fuse: [main fuse, pääsulake, huvudsäkring, sulake, säkring, sulakekoko, pääsulakekoko]
  product: [product, tuote, produkt, siirtotuote, verkkotuote, nätprodukt]
  new_product: [new product, uusi tuote, ny produkt]
  voltage: [voltage level, jännitetaso, spänningsnivå, jännite, spänning]
  operator: [operator, verkonhaltija, nätinnehavare, verkkoyhtiö, nätbolag]

# The guide's first cell. The format's version follows.
marks:
  mark: ["Tariffi price workbook, format", "Tariffin hintatyökirja, muoto", "Tariffis prisarbetsbok, format"]

bands:
  list: [Price list, Hinnasto, Prislista]
  optional: [If needed, Tarvittaessa, Vid behov]
  abroad: [Outside Finland, Suomen ulkopuolella, Utanför Finland]
  own: [Your own, Omat merkinnät, Egna anteckningar]
  product: [The product, Tuotteen tiedot, Produktens uppgifter]
  who: [Who may have it, Kuka tuotteen saa, Vem som kan ha den]
  price: [One row for each price, Yksi rivi kutakin hintaa kohti, En rad för varje pris]
  power: [How the billed power is found, Laskutustehon määräytyminen, Hur den debiterade effekten bestäms]
  reactive: [Reactive power, Loisteho, Reaktiv effekt]
  scale: [Prices by quantity, Portaittaiset hinnat, Stegvisa priser]
  discounts: [Discounts and fixed terms, Alennukset ja määräajat, Rabatter och tidsgränser]
  period: [When it applies, Milloin jakso on voimassa, När perioden gäller]
  further: [Further keys, Muut avaimet, Övriga nycklar]

# The choices of drop-downs, by the value that a list has.
included:
  none: [no taxes, ei veroja, inga skatter, alv 0 %, vat 0 %, moms 0 %, veroton]
  vat: [VAT, alv, moms, arvonlisävero, arvonlisäveron, sis. alv, inkl. moms]
  vat energy_tax: [VAT and electricity tax, alv ja sähkövero, moms och elskatt]
  energy_tax: [electricity tax, sähkövero, elskatt, sähköveron]
clocks:
  local: [summer time too, myös kesäaika, även sommartid, kesäaika, sommartid]
  standard: [standard time, aina normaaliaika, alltid normaltid, normaaliaika, talviaika, normaltid, vintertid]
voltages:
  low: [low voltage, pienjännite, lågspänning, pj]
  medium: [medium voltage, keskijännite, mellanspänning, kj]
  high: [high voltage, suurjännite, högspänning, sj]
types:
  fixed: [basic fee, perusmaksu, grundavgift]
  energy: [energy fee, siirtomaksu, överföringsavgift, energiamaksu, energiavgift]
  demand: [power fee, tehomaksu, effektavgift, pätötehomaksu]
  reactive: [reactive fee, loistehomaksu, reaktiv avgift, loisenergiamaksu]
  export: [production fee, tuotannon siirtomaksu, produktionsavgift]
  contract: [contract fee, sopimusmaksu, abonnemangsavgift]
  overrun: [overrun fee, ylitysmaksu, överuttagsavgift]
  percent: [percentage, prosenttiosuus, procentandel]
  minimum_bill: [minimum bill, vähimmäismaksu, minimiavgift]
  maximum_bill: [maximum bill, enimmäismaksu, maximiavgift]
takes:
  mean: [their mean, keskiarvo, medelvärdet]
  lowest: [the lowest, pienin, den lägsta]
  sum: [their sum, summa, summan]
windows:
  month: [month, kuukausi, månad, kk, mån]
  year: [calendar year, kalenterivuosi, kalenderår]
  12 months: [12 months, 12 kk, 12 mån]
spans:
  15min: [15 min, 15 min, 15 min]
  30min: [30 min, 30 min, 30 min]
  hour: [hour, tunti, timme, 60 min, 1 h]
  day: [day, päivä, dag, vrk, vuorokausi, dygn]
  week: [week, viikko, vecka]
  month: [month, kuukausi, månad, kk, mån]
  year: [year, vuosi, år]
intervals:
  60min: [60 min, 60 min, 60 min, tunti, timme]
  30min: [30 min, 30 min, 30 min]
  15min: [15 min, 15 min, 15 min, vartti, kvart]
directions:
  import: [drawn, otto, uttag]
  export: [fed in, anto, inmatning]
  both: [both, molemmat, båda]
scales:
  tiers: [each slice at its price, kukin osa omalla hinnalla, varje del till sitt pris]
  steps: [all at the level's price, kaikki portaan hinnalla, allt till stegets pris]
  bands: [a fixed fee by level, portaan kiinteä maksu, fast avgift per steg]
  by_utilisation: [by hours of utilisation, huipunkäyttöajan mukaan, enligt utnyttjningstid]
shares:
  same_interval: [the same hour, sama tunti, samma timme]
overruns:
  excess: [their sum, summa, summan]
  root_of_squares: [root of their squares, neliösumman juuri, roten av kvadratsumman]
  time: [their hours, kesto tunteina, tiden i timmar]
nettings:
  15min: [15 min, 15 min, 15 min, vartti, kvart]
  60min: [60 min, 60 min, 60 min, tunti, timme]
  none: [none, ei netotusta, ingen nettning, ei, nej]
answers:
  "true": ["yes", kyllä, ja]
  "false": ["no", ei, nej]
exemptions:
  confirmation: [confirmation decision, vahvistuspäätös, fastställelsebeslut]
  surplus: [return of a surplus, ylijäämän tasoitus, utjämning av överskott]
  "true": ["yes", kyllä, ja]
  "false": ["no", ei, nej]
holidays:
  include: [included, kuuluvat, ingår]
  exclude: [excluded, eivät kuulu, ingår inte]
  only: [only they, vain ne, endast de]

# Offered in drop-downs, which take other values too.
units:
  a: [EUR/month, €/kk, €/mån]
  b: [EUR/year, €/v, €/år]
  c: [c/kWh, snt/kWh, cent/kWh]
  d: [EUR/MWh, €/MWh, €/MWh]
  e: [EUR/kW/month, €/kW/kk, €/kW/mån]
  f: [EUR/kvar/month, €/kvar/kk, €/kvar/mån]
  g: [EUR/Mvarh, €/Mvarh, €/Mvarh]
  h: ["%", "%", "%"]
weekdays:
  mon: [mon, ma, mån]
  tue: [tue, ti, tis]
  wed: [wed, ke, ons]
  thu: [thu, to, tors]
  fri: [fri, pe, fre]
  sat: [sat, la, lör]
  sun: [sun, su, sön]

# Tables with a row for each product.
table_headings:
  operator: [operator, verkonhaltija, nätinnehavare, dso, verkkoyhtiö, yhtiö, nätbolag]
  valid_from: [valid from, voimassa alkaen, gäller från, alkaen, voimaantulo, giltig från]
  product: [product, tuote, produkt]
  kind: [kind, laji, typ, tyyppi, tuotetyyppi, produkttyp]
  fee_per: [fee per, maksujakso, avgiftsperiod, perusmaksun jakso, perusmaksu per, avgift per]
  power_rule: [power rule, tehosääntö, effektregel]
  type_consumers: [type consumers, tyyppikäyttäjät, typanvändare, typförbrukare]
  prices_include: [prices include, hinnat sisältävät, priserna inkluderar]
  clock: [clock, kello, klocka]
  day_hours: [day hours, päiväaika, dagtid]
  winter_dates: [winter dates, talvikausi, vinterperiod]
  winter_days: [winter days, talven viikonpäivät, vinterns veckodagar]
  winter_holidays: [winter holidays, talven pyhäpäivät, vinterns helgdagar]
  source: [source, lähde, källa, dso_url, url]
  note: [note, huomautus, anmärkning, huom, lisätiedot]
# These are followed by their unit.
table_fees:
  fee_eur: [fee, perusmaksu, grundavgift, basic fee]
  fee_apartment_eur: [fee apartment, perusmaksu kerrostalo, grundavgift lägenhet, perusmaksu huoneisto]
table_energy_prices:
  high_c_kwh: [high, siirtomaksu, överföringsavgift, energiamaksu, energiavgift, päivä, päiväsiirto, dag, korkea, hög]
  low_c_kwh: [low, yö, natt, yösiirto, muu aika, övrig tid, matala, låg]
table_power_prices:
  power_eur_kw_month: [power, tehomaksu, effektavgift, teho, effekt]
times:
  day: [day, päivä, dag, pv, vrk, dygn]
  month: [month, kuukausi, månad, kk, mån]
  year: [year, vuosi, år, v, a]
table_kinds:
  flat: [flat, yleis, allmän, yleissiirto, yleissähkö, yksiaika, enkel]
  day_night: [day_night, yö, natt, yösiirto, yösähkö, aika, aikasiirto, päivä-yö, dag-natt]
  seasonal: [seasonal, kausi, säsong, kausisiirto, kausisähkö]
# The headings that a refusal asks for.
table_titles:
  high_c_kwh: [high_c_kwh, Siirtomaksu snt/kWh, Överföringsavgift cent/kWh]
  low_c_kwh: [low_c_kwh, Yö snt/kWh, Natt cent/kWh]
  power_eur_kw_month: [power_eur_kw_month, Tehomaksu €/kW/kk, Effektavgift €/kW/mån]
# Columns that are not read, and whose numbers are no prices.
table_other_numbers:
  id: [id, tunnus, nummer, "no", nr, nro, number, numero, row, rivi, rad, code, koodi, kod, dso id, operator id, product id, tuotekoodi, y-tunnus]
  year: [year, vuosi, år]
  page: [page, sivu, sida]
  customers: [customers, asiakkaita, kunder, asiakasmäärä, käyttöpaikkoja, antal kunder]
  postcode: [postcode, postinumero, postnummer]
# The names that a table's lists get, in the language of its headings.
table_charges:
  basic: [basic, perusmaksu, grundavgift]
  energy: [energy, siirtomaksu, överföringsavgift]
  day: [day, päiväsiirto, dagöverföring]
  night: [night, yösiirto, nattöverföring]
  winter-day: [winter-day, talvipäivän siirto, överföring vinterdag]
  other-time: [other-time, muun ajan siirto, överföring övrig tid]
  power: [power, tehomaksu, effektavgift]
table_periods:
  day: [day, päivä, dag]
  night: [night, yö, natt]
  winter-day: [winter-day, talvipäivä, vinterdag]
  other-time: [other-time, muu aika, övrig tid]
table_products:
  apartment: [apartment, kerrostalo, lägenhet]
