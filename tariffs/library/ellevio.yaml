# Ellevio: the mean of the month's three highest hours on different days, with 22-06 counted at half.
# How sure: the rule and the 2025 prices are at second hand, from open-source calculators. Sweden's energy
# tax is left out. The power fee is reported to have ended on 1 June 2026; the prices from then on are not here.
format: 1
operator: Ellevio
valid_from: 2025-01-01
currency: SEK
timezone: Europe/Stockholm
holidays: SE
taxes: {vat_pct: 25}
prices_include: [vat]
source: Open-source calculators of Ellevio's power fee.

periods:
  night: {hours: "22:00-06:00"}

products:
  house:
    max_fuse: 3x63
    charges:
      basic:
        type: fixed
        unit: SEK/month
        by_fuse: {3x25: 365, 3x35: 915, 3x50: 1400, 3x63: 2010}
      energy: {type: energy, unit: öre/kWh, price: 6.25}
      power:
        type: demand
        peak: {highest: 3, one_per: day, weights: {night: 0.5}}
        unit: SEK/kW/month
        price: 81.25
        valid_until: 2026-05-31
