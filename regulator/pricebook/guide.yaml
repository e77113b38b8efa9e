# The workbook's first sheet, and the periods that an empty workbook starts with.

en:
  title: Price lists
  steps:
    - [1. Lists, "A row for each price list: its operator, its first day, and which taxes its prices include. A check needs the old list and the new. One workbook may hold many operators."]
    - [2. Products, "A row for each product, and the type consumers that pay it. If you leave the operator and the date empty from the top, a row serves every list."]
    - [3. Prices, "A row for each price on the printed list. A basic fee has a row for each fuse. The grey columns are for power charges, levels and discounts; leave them empty if the list has none."]
    - [4. Periods, "When day, night and winter are. Check them against the printed list."]
    - [5. Save, "Save as .xlsx, and give the file to Tariffi wherever it asks for a price list. If something is wrong, it names the sheet and the cell."]
    - [Help, "Select a cell to see what belongs in it. An empty operator, date or product means the same as on the row above, so fill them in before you sort. Hidden rows are read too."]
    - [A new year, "Add a row to Lists. Copy the old rows of the other sheets, and change their date and prices."]
  example: An example of the sheet Prices, with invented prices
  example_columns: &example_columns [product, type, period, fuse, price, unit, threshold, free_share_pct]
  example_rows:
    - [General, fixed, "", 3x25, "14.70", EUR/month, "", ""]
    - [General, fixed, "", 3x35, "23.00", EUR/month, "", ""]
    - [General, energy, "", "", "3.45", c/kWh, "", ""]
    - [General, demand, "", "", "1.50", EUR/kW/month, "8", ""]
    - [Low voltage, fixed, "", "", "62.00", EUR/month, "", ""]
    - [Low voltage, energy, winter day, "", "2.45", c/kWh, "", ""]
    - [Low voltage, energy, other time, "", "1.25", c/kWh, "", ""]
    - [Low voltage, demand, "", "", "3.50", EUR/kW/month, "", ""]
    - [Low voltage, reactive, "", "", "3.50", EUR/kvar/month, "", "16"]
  further: A key of the price list language that has no column of its own. Write lists in [ ] and pairs in { }.
  periods:
    - {period: day, hours: "07:00-22:00"}
    - {period: night, not: day}
    - {period: winter day, hours: "07:00-22:00", days: mon-sat, dates: 1.11.-31.3.}
    - {period: other time, not: winter day}

fi:
  title: Hinnastot
  steps:
    - [1. Hinnastot, "Rivi kutakin hinnastoa kohti: verkonhaltija, ensimmäinen voimassaolopäivä ja hintoihin sisältyvät verot. Tarkastukseen tarvitaan vanha ja uusi hinnasto. Samassa työkirjassa voi olla monta verkonhaltijaa."]
    - [2. Tuotteet, "Rivi kutakin tuotetta kohti sekä tyyppikäyttäjät, jotka maksavat sen mukaan. Jos jätät verkonhaltijan ja päivämäärän tyhjiksi ylhäältä alkaen, rivi koskee kaikkia hinnastoja."]
    - [3. Hinnat, "Rivi kutakin hinnaston hintaa kohti. Perusmaksulla on oma rivi kullekin sulakkeelle. Harmaat sarakkeet ovat tehomaksuja, portaita ja alennuksia varten; jätä ne tyhjiksi, jos hinnastossa ei ole niitä."]
    - [4. Aikajaksot, "Milloin on päivä, yö ja talvi. Tarkista ajat hinnastosta."]
    - [5. Tallenna, "Tallenna .xlsx-muodossa ja anna tiedosto Tariffille hinnastona. Jos jokin on vialla, Tariffi kertoo välilehden ja solun."]
    - [Apua, "Valitse solu, niin näet, mitä siihen kuuluu. Tyhjä verkonhaltija, päivämäärä tai tuote tarkoittaa samaa kuin ylemmällä rivillä, joten täytä ne ennen lajittelua. Myös piilotetut rivit luetaan."]
    - [Uusi vuosi, "Lisää rivi Hinnastot-välilehdelle. Kopioi muiden välilehtien vanhat rivit ja vaihda niihin päivämäärä ja hinnat."]
  example: Esimerkki Hinnat-välilehdestä keksityin hinnoin
  example_columns: *example_columns
  example_rows:
    - [Yleissiirto, fixed, "", 3x25, "14,70", €/kk, "", ""]
    - [Yleissiirto, fixed, "", 3x35, "23,00", €/kk, "", ""]
    - [Yleissiirto, energy, "", "", "3,45", snt/kWh, "", ""]
    - [Yleissiirto, demand, "", "", "1,50", €/kW/kk, "8", ""]
    - [PJ-tehosiirto, fixed, "", "", "62,00", €/kk, "", ""]
    - [PJ-tehosiirto, energy, talvipäivä, "", "2,45", snt/kWh, "", ""]
    - [PJ-tehosiirto, energy, muu aika, "", "1,25", snt/kWh, "", ""]
    - [PJ-tehosiirto, demand, "", "", "3,50", €/kW/kk, "", ""]
    - [PJ-tehosiirto, reactive, "", "", "3,50", €/kvar/kk, "", "16"]
  further: Hinnastokielen avain, jolla ei ole omaa saraketta. Kirjoita luettelot hakasulkeisiin [ ] ja parit aaltosulkeisiin { }.
  periods:
    - {period: päivä, hours: "07:00-22:00"}
    - {period: yö, not: päivä}
    - {period: talvipäivä, hours: "07:00-22:00", days: ma-la, dates: 1.11.-31.3.}
    - {period: muu aika, not: talvipäivä}

