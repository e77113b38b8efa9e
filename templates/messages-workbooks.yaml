# Price workbooks and tables.
- en: "End its name in .xlsx."
  fi: "Anna sen nimelle pääte .xlsx."
  sv: "Ge namnet ändelsen .xlsx."
- en: "A price workbook is an .xlsx file."
  fi: "Hintatyökirja on .xlsx-tiedosto."
  sv: "En prisarbetsbok är en .xlsx-fil."
