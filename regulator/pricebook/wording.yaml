# Messages that need more than wording.py does to all, when they are about a spreadsheet. By the English template:
# `terms` are the placeholders that hold keys or choices, and `en`, `fi` and `sv` replace the sentence.
# Keys in quotes become headings here too.

"{place}: these prices are said to include {taxes} and those of {other} are not, yet they compare better if both do or neither does. Check 'prices_include' in both.":
  terms: [taxes]
"{place}: beside {other}, the prices of {products} look as if they didn't include {taxes}. Check them, 'prices_include' and the order of the lists' dates.":
  terms: [taxes]
"{place}: beside {other}, the prices of {products} look as if they included {taxes}. Check them, 'prices_include' and the order of the lists' dates.":
  terms: [taxes]
"{place}: the prices become round numbers when VAT of {pct:g} % is taken out. If they include it, add vat to 'prices_include'.":
  en: "{place}: the prices become round numbers when VAT of {pct} % is taken out. If they include it, choose 'prices_include: vat'."
  fi: "{place}: hinnoista tulee tasalukuja, kun niistä poistetaan {pct} %:n arvonlisävero. Jos ne sisältävät sen, valitse ”prices_include: vat”."
  sv: "{place}: priserna blir jämna tal när momsen på {pct} % räknas bort. Om de inkluderar moms, välj ”prices_include: vat”."
"{place}: '{key}' is {value:g}, but {other_value:g} in {other}. Check the decimal mark in both.":
  terms: [key]
"The prices are said to include {tax}, but 'taxes' has no rate for it.":
  terms: [tax]
"'{first}' is for {voltage} voltage, and type consumer {type} is connected at {connected_at} voltage.":
  terms: [voltage, connected_at]
  en: "'{first}' is for {voltage}, and type consumer {type} is connected at {connected_at}."
"{place}: left out of this list: {product}: {part}":
  en: "{place}: the product '{product}' is in the list, but without this: {part}"
"'{name}' and '{other}' are taken for two operators, so a rise from one's list to the other's is not reviewed. If they are one, spell them alike, or add 'succeeds' to the later list.":
  fi: "”{name}” ja ”{other}” käsitellään eri verkonhaltijoina, joten niiden hinnastojen välistä korotusta ei tarkasteta. Jos ne ovat sama, kirjoita nimi samoin tai täytä uudemman hinnaston kohta ”succeeds”."

# Finnish and Swedish Excel would take 4.07 for the 4th of July.
"'{text}' is not a number. Write it like 4.07, without a unit.":
  fi: "”{text}” ei ole luku. Kirjoita esimerkiksi 4,07 ilman yksikköä."
  sv: "”{text}” är inte ett tal. Skriv till exempel 4,07, utan enhet."

"The charge has no price. Add one of: {keys}.":
  en: "The charge has no price. Fill in 'price'."
  fi: "Maksulla ei ole hintaa. Täytä ”price”."
  sv: "Avgiften saknar pris. Fyll i ”price”."
"An energy charge has a {key} only with 'rows_per: kW'. Did you mean 'type: demand'?":
  en: "This is for a power fee, not an energy fee. Empty the cell, or choose 'type: demand'."
  fi: "Tämä koskee tehomaksua, ei siirtomaksua. Tyhjennä solu tai valitse ”type: demand”."
  sv: "Detta gäller en effektavgift, inte en överföringsavgift. Töm cellen eller välj ”type: demand”."
"'{key}' needs tiers or steps. Remove it, or add them.":
  terms: [key]
  en: "'{key}' needs levels. Empty the cell, or fill in 'scale'."
  fi: "”{key}” tarvitsee portaat. Tyhjennä solu tai täytä ”scale”."
  sv: "”{key}” kräver steg. Töm cellen eller fyll i ”scale”."
"'{key}' doesn't apply to a sum of every peak. Remove it.":
  terms: [key]
"'{key}' doesn't apply to a price in {unit}. {remedy}":
  terms: [key]
"Use 'period' and 'over' under 'peak'.":
  en: "Use 'period' and 'over'."
  fi: "Käytä sarakkeita ”period” ja ”over”."
  sv: "Använd kolumnerna ”period” och ”over”."
"'{ground}' is not a ground for exemption. Write confirmation or surplus.":
  en: "'{ground}' is not a ground for exemption. Choose 'confirmation' or 'surplus'."
  fi: "”{ground}” ei ole peruste jättää maksua korotuskaton ulkopuolelle. Valitse ”confirmation” tai ”surplus”."
  sv: "”{ground}” är inte en grund för undantag. Välj ”confirmation” eller ”surplus”."
"'{text}' is not a window. Write month, year, or up to 60 months like '12 months'.":
  fi: "”{text}” ei ole tarkastelujakso. Kirjoita kuukausi, kalenterivuosi tai enintään 60 kuukautta, kuten ”12 kk”."
  sv: "”{text}” är inte en tidsrymd för toppar. Skriv månad, kalenderår eller högst 60 månader, såsom ”12 mån”."
"The rule is empty. Give it months, dates, days, hours, holidays or not.":
  en: "The rule is empty. Fill in 'months', 'dates', 'days', 'hours', 'holidays' or 'not'."
  fi: "Sääntö on tyhjä. Täytä ”months”, ”dates”, ”days”, ”hours”, ”holidays” tai ”not”."
  sv: "Regeln är tom. Fyll i ”months”, ”dates”, ”days”, ”hours”, ”holidays” eller ”not”."
"The key '{key}' is missing. Add it.":
  terms: [key]
  en: "'{key}' is empty. Fill it in."
  fi: "”{key}” on tyhjä. Täytä se."
  sv: "”{key}” är tom. Fyll i den."
"It is a share of a price series. Add 'series', or remove this key.":
  en: "It is a share of a price series. Fill in 'series', or empty this cell."
  fi: "Se on osuus hintasarjasta. Täytä ”series” tai tyhjennä tämä solu."
  sv: "Det är en andel av en prisserie. Fyll i ”series” eller töm denna cell."
"There are no weights. Add 'weights', or remove this key.":
  en: "There are no weights. Fill in 'weights', or empty this cell."
  fi: "Painoja ei ole. Täytä ”weights” tai tyhjennä tämä solu."
  sv: "Det finns inga vikter. Fyll i ”weights” eller töm denna cell."

# Their keys are not those of a column.
"Where a type's definition has no '{name}', the charges that depend on it are not priced. Give --set {name}=NUMBER, or add it to the type's 'parameters'.":
  keeps_keys: yes
"Energy taxes need a unit per energy. Add 'unit: c/kWh'.":
  keeps_keys: yes
