# All reports
report.kind: Electricity distribution tariffs
report.illustrative: Illustrative type consumers
report.illustrative_text: They come from a simulated population, not from the official models. A decision must not rest on these figures.
report.warnings: Warnings
report.method: Method and assumptions
report.inputs: Inputs and versions
origin.simulated: These models are built from simulated readings, and are illustrative.
origin.measured: These models are built from measured readings.
origin.imported: These models were imported from tables.
verdict.within: Within
verdict.exceeds: Exceeds
verdict.undecided: Undecided
verdict.no_rise: No increase
verdict.left_out: Left out
verdict.no_meters: No meters
verdict.not_offered: Not offered
basis.any_load: Any load
basis.model: Model
basis.meters: Meters
kind.fixed: Fixed
kind.energy: Energy
kind.demand: Power
kind.reactive: Reactive
kind.other: Other
kind.minimum_bill: minimum bill
kind.percent: percentage of
unit.day: days
unit.month: months
unit.year: year
unit_part.EUR: "€"
unit_part.c: c
unit_part.day: day
unit_part.month: month
unit_part.year: year
fit.normal: Normal
fit.lognormal: Log-normal
fit.gmm: Gaussian mixture
fit.logn_gmm: Lognormal + normal
fit.histogram: Histogram
method.mean: mean
method.normal: normal
method.lognormal: lognormal
method.gmm: Gaussian mixture
method.logn_gmm: lognormal + normal
method.histogram: histogram
method.metered: metered
method.panel: panel
method.adjusted_panel: adjusted panel
method.mean_profile: mean profile
method.not_priced: not priced
method.paper: peak table
method.paper_mean: peak table
method.paper_normal: peak table, normal
method.paper_lognormal: peak table, lognormal
method.paper_gmm: peak table, mixture
method.paper_logn_gmm: peak table, lognormal + normal
method.paper_histogram: peak table, histogram
method_text.mean: "The price is linear, so it is multiplied by the group's mean energy or power."
method_text.normal: Thresholds and rows are priced on a normal distribution fitted to the group.
method_text.lognormal: Thresholds and rows are priced on a lognormal distribution fitted to the group.
method_text.gmm: Thresholds and rows are priced on a mixture of two normal distributions fitted to the group.
method_text.logn_gmm: Thresholds and rows are priced on a mixture of a lognormal and a normal distribution fitted to the group.
method_text.histogram: "Thresholds and rows are priced on the histogram of the group's own values."
method_text.panel: The rule is not stored in the model, so synthetic consumer-years are billed like meters and averaged.
method_text.adjusted_panel: The rule is not stored in the model. Synthetic consumer-years are billed like meters, and their average is corrected by how far they are from the group under the most similar rules that the model has measured.
method_text.paper: The peak is looked up from the peak tables by the timing of the load profile.
method_text.mean_profile: The mean profile is billed like one meter, which understates peaks.
method_text.not_priced: The model has no reactive or export channel for the charge, so it adds nothing to the fee.

# Rules in words
rule.period: "in '{period}'"
rule.highest: "highest power {window}"
rule.take_mean: "mean of the {count} highest powers {window}"
rule.take_lowest: "lowest of the {count} highest powers {window}"
rule.over_month: of the month
rule.over_months: "of {months} months"
rule.over_year: of the year
rule.interval: "over {minutes} minutes"
rule.weight: "'{period}' at {pct} %"
rule.one_per_day: one per day
rule.one_per_week: one per week
rule.one_per_month: one per month
rule.floor: "each at least {kw} kW"
rule.minimum: "at least {kw} kW"
rule.threshold: "above {kw} kW"
rule.ratchet: "at least {pct} % of the peak of the {months} months before"
rule.fed_in: fed in
rule.both_directions: drawn and fed in
rule.ignore_highest: "without the {count} highest"
rule.free_share: "{pct} % of active free"
rule.bands: bands
rule.steps: steps
rule.tiers: tiers
rule.per_15min: per quarter-hour
rule.per_hour: per hour
rule.per_day: per day
rule.per_month: per month
rule.per_year: per year
rule.shared_with: "rows shared with {charges}"
rule.rows_per_day: ends per day
rule.rows_per_kW: ends per kW
rule.rows_per_kW_day: ends per kW and day
rule.valid_from: "from {date}"
rule.valid_until: "until {date}"
rule.cap_exempt: exempt from the cap
rule.month_day: "{day} {name}"
rule.time: "{hour:02}:{minute:02}"
rule.holidays_exclude: except holidays
rule.holidays_only: on holidays
rule.outside: "outside {periods}"
rule.always: always
rule.standard_clock: standard time

