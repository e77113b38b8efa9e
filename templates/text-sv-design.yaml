design.price: Pris
design.unit: Enhet
design.draft: Utkast
design.designed: Planerat
design.change_pct: Ändring, %
design.revenue: "Intäkten är {revenue} {currency} och målet {target}."
design.file: Fil
design.cap_pct: Tak, %
design.increase_pct: Största ändring, %
design.type_consumer: Typanvändare
