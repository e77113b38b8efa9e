design.price: Price
design.unit: Unit
design.draft: Draft
design.designed: Designed
design.change_pct: Change, %
design.revenue: "The revenue is {revenue} {currency}, and the target {target}."
design.file: File
design.cap_pct: Cap, %
design.increase_pct: Largest change, %
design.type_consumer: For type
