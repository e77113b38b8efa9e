design.price: Hinta
design.unit: Yksikkö
design.draft: Luonnos
design.designed: Suunniteltu
design.change_pct: Muutos, %
design.revenue: "Tuotto on {revenue} {currency} ja tavoite {target}."
design.file: Tiedosto
design.cap_pct: Katto, %
design.increase_pct: Suurin muutos, %
design.type_consumer: Tyyppikäyttäjä
