# How the parts of a distribution fee are to be determined, as the news reported it. The order itself was not read.
format: 1
title: The Energy Authority's order on how distribution fees are determined
issued: 2026-02-02
applies_from: 2029-01-01

sources:
  mtv:
    publisher: MTV Uutiset
    date: 2026-02-02
    url: https://www.mtvuutiset.fi/artikkeli/sahkon-siirtohintoihin-uusi-maarays-nain-kay-kiistellylle-tehomaksulle/9290906
  helen:
    publisher: Verkkouutiset, quoting Helen
    date: 2026-02-16
    url: https://www.verkkouutiset.fi/a/sahkon-hinnoitteluun-iso-muutos-nain-uusi-maksu-maaraytyy/
  draft:
    publisher: MTV Uutiset, on the draft
    date: 2026-01-13
    url: https://www.mtvuutiset.fi/artikkeli/sahkon-hinnoittelumaarays-muuttuu/9281816

parts:
  source: mtv
  # The types of charge that a product consists of, each with the keys that give it its usual form.
  required:
    fixed: [by_fuse]
    energy: [period, per, stacks]
  optional:
    demand: []
  # The sources speak only of active energy drawn from the grid.
  not_reported: [reactive, export]

power:
  source: mtv
  peak: {interval: 60min, over: month, highest: 1}

household_threshold:
  source: mtv
  kw: 8

household_choice:
  source: helen

# The sources don't say where households end. The draft had small customers up to 3x63 A.
households:
  source: draft
  fuses: [1x25, 3x25, 3x35, 3x50, 3x63]
  type_consumers: [1, 2, 3, 4, 5, 6, 7]
  other_type_consumers: [8, 9, 10, 11, 12, 13, 14]
