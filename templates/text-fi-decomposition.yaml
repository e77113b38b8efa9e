# tariffi decompose
decompose.title: Kuorman jaottelu
decompose.simulated: '{text} (simuloitu aineisto)'
decompose.headline: Energiasta {pct} % on ohjattavaa
decompose.summary: Huipun {peak} kW aikana ohjattavaa on {kw} kW. Vakio-osuus antaisi kaikkina aikoina {baseline}
  %.
decompose.unknown_share: Energiasta {pct} % on tuntematonta, ja osa siitäkin voi olla ohjattavaa.
decompose.at_most: Ohjattavan kuorman siirto säästää enintään {most}, kun lasku on ilman veroja {bill}.
decompose.composition: Koostumus
decompose.category: Kuormaluokka
decompose.category_table: Kuormaluokkien taulukko
decompose.movable: Ohjattava
decompose.can_move: kyllä
decompose.cannot_move: ei
decompose.energy_kwh: Energia, kWh
decompose.share_pct: Osuus, %
decompose.at_peak_kw: Huipun aikana, kW
decompose.reactive_kvarh: Loisenergia, kvarh
decompose.spearman_rho: Spearman
decompose.unknown: Tuntematon
decompose.controllable: Ohjattava kuorma
decompose.total: Yhteensä
decompose.active: Pätöteho
decompose.reactive: Loisteho
decompose.active_chart: Pätöteho kuormaluokittain, ohjattavat alimpina
decompose.reactive_chart: Loisteho kuormaluokittain
decompose.controllable_chart: Ohjattava kuorma osana kokonaiskuormaa
decompose.band: ± testivirhe
decompose.time_axis: '{date} alkaen, {zone}'
decompose.held_out: Ohjattavan kuorman virhe testikodeissa
decompose.held_out_text: Kukin menetelmä opetetaan puolella alamitatuista kodeista ja testataan toisella puolella;
  jos koteja on yksi, sen muilla päivillä. Yhdeksässä aika-askeleessa kymmenestä virhe on tätä pienempi, keskikuormaan
  suhteutettuna. Koska koteja on vain puolet, virhe on yleensä suurempi kuin lopputuloksessa. Oletus käyttää neuroverkkoa
  vain, jos se pienentää virhettä vähintään 2 %.
decompose.method: Menetelmä
decompose.method.constant: Vakio-osuus
decompose.method.network: Neuroverkko
decompose.method.network-time: Neuroverkko ja aika
decompose.method.network-weather: Neuroverkko, aika ja sää
decompose.error_pu: 90. persentiili, p.u.
decompose.weight_pct: Verkon paino, %
decompose.blend: Neuroverkon osuuksien paino on {pct} %, ja loppu tulee vakio-osuuksista. Tämä oli tarkinta testikodeissa.
decompose.used: Käytössä
decompose.is_used: kyllä
decompose.saving: Kuorman siirron säästömahdollisuus
decompose.charge: Maksu
decompose.amount: Nyt, {currency}
decompose.most_saving: Säästö enintään, {currency}
decompose.saving_text: Ryhmä laskutetaan yhtenä liittymänä (hinnasto {operator}, tuote {product}) kokonaiskuorman
  ajalta ilman veroja. Ohjattavaa energiaa saa siirtää vuorokauden sisällä vapaasti, ja jokainen maksu lasketaan omassa
  parhaassa tapauksessaan, joten mikään arvioidun kuorman ajoitus ei säästä enempää. Negatiivinen säästö tarkoittaa,
  että maksun piiriin siirtyy energiaa. Asumismukavuus ja laitteiden tehot pienentävät säästöä. Jokaisen vuorokauden
  tasoittaminen säästää {levelled}. Kotien omiin huipputehoihin perustuvat maksut eivät sisälly lukuun.
decompose.from_homes: Alamitattuja koteja on {count}, ja mittauksia {days} päivältä {date} alkaen. Kokonaiskuormassa
  on koteja {homes}.
