# The frame
web.language: Language
web.jobs: Jobs
web.job.check: Check
web.job.design: Design
web.job.stats: Statistics
web.steps: Steps
web.next: "Next: {step}"
web.start_over: Start over
web.start_over_sure: Remove this job's files, typed lists and choices?
web.try_example: Try it with an example
web.privacy: Your files stay on this computer. Tariffi deletes its copies when you remove them, when it is stopped, or {minutes} minutes after this page is closed.
web.remove: Remove
web.edit: Edit
web.undo: Undo
web.cancel: Cancel
web.done: Done
web.use: Use
web.automatic: Automatic
web.quoted: "'{text}'"

# What an empty screen says; the steps have | between them
web.welcome.check: Is an increase within the cap?
web.welcome.check.steps: Add the new price list and those of the two years before it. Many operators' lists are screened together. | Press Check. | Read the verdict, and download the report.
web.welcome.design: Which prices does the cap allow?
web.welcome.design.steps: Add the price lists of the last two years. | Make a draft. Its verdict appears here as you type. | Choose a goal, and let Tariffi find the prices. | See who pays more and who less.
web.welcome.goal: Let Tariffi find the prices
web.welcome.goal.steps: Choose a goal. A goal for revenue needs the numbers of customers. | Lock the prices that must not change. | Press Find the prices, and download the new list.
web.welcome.impact: Who pays more, and who less?
web.welcome.impact.steps: The cap protects a group's average. Choose whose bills to look at inside the groups. | Press Show who pays.
web.welcome.stats: What does distribution cost across operators?
web.welcome.stats.steps: Add the operators' price lists, of any dates. | Add customer counts, if the means are to be weighted. | Press Compile, and download the publication and its data.

# The jobs' screens
web.check.lists: Price lists
web.check.basis: Whose bills
web.check.rules: Settings
web.check.start: Check
web.help.check_lists: One operator's lists to check, or many operators' to screen.
web.counts_for_refunds: Customer counts, for refunds and mergers
web.back_to_all: Back to all operators
web.design.lists: Current lists
web.design.draft: Draft
web.design.goal: Goal
web.design.impact: Who pays
web.design.start: Find the prices
web.design.limits: "Locked and limited prices: {count}"
web.design.who_pays: See who pays
web.design.as_draft: Go on with these prices as the draft
web.help.design_lists: The lists that have been in force in the last two years.
web.draft_start: What the draft starts from
web.draft_copy: A copy of {list}
web.draft_latest: "{list} is the draft"
web.draft_empty: An empty list
web.draft_name: draft.yaml
web.preview: The draft as it stands, against the cap
web.cannot_check: The draft cannot be checked yet
web.mend_draft: Fill in or correct the marked fields of the draft.
web.designed_prices: The new prices
web.path_steps: The yearly lists
web.path_found: "The draft is reached on {date}; lists on the way, with the draft: {count}."
web.impact.start: Show who pays
web.impact_of_draft: The draft is compared with the latest current list.
web.help.stats_lists: Lists of any operators and dates.
web.stats.weights: Weights
web.stats.start: Compile

# Files
web.choose_many: Choose files…
web.choose_one: Choose a file…
web.drop_many: "or drop files or folders here: {suffixes}, at most {mb} MB each"
web.drop_one: "or drop it here: {suffixes}, at most {mb} MB"
web.file_count: "Files: {count}"
web.sending: Adding files
web.replaced: "{name} was replaced."
web.removed: "{name} was removed."
web.type_list: Type a list
web.type_next: Type the next from a copy
web.typed_name: list.yaml
web.template: Get an empty workbook
web.template_name: prices.xlsx
web.pick: Ready lists…
web.offered: Ready lists
web.price_list: Price list
web.help.offered: The lists that Tariffi was started with, and its examples.
web.unfinished: The list is unfinished. Edit it to see what is missing.
web.more_faults: "Other faults: {count}"
web.series_named: The price series '{name}'
web.help.series: "Columns: timestamp and price, in the charge's unit."
web.own_models: Your own model file
web.models_simulated: These type consumers are simulated, not the official models.
web.type_counts: Type the counts
web.counts_name: customers.csv

