# Öresundskraft: a subscribed power, and twice its price on what the year's highest hour is above it.
# How sure: the two prices are at second hand. The start date is a placeholder.
format: 1
operator: Öresundskraft
valid_from: 2025-01-01
currency: SEK
timezone: Europe/Stockholm
holidays: SE
taxes: {vat_pct: 25}
source: A second-hand summary of the operator's subscription for business customers.
omitted: The fixed fee, the energy fee and Sweden's energy tax.

products:
  subscription:
    min_fuse: 3x80
    parameters: [subscribed_kw]
    charges:
      subscription: {type: contract, of: subscribed_kw, unit: SEK/kW/year, price: 537}
      overrun:
        type: demand
        peak: {over: year}
        threshold: subscribed_kw
        unit: SEK/kW/year
        price: 1074