sv:
  title: Prislistor
  steps:
    - [1. Prislistor, "En rad för varje prislista: nätinnehavaren, den första giltighetsdagen och de skatter som ingår i priserna. En granskning behöver den gamla och den nya listan. En arbetsbok kan ha många nätinnehavare."]
    - [2. Produkter, "En rad för varje produkt, med de typanvändare som betalar enligt den. Om du lämnar nätinnehavaren och datumet tomma ända uppifrån gäller raden alla prislistor."]
    - [3. Priser, "En rad för varje pris i prislistan. Grundavgiften har en rad per säkring. De grå kolumnerna är för effektavgifter, steg och rabatter; lämna dem tomma om listan inte har sådana."]
    - [4. Tidsperioder, "När det är dag, natt och vinter. Kontrollera tiderna mot prislistan."]
    - [5. Spara, "Spara som .xlsx och ge filen till Tariffi som prislista. Om något är fel anger Tariffi bladet och cellen."]
    - [Hjälp, "Markera en cell för att se vad som ska stå i den. En tom nätinnehavare, dag eller produkt betyder samma som på raden ovanför, så fyll i dem innan du sorterar. Också dolda rader läses."]
    - [Ett nytt år, "Lägg till en rad på bladet Prislistor. Kopiera de gamla raderna på de andra bladen och ändra datum och priser."]
  example: Ett exempel på bladet Priser, med påhittade priser
  example_columns: *example_columns
  example_rows:
    - [Allmän, fixed, "", 3x25, "14,70", €/mån, "", ""]
    - [Allmän, fixed, "", 3x35, "23,00", €/mån, "", ""]
    - [Allmän, energy, "", "", "3,45", cent/kWh, "", ""]
    - [Allmän, demand, "", "", "1,50", €/kW/mån, "8", ""]
    - [Lågspänning, fixed, "", "", "62,00", €/mån, "", ""]
    - [Lågspänning, energy, vinterdag, "", "2,45", cent/kWh, "", ""]
    - [Lågspänning, energy, övrig tid, "", "1,25", cent/kWh, "", ""]
    - [Lågspänning, demand, "", "", "3,50", €/kW/mån, "", ""]
    - [Lågspänning, reactive, "", "", "3,50", €/kvar/mån, "", "16"]
  further: En nyckel i prislistespråket som inte har någon egen kolumn. Skriv listor inom [ ] och par inom { }.
  periods:
    - {period: dag, hours: "07:00-22:00"}
    - {period: natt, not: dag}
    - {period: vinterdag, hours: "07:00-22:00", days: mån-lör, dates: 1.11.-31.3.}
    - {period: övrig tid, not: vinterdag}