# Choices. A field has the name of the command's flag, for which it stands in messages
web.field.lists: Price lists
web.field.draft: Draft
web.field.models: Model file
web.field.customers: Customer counts
web.help.customers: "Columns: Customers, and Type consumer, Operator or both. The headings may also be in Finnish or Swedish."
web.field.series: Price series
web.field.figure: The contracts' figures
web.help.figure: The same for every consumer. If one is empty, each has its own, or else the cheapest level.
web.field.meters: Meter exports
web.field.consumers: Consumer table
web.help.consumers: "Optional: a row for each meter_id, with its group, fuse or product."
web.field.basis: Whose bills
web.choice.basis.types: Type consumers
web.choice.basis.meters: Real meters
web.field.one_operator: These are one operator's lists, although the names differ
web.field.cap: Cap, %
web.hint.cap: as in the law
web.field.types: Only these groups
web.hint.types: all, or such as 1–3, 6
web.field.assign: Each pays for
web.hint.assign: The product named in the list
web.choice.assign.cheapest: The cheapest product
web.field.day: Prices as on
web.hint.day: the latest list's date
web.field.households: Types that are households
web.hint.households: as the models say, or 1–3, 6
web.field.goal: Goal
web.choice.goal.highest: The highest prices that the cap allows
web.help.goal.highest: All the draft's prices are multiplied by one factor.
web.choice.goal.neutral: The same revenue as now
web.choice.goal.revenue: A revenue target
web.help.goal.revenue: For either revenue, the prices stay as near the draft as the cap allows.
web.choice.goal.path: Yearly steps up to the draft
web.field.revenue: Revenue a year, without taxes
web.hint.revenue: such as 12 500 000
web.field.decimals: Decimals in prices
web.hint.decimals: as lists print them
web.field.locked: Lock
web.field.low: At least
web.field.high: At most
web.field.any_load: Lawful whatever the customers' loads
web.help.any_load: The prices then rest on no model, but may be much lower.
web.field.prices: Which prices
web.choice.prices.designed: The prices found for the goal
web.choice.prices.draft: The draft as it stands
web.field.revenue_neutral: Scale the prices to the old revenue first
web.help.revenue_neutral: This shows the effect of the structure alone.
web.field.excel: CSV for Excel

# Meters
web.field.timezone: Time zone of the readings
web.hint.timezone: if the file doesn't say
web.field.group_by: Groups
web.one_group: All meters together
web.field.per_meter: Each meter alone
web.by_column: By the column {column}
web.field.product: Product
web.hint.product: The only one, or by the table
web.field.fuse: Main fuse
web.hint.fuse: by the table, or such as 3x25
web.more_meters: More about the meters
web.field.new_product: Product in the new list
web.hint.new_product: The same
web.field.first_day: First day of the readings to use
web.hint.first_day: such as 1.1.2025
web.field.tax_class: Electricity tax class
web.hint.tax_class: I
web.choice.tax_class.2: II
web.field.max_missing: Most missing readings, %
web.hint.max_missing: "10"
web.reading: How the files are read
web.help.reading: Tariffi works these out by itself. Fill one in only if a message asks for it.
web.field.unit: Unit
web.field.timestamps: A timestamp marks
web.choice.timestamps.start: The start (start)
web.choice.timestamps.end: The end (end)
web.field.interval: Length of a reading
web.field.date_order: Order of a date
web.choice.date_order.dmy: Day first (dmy)
web.choice.date_order.mdy: Month first (mdy)
web.field.decimal: Decimal mark
web.choice.decimal.point: Point
web.choice.decimal.comma: Comma
web.field.separator: Separator of cells
web.field.encoding: Encoding
web.field.sheet: Sheet
web.field.header_row: Row of the headings
web.field.layout: Layout
web.choice.layout.long: A row per reading (long)
web.choice.layout.wide: A column per meter (wide)
web.choice.layout.daily: A row per day (daily)
web.field.time_column: Column of times
web.field.id_column: Column of meter ids
web.field.value_column: Column of energy drawn
web.field.export_column: Column of energy fed in
web.field.reactive_column: Column of reactive energy
web.field.meter_id: Id of readings that have none
web.field.negative: Negative readings are
web.choice.missing: Missing
web.choice.negative.zero: Zero
web.choice.negative.export: Fed in (export)
web.field.zeros_missing: A day of zeros is missing
web.field.ignore_column: Column to pass over
web.field.direction_column: Column of direction
web.field.export_code: Code of energy fed in
web.field.register_column: Column of registers to add up
web.field.readings: The values are
web.choice.readings.intervals: Each interval's (intervals)
web.choice.readings.totals: Running totals (totals)
web.field.production_point: Production point=consumption point
web.field.swap_reactive: Swap the directions of reactive energy
web.field.implausible: Impossible values are
web.choice.implausible.keep: Kept (keep)

