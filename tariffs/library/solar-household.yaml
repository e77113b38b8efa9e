# A Finnish home with solar panels: each quarter-hour is netted, and the fees for production go by the plant's size.
# How sure: the prices are invented. Decree 767/2021 requires the netting for plants of up to 100 kVA. The ceiling of
# 0.07 c/kWh is from Decree 65/2009; whether that is still in force was not checked.
format: 1
operator: A solar household with invented prices
valid_from: 2025-01-01
netting: 15min
source: Government Decrees 767/2021 and 65/2009.

products:
  solar:
    max_fuse: 3x63
    parameters: [plant_kva]
    charges:
      basic: {type: fixed, unit: EUR/month, price: 15.00}
      energy: {type: energy, unit: c/kWh, price: 3.50}
      production:
        type: contract
        of: plant_kva
        unit: EUR/month
        bands: [{up_to: 10, price: 0}, {price: 1.00}]
      fed-in: {type: export, unit: c/kWh, price: 0.05}
      production-ceiling: {type: maximum_bill, of: [production, fed-in], energy: fed_in, unit: c/kWh, price: 0.07}
