# The most that a customer group's average fee may rise in 12 months.
format: 1
title: Electricity Market Act 588/2013, section 26 a
title_fi: Sähkömarkkinalaki 588/2013, 26 a §
title_sv: Elmarknadslagen 588/2013, 26 a §
checked_until: 2025-01-01
caps:
  - {from: 2017-09-01, pct: 15, act: 590/2017}
  - {from: 2021-08-01, pct: 8, act: 730/2021}