# Long work and results
web.progress: Progress
web.step.waiting: Waiting for other work…
web.step.starting: Starting…
web.step.calculating: Calculating…
web.step.reading_files: Reading files…
web.step.checking_meters: Checking meters…
web.step.checking_operators: Checking operators…
web.step.writing: Writing…
web.cancelled: Cancelled.
web.result: Result
web.stale: The files or choices have changed since this result. Run it again.
web.refused: This cannot be done yet
web.left_out: Left out because of faults
web.doubts: Doubts about the lists
web.warnings: Warnings
web.more: "{count} more"
web.more_rows: Only the first {count} rows are shown. The workbook has them all.
web.bars: The dashed line is the cap, and the thin line under a bar is the range over every load. Fees are per customer and year, with taxes; open a row to see its charges.
web.group: Customer group
web.against_cap: Against the cap
web.before: Before
web.after: After
web.change: "%"
web.verdict: Verdict
web.basis: Basis
web.charge: Charge
web.points: Effect, points
web.download: Download
web.save.pdf: PDF report
web.save.xlsx: Tables for Excel
web.save.html: HTML
web.save.csv: CSV
web.save.meters: CSV of each meter
web.save.consumers: CSV of each consumer
web.save.named: "{name}"
web.save.prices: Price workbook
web.save.yaml: YAML
web.save.yamls: YAML files
web.saved: "{name} is in your downloads."
web.no_pdf: The report was saved as HTML, since neither Pango nor Edge, Chrome or Chromium could make a PDF. Print it from your browser.
web.filing: In the report's head
web.filing_empty: Authority, case number and officer for the report

# Refusals
web.no_lists: There is no price list. Add some.
web.no_current: There is no current list. Add one.
web.no_draft: There is no draft yet.
web.no_meters: There are no readings. Add the meter exports.
web.no_customers: A revenue needs the number of customers of each type. Add a table, or type the counts.
web.whose_customers: The table doesn't say whose customers these are. Add a column 'operator'.
web.meters_of_one: Meters are checked for one operator at a time. Remove the other operators' lists.
web.lists_of_one: The workbook has several operators. Untick the other operators' lists.
web.impact_of_one: The draft merges several operators. Keep one operator's current lists at a time.
web.bad_decimals: Write a whole number from 0 to {most}.
web.bad_value: "'{value}' cannot be used here."
web.whole_number: Write a whole number.
web.wrong_suffix: "This kind of file cannot be used here. Use one of these: {suffixes}."
web.too_large: The file is larger than the limit of {mb} MB.
web.too_many: Tariffi keeps at most {files} files and {mb} MB at a time. Remove some first.
web.only_one: Only one file goes here.
web.no_files: There was no file of the right kind.
web.not_sent: The file could not be added. Close it in other programs, and see that Tariffi is running.
web.not_stored: The file could not be stored ({reason}). Check the free disk space.
web.expired: Tariffi has deleted its copy of a file. Add the file again.
web.too_busy: Too much work is waiting. Try again in a moment.
web.stopped: The work stopped before its end. A file may have been removed, or the memory may have run out.
web.fault: Tariffi failed ({error}). This is a fault of the program; the window where it runs has the details.
web.no_server: Tariffi doesn't answer. Start it again; what you have typed is kept.
web.failed: The request failed ({status}).