# The cap check
check.title: Check of the cap on price increases
check.review: "The increase of {date}"
check.headline_within: "The increase is within the {cap} % cap for all {groups} customer groups checked"
check.headline_within_one: "The increase is within the {cap} % cap for the 1 customer group checked"
check.headline_exceeds: "The increase exceeds the {cap} % cap for {over} of {groups} customer groups checked"
check.headline_exceeds_one: "The increase exceeds the {cap} % cap for the 1 customer group checked"
check.headline_undecided: "There is no verdict yet for {over} of {groups} customer groups checked"
check.headline_undecided_one: There is no verdict yet for the 1 customer group checked
check.headline_no_rise: "There is no increase for any of the {groups} customer groups checked"
check.headline_no_rise_one: There is no increase for the 1 customer group checked
check.not_checked: "Not checked: {types}"
check.doubted_once: There is a doubt about the price lists
check.doubted: "There are {count} doubts about the price lists"
check.doubts: Doubts to clear before the verdict is used
check.no_rise: No fee goes up on this day, so the cap doesn't apply to it. The two years are compared for information.
check.undecided: "For {types}, the verdict depends on how many customers each of the merged operators had."
check.overall_within: Every review is within the cap.
check.overall_exceeds: "In all, the cap is exceeded: {dates}."
check.overall_undecided: "In all, there is no verdict yet: {dates}."
check.other_reading: Another reading
check.if_first_rise_baseline: If a further rise within 12 months is judged only on the first rise's baseline
check.if_taxes_as_collected: If the year before is priced at the taxes that were collected
check.reversed_exceeds: "{reading}, the increase of {date} is within the cap ({figures})."
check.reversed_within: "{reading}, the increase of {date} exceeds the cap ({figures})."
check.refund_total: "The total to refund is {amount}, VAT included."
check.refund_counted: "The groups whose customers are counted are owed {amount}, VAT included; the others come on top."
check.basis_undecided: No verdict given so far depends on a model. The open ones need customer counts.
check.refunds: Total to refund
check.refunds_text: "Each group's excess is multiplied by its customers, VAT included. Where the 12 months of two reviews overlap, only the larger counts, so that nothing is paid back twice."
check.over: "Over the cap: {types}."
check.highest: "The largest change is {pct} %, for type consumer {type}."
check.at_15_within: Under the 15 % rule, every group is within the cap.
check.at_15_within_one: "Under the 15 % rule, the increase is within the cap."
check.at_15_exceeds: "Under the 15 % rule, the cap is exceeded for {over} of {groups}."
check.at_15_exceeds_one: "Under the 15 % rule, the cap is exceeded."
check.increase_from: Increase
check.windows: "From {date}. The 12 months from that day are compared with the 12 before it."
check.rule: Rule applied
check.rule_law: "{law}: at most {cap} % from {start} ({act})."
check.rule_before_law: "At most {cap} %, for comparison only: the law did not yet apply ({law}, from {start})."
check.rule_override: "At most {cap} %, as given by the user in place of the cap in the {law}."
check.other_reviews: Other increases
check.increases_chart: Change in the average annual fee, taxes included
check.cap_line: "Cap {cap} %"
check.type_axis: Type consumer
check.verdicts: Verdicts
check.verdicts_note: Fees are per customer and year, with electricity tax and VAT. Black lines on the bars are 95 % intervals; green lines beside them span the increases of all possible loads.
check.basis_any_load: Every verdict holds for any load that customers of the group's annual energy and fuse could have. No verdict depends on a model.
check.basis_mixed: "The verdicts of groups {types} depend on the model of their load. The others hold for any load of the group's annual energy and fuse."
check.basis_model: Every verdict depends on the model of the group's load.
check.illustrative_amounts: They come from a simulated population. The amounts rest on them, but no verdict does.
check.illustrative_groups: "They come from a simulated population. The amounts rest on them, and so do the verdicts of groups {types}; a decision must not."
check.bases: What each verdict rests on
check.bases_text: "A group's annual energy and main fuse are given by its definition. Only the timing of its use is unknown. Tariffi therefore works out the lowest and the highest increase that any timing could give, from perfectly even use to all of it in the dearest or the cheapest hours, taking a fuse to carry its phases × 230 V × its amperes, and setting no limit on power where there is no fuse. A group's average fee is the average of its customers' fees, so its increase lies between the same two figures, whoever the customers are. If both are on the same side of the cap, or if the fee goes up for no load, then no measurement and no other model could change the verdict. The figures may be wider apart than real loads can reach, but never closer; a dash means that there is none."
check.break_even_text: Where the cap lies between them, the verdict rests on the model. The last column then says where it would turn, with one quantity changing and the others as in the model. Where a charge has a free threshold, the billed power is the part above it. An operator can compare the figure with its own billing.
check.break_even_power: "Exceeds if these customers' billed power ('{charge}') averages {side} {at_cap} {unit} a month; the model has {modelled}."
check.break_even_share: "Exceeds if '{period}' has {side} {at_cap} % of their energy; the model has {modelled} %."
check.break_even_quantity: "Exceeds if '{charge}' is billed on {side} {at_cap} {unit} a year; the model has {modelled}."
check.above: over
check.below: under
check.headline_within_meters: "The increase is within the {cap} % cap for all {groups} meters checked"
check.headline_within_meters_one: "The increase is within the {cap} % cap for the 1 meter checked"
check.headline_exceeds_meters: "The increase exceeds the {cap} % cap for {over} of {groups} meters checked"
check.headline_exceeds_meters_one: "The increase exceeds the {cap} % cap for the 1 meter checked"
check.headline_no_rise_meters: "There is no increase for any of the {groups} meters checked"
check.headline_no_rise_meters_one: "There is no increase for the 1 meter checked"
check.meters_left_out: "Meters left out: {count}"
check.highest_metered: "The largest change is {pct} %, for {type}."
check.total_of_meters: "All the meters' fees together, as the main grid is judged, change by {pct} % ({verdict})."
check.basis_meters: "The verdicts rest on the readings of the meters checked ({count}) in the 12 months from {days}, and on no model."
check.basis_simulated_meters: "The verdicts rest on simulated readings of the meters checked ({count}) in the 12 months from {days}; a decision must not."
check.if_year_repeated: If each meter's year also stands for the months before it, so that peaks have their full history
check.verdicts_note_meters: Fees are per customer and year, with electricity tax and VAT.
check.highest_only: "The {count} largest increases are shown; the workbook and the CSV have every meter."
check.left_out: Meters left out
check.left_out_text: "Meters that are in no figure of this report: {count}. At most {most} are listed here; the workbook and result.json have them all."
check.reading_meters: "The year of load is each meter's own: its latest whole calendar year, or else its latest 12 whole months, unless --from names one for all. A group's fee is the mean of its meters' fees."
check.reading_meters_listed: "A meter pays the product that is given for it, or else the one that names its group, or else the list's only one."
check.reading_meters_cheapest: "A meter pays the product that is cheapest for it at each day's prices, among those that fit its fuse and voltage."
check.doubt_note: "* Another fit, or the interval, reaches the other side of the cap."
check.causes: Which charges caused the change
check.causes_text: "Each charge's effect is given in percentage points of the old fee, with the VAT on it, so the effects add up to the increase. In the table, each group's first row includes taxes, and its charges don't. Quantities are those of the new fee; monthly powers are summed over the year."
check.causes_chart: Effect of each kind of charge
check.net_increase: In all
check.points_axis: Percentage points
check.taxes: taxes
check.room: Room under the cap, and excess to refund
check.room_text: "The highest lawful fee is the old fee plus {cap} %. Amounts are per average customer and year, with taxes unless the heading says otherwise."
check.prices: Prices side by side
check.prices_text: "The lists of {old} and {new}, as typed. Changes are calculated without taxes."
check.prices_include_vat: "The prices of {date} include VAT."
check.prices_include_energy_tax: "The prices of {date} include electricity tax."
check.prices_include_energy_tax_vat: "The prices of {date} include electricity tax and VAT."
check.for_types: "type consumers {types}"
check.was: "{now} (was: {was})"
check.periods: Periods
check.certainty: How certain each verdict is
check.certainty_text: The 95 % interval shows how far the increase could move because the type consumer rests on a limited number of consumers and of synthetic years. A charge with a threshold or rows also depends on the distribution fitted to the group, so the increase is given under each fit.
check.certainty_note: "Increases are in per cent. A dash means that no charge depends on the fit, and * that the fit would reverse the verdict. The interval doesn't cover differences between the modelled consumers and the operator's own."
check.holds: Holds
check.fit_flips: A fit reverses it
check.interval_crosses: Interval crosses the cap
check.law_heading: The rule
check.law_text: "An increase is measured against the fees collected in the 12 months before it, and further increases in the next 12 months count against the same baseline. The measure is each customer group's average total fee, taxes included. Rises in taxes don't count, nor does the end of certain fixed-term discounts."
check.readings_are_ours: "The following readings of the law are Tariffi's own, not the Energy Authority's."
check.reading_reviews: "A group is reviewed on each day when its annual fee at that day's prices is above that at the previous day's, whether a list or a charge starts or a discount ends. On other days there is no increase. The earliest list is taken to have applied for the whole year before the first review."
check.reading_exempt: "A discount that is marked exempt, lowers the bill and has its last day in the two windows is left out of both, before a product is chosen. Under a confirmation decision it may last six months at most."
check.reading_others: "A further rise within 12 months also gets a baseline of its own, and the year before is priced at the latest taxes. Both points can be read the other way; where that would change a verdict, page one says so."
check.reading_merger: "After a merger, a group's baseline is the predecessors' fees, weighted by its customers at each. Without those counts there is a verdict only where all weights agree. A predecessor's own rise is judged on its own lists, and also on the sum of all if its 12 months reach the merger."
check.reading_assign_cheapest: "A type consumer pays the product that is cheapest at each day's prices, among those that fit its fuse and voltage."
check.reading_increase: "The increase is the fee in the 12 months from the date, divided by the fee in the 12 months before it, less one. Each day is priced by the list in force on it. Both windows are laid on the same year of load by month and day, so weekdays and leap days cause no change."
check.reading_taxes: "Both windows use the tax rates of the day before the increase, in tax class I unless the type consumer's definition says otherwise."
check.reading_exact: Exactly at the cap is within it. Increases are compared unrounded.
check.reading_assign_listed: "A type consumer pays the product that lists it; a list's only product serves all if it names none."
check.reading_not_offered: A type consumer that no list prices is shown as not offered.
check.tax_rates: "The review of {date} uses VAT of {vat} % and an energy tax of {tax} c/kWh."
check.law_age: "The cap has been checked against statutes up to {law}, and the tax table up to {taxes}; later changes may be missing."
check.models_heading: The type consumers
check.models_text: "Each customer group is represented by a type consumer: a load profile and peak power distributions on the calendar of {year} (Mutanen, Lummi and Järventausta 2019). Its fee estimates the mean of the bills of a set of similar consumers, each scaled to the type's annual energy."
check.input_list: "Price list of {date}"
check.result_file: The result as JSON
check.attached: The PDF has the price lists and the unrounded result (result.json) attached.
check.settings: "Model format {format}, built by Tariffi {built}. Settings: --assign {assign} --distribution {distribution} --route {route}."
sheet.verdicts: Verdicts
sheet.bases: Basis
sheet.causes: Charges
sheet.room: Room and excess
sheet.certainty: Certainty
sheet.prices: Prices
sheet.periods: Periods
sheet.method: Method
sheet.inputs: Inputs
column.date: Date
column.type: Type
column.name: Customer group
column.mwh: MWh/a
column.before: "Before, {currency}"
column.after: "After, {currency}"
column.increase: Change, %
column.verdict: Verdict
column.at_15: At 15 %
column.charge: Charge
column.quantity: Quantity
column.method: Method
column.change: "Change, {currency}"
column.points: Effect, points
column.allowed: "Highest lawful fee, {currency}"
column.room: "Room, {currency}"
column.room_points: Room, points
column.excess: "Excess, {currency}"
column.excess_net: "Excess without VAT, {currency}"
column.refund: "To refund, {currency}"
column.doubt_count: Doubts
column.basis: Basis
column.bounds: "Any load, %"
column.lowest: "Lowest, %"
column.highest: "Highest, %"
column.break_even: Where it would turn
column.reason: Reason
column.members: Members
column.low: Interval from
column.high: Interval to
column.finding: Verdict
column.rule: Rule
column.row: Fuse or row
column.old_price: Old
column.old_unit: Unit
column.new_price: New
column.new_unit: Unit
column.change_pct: Change, %
column.period: Period
column.old_period: Old
column.new_period: New
column.input: Input
column.file: File
column.sha256: SHA-256
column.note: Note