decompose.from_statistics: Alamitattuja koteja ei ole. Opetusaineisto on arvottu kuormaluokkien taulukon vaihteluväleistä.
decompose.network: Osuudet antaa neuroverkko, jossa on {neurons} piiloneuronia. Osuudet eivät ole negatiivisia, ja
  niiden summa on yksi.
decompose.constant: Kunkin kuormaluokan osuus on kaikkina aikoina sama kuin sen osuus opetusaineiston energiasta.
decompose.kvar_shared: Kokonaiskuorman loisteho jaetaan samalla tavalla kuin pätöteho, ja se on yksi neuroverkon syötteistä.
decompose.kvar_derived: Loistehoa ei oteta kokonaiskuormasta. Se lasketaan kunkin kuormaluokan pätötehosta ja keskimääräisestä
  tehokertoimesta.
decompose.rho_text: Spearman on kuorman ja kuormaluokan osuuden järjestyskorrelaatio opetusaineistossa. Kun se on
  lähellä nollaa, kuorma kertoo osuudesta vähän.
decompose.coverage_title: Montako kotia on alamitattava
decompose.coverage_subject: '{homes} kodin ryhmä'
decompose.needed: Alamitattavia koteja tarvitaan {count}, kun koteja on {homes}
decompose.none_enough: Mikään kokeiltu kattavuus ei riitä
decompose.needed_text: Tavoitteena on, että ohjattavan kuorman virhe on alle {target} p.u. ({kw} kW) yhdeksänä minuuttina
  kymmenestä jokaisessa kotien satunnaisotoksessa (otoksia {draws}). Pienin siihen riittävä kokeiltu kotien määrä
  tapauksittain on {cases}.
decompose.errors: Ohjattavan kuorman virhe, 90. persentiili (p.u.)
decompose.cases_text: Tapauksessa A mittarit lähettävät lukeman joka minuutti. Tapauksessa B viidennes lukemista puuttuu.
  Tapauksessa C viidennes puuttuu myös, ja mittausjaksot ovat 1, 10, 30 tai 60 minuuttia.
decompose.case: Tapaus
decompose.coverage_pct: Kattavuus, %
decompose.homes: Koteja
decompose.by_auto: Oletus
decompose.by_network: Verkko ilman aikaa
decompose.by_constant: Vakio-osuus
decompose.worst_active_p90_pu: Oletus, huonoin
decompose.reactive_p90_pu: Oletus, loisteho
decompose.coverage_chart: Otosten mediaani ja vaihteluväli; katkoviiva on tavoite
decompose.distribution: Virheen jakauma
decompose.distribution_chart: Oletusmenetelmän virhe ohjattavassa kuormassa eri kattavuuksilla, tapaus {case}
decompose.error_axis: Virhe, p.u.
decompose.minutes_axis: Minuutit, joina virhe on pienempi, %
decompose.active_errors: 'Pätöteho kattavuuksittain, tapaus {case}: 90. persentiili (p.u.)'
decompose.reactive_errors: 'Loisteho kattavuuksittain, tapaus {case}: 90. persentiili (p.u.)'
decompose.restoration: Aukkojen täyttö
decompose.restoration_text: Alamitattujen kotien kokonaiskuorman suhteellisen virheen 90. persentiili, kun lukemattomat
  minuutit jätetään nolliksi ja kun ne interpoloidaan.
decompose.zeros_p90_pct: Nollat, %
decompose.interpolated_p90_pct: Interpoloitu, %
decompose.coverage_method: Satunnaisesti valituista kodeista saadaan {days} päivän opetusaineisto. Kaikkien kotien
  seuraavan päivän kokonaiskuorma jaotellaan, ja tulosta verrataan todelliseen koostumukseen. 1 p.u. on ryhmän keskikuorma,
  {kw} kW. Kattavuudella 0 % opetusaineisto arvotaan kuormaluokkien taulukon vaihteluväleistä.