# The editor of a list
web.editor: How to edit
web.forms: Forms
web.line: Line
web.save_workbook: Save for Excel
web.save_yaml: Save YAML
web.no_form: The forms cannot show this list without losing a part of it. Mend it under YAML first.
web.faults_to_mend: "To mend: {count}"
web.fill_in: Fill this in.
web.give_name: Give this a name.
web.is_empty: There is nothing here yet. Add something, or fill in a field.
web.kept_as_is: (kept as it is)
web.none_yet: There are none to choose from yet.
web.all_year: all year
web.name: Name
web.copy: Copy the product
web.more_fields: More
web.more.list: Taxes, holidays and more
web.more.products: Who may choose it, and more
web.with_details: Give the details
web.without_details: Use a ready one
web.add_named: "Add: {name}"
web.add_chosen: Add the chosen charge
web.other_charge: Another kind of charge
web.add.row: Row
web.add.rule: Other times too
web.add.products: Product
web.add.periods: Period
web.add.by_fuse: Fuse
web.add.weights: Weight
web.new.products: general
web.new.periods: period
web.new.fixed: basic
web.new.energy: energy
web.new.demand: power
web.new.reactive: reactive
web.new.export: export
web.new.percent: percentage
web.new.minimum_bill: minimum
web.row_name.by_fuse: Main fuse
web.row_name.weights: Period
web.row_value.weights: Factor
web.scale: Priced by
web.choice.scale.price: One price
web.choice.scale.by_fuse: Main fuse
web.choice.scale.bands: Bands
web.choice.scale.steps: Steps
web.choice.scale.tiers: Tiers
web.choice.type.fixed: Fixed fee
web.choice.type.energy: Energy fee
web.choice.type.demand: Power charge
web.choice.type.reactive: Reactive charge
web.choice.type.export: Energy fed in
web.choice.type.percent: Percentage
web.choice.type.minimum_bill: Minimum bill
web.unit.EUR/month: EUR/month
web.unit.EUR/year: EUR/year
web.unit.EUR/day: EUR/day
web.unit.c/kWh: c/kWh
web.unit.EUR/kW/month: EUR/kW/month
web.unit.EUR/kvar/month: EUR/kvar/month