# Models and clusters
models.title: Type consumer models
models.type: "Type consumer {type}"
models.how_to_read: "Each type has a page. It shows the load profile, the distribution of the members' highest hour of the year under each fit, when in the year that hour falls, and the mean of the highest hourly powers by rank. Dashed lines are the power limits of any price lists given."
models.reveals_measured: "The file holds no meter id and no member's readings. Its panel follows no member, and its tails and peak times rest on five members or more. It does reveal each set's size, conditions, averages and distributions. Someone with a consumer's readings and those of like consumers can get a hint of membership from a small set's averages. This is no formal guarantee of anonymity; run 'tariffi models audit' before publishing."
models.reveals_format_1: "The file holds no meter id, but its panel has members' own order of hours, and its histograms and peak times show single members. It is for those who may see the readings."
models.reveals_simulated: The readings behind the file are simulated, so it reveals nothing about real consumers.
models.reveals_imported: The file holds the imported tables and no panel. It reveals what those tables do, which Tariffi cannot check.
models.file: "File {file}, SHA-256 {sha256}"
models.built: "Built by Tariffi {version}; times are in {zone}."
models.settings: "Settings: {settings}."
models.winter: Dec–Feb
models.summer: Jun–Aug
models.week_chart: Mean week, kW
models.year_chart: Energy per day, kWh
models.peak_chart: Annual peak, % of members
models.timing_chart: When the annual peak falls, %
models.hour: Hour
models.year: Year
models.not_in_model: Not in this model
models.peaks_kwh: Mean peak powers by rank, kW
models.peaks_kvarh: Mean reactive peak powers by rank, kvar
discover.title: Clusters of load shapes
discover.method: "{meters} meters have a full year. Each is described by a typical week of each month, scaled to a mean of one. K-means was run on {learnt} of them; the tenth of each cluster farthest from its centre was set aside, and it was run again. Every meter then went to its nearest centre."
discover.top_down: "Top-down: {count} clusters"
discover.top_down_text: "These are the clusters of clusters.csv and of the draft types file. Name them there, and merge those that are alike. 'Would qualify' counts the meters that pass all five conditions as drafted."
discover.bottom_up: "Bottom-up: {count} clusters"
discover.bottom_up_text: From here clusters are added one at a time, which shows the most important divisions first.
discover.split: "Cluster {old} of the step before became {new}."
discover.shapes: Winter and summer weeks, relative to the annual mean
discover.meters: "{count} meters"
column.fuse: Fuse
column.day_pct: "07–22, %"
column.annual_peak_kw: Annual peak, kW
column.panel_years: Panel years
column.rank: Rank
column.cluster: Cluster
column.meters: Meters
column.energy_share_pct: Energy, %
column.mean_kwh: Mean, kWh/a
column.would_qualify: Would qualify
column.activities: Activities

