# Helen's 110 kV product: reactive power above a share of the same hour's active power, without the 50 largest
# excesses of the month.
# How sure: the rules and the prices are from a third party's copy of the operator's list of 2017. That list doesn't
# say whether the 50 hours are counted for each direction apart, as they are here.
format: 1
operator: Helen Sähköverkko 110 kV
valid_from: 2017-01-01
source: Helen Sähköverkko, Sähkön siirtohinnasto 110 kV -asiakkaille, 1 January 2017.
omitted: The least free reactive power, which is agreed with each customer.

periods:
  winter-day: {dates: "12-01..02-28", days: mon-fri, hours: "07:00-21:00"}
  other: {not: winter-day}

products:
  tehosiirto-110kv:
    voltage: high
    charges:
      basic: {type: fixed, unit: EUR/month, price: 950}
      power: {type: demand, unit: EUR/MW/month, price: 950}
      winter-day: {type: energy, period: winter-day, unit: EUR/MWh, price: 9.84}
      other: {type: energy, period: other, unit: EUR/MWh, price: 3.46}
      reactive-drawn:
        type: reactive
        free_share_pct: 16
        free_share_of: same_interval
        ignore_highest: 50
        unit: EUR/Mvar/month
        price: 333
      reactive-fed-in:
        type: reactive
        direction: export
        free_share_pct: 4
        free_share_of: same_interval
        ignore_highest: 50
        unit: EUR/Mvar/month
        price: 333
      reactive-energy-drawn:
        type: reactive
        free_share_pct: 16
        per: hour
        ignore_highest: 50
        unit: EUR/Mvarh
        price: 5
      reactive-energy-fed-in:
        type: reactive
        direction: export
        free_share_pct: 4
        per: hour
        ignore_highest: 50
        unit: EUR/Mvarh
        price: 5