# A list's keys: key is the label, about the help, and like an example or the default. A key without a label shows its own name
web.key.format: Format
web.key.operator: Operator
web.key.valid_from: First day
web.like.list.valid_from: such as 1.1.2026
web.key.valid_until: Last day
web.key.succeeds: Takes over the customers of
web.key.currency: Currency
web.like.currency: EUR
web.key.timezone: Time zone
web.like.timezone: Europe/Helsinki
web.key.clock: Clock
web.choice.clock.local: With summer time
web.choice.clock.standard: Standard time all year
web.key.holidays: Holidays
web.like.list.holidays: FI
web.choice.holidays.include: Like other days
web.choice.holidays.exclude: Left out
web.choice.holidays.only: Only holidays
web.key.country: Country
web.key.add: Added days
web.like.add: such as 12-24
web.key.remove: Removed days
web.key.taxes: Taxes
web.choice.taxes.FI: Finland's
web.choice.taxes.none: None
web.key.vat_pct: VAT, %
web.key.taxes.energy: Taxes on energy
web.key.prices_include: The prices as typed include
web.choice.prices_include.vat: VAT
web.choice.prices_include.energy_tax: Electricity tax
web.key.source: Source
web.key.omitted: Parts of the tariff left out
web.key.periods: Periods
web.about.periods: For prices that depend on the time. All of a period's fields must hold at once.
web.key.hours: Hours
web.like.hours: such as 7-22
web.key.days: Weekdays
web.like.days: such as mon-sat
web.key.dates: Dates
web.like.dates: such as 1.11.-31.3.
web.key.months: Months
web.like.periods.months: such as 11-3
web.key.not: Outside these periods
web.key.products: Products
web.key.name: Name in reports
web.key.type_consumers: Type consumers
web.key.only_for: May be chosen only by
web.key.min_fuse: Smallest main fuse
web.key.max_fuse: Largest main fuse
web.key.voltage: Voltage
web.choice.voltage.low: Low
web.choice.voltage.medium: Medium
web.choice.voltage.high: High
web.key.charges: Charges
web.key.type: Kind of charge
web.key.unit: Unit
web.key.price: Price
web.key.percent.price: Per cent
web.about.percent.price: Negative for a discount.
web.key.by_fuse: Prices by main fuse
web.key.bands: Bands
web.about.bands: The row that the quantity falls in gives a fixed fee, so the unit is money per time. The last row has no end.
web.key.steps: Steps
web.about.steps: The price of the row that the quantity falls in applies to all of it. The last row has no end.
web.key.tiers: Tiers
web.about.tiers: Each slice pays its own row's price. The last row has no end.
web.key.up_to: Up to
web.key.below: or below
web.key.cap_exempt: Its end is no increase
web.about.cap_exempt: For a fixed-term discount.
web.choice.cap_exempt.confirmation: Confirmed by the Authority
web.choice.cap_exempt.surplus: Returns a surplus
web.choice.true: "Yes"
web.choice.false: "No"
web.key.period: Period
web.like.period: Always
web.key.per: The rows apply to each
web.choice.hour: Hour
web.choice.day: Day
web.choice.week: Week
web.choice.month: Month
web.choice.year: Year
web.key.shared_with: Shares its rows with
web.key.rows_per: The rows' ends are per
web.key.threshold: Free up to, kW
web.key.minimum: Billed at least, kW
web.key.peak: How the peak is found
web.about.peak: With nothing filled in, it is the month's highest hour.
web.key.interval: Mean over
web.like.interval: 60min
web.key.weights: Weights by period
web.key.over: Looked for in
web.like.over: month
web.about.over: month, year, or such as 12 months
web.key.one_per: Only one value for each
web.key.floor: Each value at least, kW
web.key.highest: Number of highest values
web.like.highest: "1"
web.key.take: Of those, take
web.choice.take.mean: The mean
web.choice.take.lowest: The lowest
web.key.ratchet: A floor from earlier months
web.key.share_pct: Share, %
web.key.ratchet.months: Number of months
web.key.applies_in: Only in months of
web.key.direction: Direction
web.choice.direction.import: Drawn
web.choice.direction.export: Fed in
web.choice.direction.both: Both
web.choice.direction.inductive: Inductive
web.choice.direction.capacitive: Capacitive
web.key.free_share_pct: Free share, %
web.key.free_share_of: The free share is of
web.key.ignore_highest: Highest values left out
web.key.of: Of these charges
web.about.minimum_bill.of: With none chosen, all the others.
web.key.netting: Netting
web.about.netting: The span within which energy drawn and fed in cancel each other.
web.like.netting: such as 15min
web.key.named_days: Single dates
web.key.parameters: The contract's own figures
web.about.parameters: Names, such as subscribed_kw, that a charge can use in place of a number.
web.choice.type.contract: Contracted power
web.choice.type.overrun: Overrun charge
web.choice.type.maximum_bill: Maximum bill
web.new.contract: contract
web.new.overrun: overrun
web.new.maximum_bill: maximum
web.key.contract.of: The contract's figure
web.about.contract.of: One of the product's own figures.
web.about.maximum_bill.of: With none chosen, all the others.
web.key.maximum_bill.per: A ceiling per kWh holds for each
web.key.maximum_bill.energy: The kWh that count
web.choice.energy.drawn: Drawn
web.choice.energy.fed_in: Fed in
web.key.overrun.threshold: Limit
web.key.sum: What is priced
web.choice.sum.root_of_squares: Root of summed squares
web.choice.sum.excess: Sum of the excesses
web.choice.sum.time: Time over the limit
web.key.apparent: The limit is in kVA
web.key.factor: Factor
web.key.weights_by: A weight follows
web.choice.weights_by.interval: Each reading
web.choice.weights_by.monday: The week's Monday
web.key.billed_from: Billed later, from month
web.key.year_from: Measured from month
web.choice.take.sum: The sum
web.key.each_above: Free part of each peak, kW
web.about.each_above: In a sum of every peak.
web.key.round_up_to: Rounded up to blocks of, kW
web.choice.scale.by_utilisation: Utilisation
web.key.by_utilisation: Prices by hours of utilisation
web.about.by_utilisation: The hours are the year's energy divided by its peak. The last row has no end.
web.key.series: Price series
web.like.series: such as spot
web.key.energy.share_pct: Share of the series, %
web.key.export.share_pct: Share of the series, %
web.key.stacks: On top of the other energy fees
web.choice.rows_per.kW/day: kW and day
web.unit.EUR/kW/year: EUR/kW/year
web.like.taxes: "Default: Finland"
web.key.vat_free: Exempt from VAT
web.other_tab: "Each tab has its own files and lists."
web.closed_tab: "Open the work of a closed tab"
web.remedy.start_from_template: "Press '{template}', and fill that in."
web.remedy.copy_from_template: "Press '{template}', and copy it from there."
web.remedy.add_or_template: "Add it, or press '{template}' and fill that in."
web.remedy.fill_in: "Fill it in."
web.remedy.right_file: "Check that it is the right file; '{ready}' has samples."
web.remedy.screen_all: "Untick the other operators' lists, or screen them all."
web.step.pricing_operators: "Pricing operators…"