# Impact
impact.title: Who pays more and who less
impact.headline: "The bill rises by more than {cap} % for {share} % of consumers"
impact.summary: "{less} % pay less than before. The operator's revenue changes by {revenue} a year ({pct} %), without taxes."
impact.neutral: "The new prices were multiplied by {factor} to keep the revenue."
impact.all: All
impact.groups: The spread of changes
impact.classes: By energy and peak
impact.affected: The most affected meters
impact.rises: Largest rises
impact.falls: Largest falls
impact.histogram: Change in the annual bill; the end bars include the extremes
impact.boxes: "By group: the median, the middle half, and 5 to 95 %"
impact.scatter: Each dot is a consumer
impact.change_axis: Change in the bill
impact.share_axis: Share of consumers
impact.from_meters: "Both lists were billed on the readings of the meters compared ({count})."
impact.from_panels: "Both lists were billed on the synthetic consumer-years of the models' panels."
impact.method: "Bills are per year, and both have the taxes of the day before the change. Consumption is taken not to respond to prices. The legal cap applies to a group's average, so a single bill above it is not unlawful."
column.group: Group
column.consumer: Meter
column.consumers: Consumers
column.increase_pct: Change, %
column.p5_pct: Lowest 5 %
column.p50_pct: Median
column.p95_pct: Highest 5 %
column.above_cap_pct: Over the cap, %
column.pay_less_pct: Pay less, %
column.revenue_change: "Revenue, {currency}"
column.energy_class: Energy, kWh/a
column.peak_class: Highest hour, kW
column.annual_kwh: Energy, kWh/a
column.peak_kw: Highest hour, kW

# Statistics and screening
stats.title: Electricity distribution prices
stats.headline: "The average price is {price} {unit} for type consumer {type}"
stats.summary: "Without taxes that is {net} {unit}. Among the {count} operators the price ranges from {low} to {high} {unit}."
stats.summary_one: "Without taxes that is {net} {unit}. It is the price of one operator."
stats.unit: "Prices are in {unit}, as in force on {date}."
stats.weighted: "Means are weighted by the operators' numbers of customers."
stats.unweighted: Every operator has the same weight in the means.
stats.means: Average prices
stats.mean: Mean
stats.ranges: Differences between operators
stats.range_chart: Prices with taxes
stats.ranking: Operators from the cheapest
stats.ranking_text: "Prices with taxes, in {unit}, ranked by type consumer {type}. The data files have every type."
stats.index: Price index
stats.index_text: "Prices with taxes; the first date is 100. Each step compares the operators that have prices on both dates, so a newcomer doesn't move the index."
stats.series: Time series
stats.prices: All prices
stats.bands: "Eurostat's consumption bands"
stats.bands_text: "Network prices and taxes only, in {unit}. A band's price is the fees of the type consumers in it divided by their energy; a band with none is left out."
stats.method: "A price is a type consumer's annual fee at one day's prices and taxes, divided by its annual energy. Power includes reactive charges. Taxes are the electricity tax and VAT. Electricity itself is not included. A list is taken to be in force until the next one of the operator or its successor."
band.DA: Household, under 1 MWh/a
band.DB: Household, 1–2.5 MWh/a
band.DC: Household, 2.5–5 MWh/a
band.DD: Household, 5–15 MWh/a
band.DE: Household, 15 MWh/a or more
band.IA: Other, under 20 MWh/a
band.IB: Other, 20–500 MWh/a
band.IC: Other, 0.5–2 GWh/a
band.ID: Other, 2–20 GWh/a
band.IE: Other, 20–70 GWh/a
band.IF: Other, 70–150 GWh/a
band.IG: Other, 150 GWh/a or more
screen.title: Screening of price increases
screen.headline: "The cap is exceeded by {over} of {operators} operators"
screen.headline_one: "The cap is exceeded by {over} of 1 operator"
screen.text: "Each row shows the operator's review and group that are nearest the cap or farthest over it. Check an operator alone for its full report."
screen.illustrative: They come from a simulated population. The amounts rest on them, and so do the verdicts whose basis is the model; a decision must not.
screen.faults: Not checked
verdict.error: Not checked
verdict.no_increase: One list only
column.operator: Operator
column.operators: Operators
column.product: Product
column.valid_from: List from
column.customers: Customers
column.fixed_c_kwh: Fixed
column.energy_c_kwh: Energy
column.demand_c_kwh: Power
column.other_c_kwh: Other
column.tax_c_kwh: Taxes
column.net_c_kwh: Without taxes
column.total_c_kwh: With taxes
column.annual_fee: "Per year, {currency}"
column.lowest_c_kwh: Lowest
column.median_c_kwh: Median
column.highest_c_kwh: Highest
column.cheapest: Cheapest
column.dearest: Dearest
column.index: Index
column.net_index: Index without taxes
column.band: Band
column.band_range: Consumption
column.type_consumers: Type consumers
column.lists: Lists
column.cap_pct: Cap, %
column.groups_over: Groups over
column.warning_count: Warnings
column.notes: Notes
