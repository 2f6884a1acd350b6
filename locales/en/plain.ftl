# What the app and the review sheet say in place of the message of the same id, without `plain-`.
# A message or a hint that is not given here is the original one. See src/plain.rs.

# Values that are not recorded.
plain-no-fuel-prices = the average import prices of {$window} are not entered
plain-window-lacks-fuel = the average price of {$key} for {$window} is not entered
plain-no-spot-mean = the spot prices for {$key} are not imported
plain-name-the-bills-set = choose whose unit prices the model bill is on
plain-or-announce-set-later = {$remedy} (Or tick their prices under “What is announced later” on the notice's page.)
plain-no-series-value = “{$id}” is not entered for {$month}
plain-no-series-file = a monthly value of a formula is not entered
plain-subsidy-unknown = {$id} is not entered for {$month}
plain-record-subsidy = if there is no discount in that month, record that there is none
plain-levy-unknown = the levy for {$month} is not entered
plain-days-off-unknown = the days off of {$month} are not known
    .hint = add that month to the list of days off

# Values to hold against the 約款.
plain-unconfirmed-in-edition = some values are not confirmed, so only a sample can be published
plain-confirm-or-mark-sample = compare them with the 約款 or their other source
plain-seen-until = nobody has confirmed that some terms still hold after {$seen}
plain-confirm-still-holds = compare them with today's 約款
plain-terms-superseded = the utility changed its terms in {$since}, so these do not give its prices for {$month}
    .hint = if your 約款 changed too, enter a revision from {$since}
plain-preset-is-superseded = the utility changed these terms in {$since}, and the preset lacks the new ones
    .hint = if your 約款 changed too, enter the revision under Tariffs
plain-okinawa-subsidy = Okinawa Prefecture's own subsidy ended in June 2024, and nothing is known of it after 2025
    .hint = ask the prefecture whether it has resumed

# Guards.
plain-record-anyway = check the figures; if they are right, tick that you have checked them and save
plain-publish-anyway = check it against its source; if it is right, tick that you have checked it and publish
plain-unusual-value = {$what} is {$value}, far from the usual {$least} to {$most}: a digit or the decimal point looks misplaced
plain-cap-too-high = the cap is {$cap}, over three times the base price; it is usually one and a half times
plain-block-unit-unlike = {$what} is {$value}, where {$kwh} kWh at the base unit per kWh would be {$expected}
plain-subsidies-swapped = “{$id}” gives high voltage {$high} and low voltage only {$low}: they look swapped
plain-bill-below-zero = the model bill comes to {$total} yen: check the plan's rates, the subsidy and the adjustment
plain-block-priced-per-kwh = the formula gives “{$block}” the price of one kWh, {$value}: multiply by its deemed usage, or leave the row out of the term
plain-subsidies-unstated = it is not stated whether “{$id}” applies to “{$tariff}”, so its prices for {$month} leave it out
plain-rate-is-a-percentage = “{$id}” is {$value}: if {$value}% is meant, enter {$value}% or {$fraction}
plain-window-moves = the revision of {$id} in “{$tariff}” prices {$month} from {$now}, where the earlier version would take {$before}: check its window
plain-window-is-meant-hint = if the terms of supply do move it, open the version from {$first} and tick the box under its window
plain-day-within-month = a period starts or ends on {$day}, but only the month counts, so it applies to all of {$month}
plain-copy-is-a-notice = a sync tool or a file manager seems to have copied a notice, which would be published as another one: see the file under Details
plain-copy-is-passed-over = a sync tool or a file manager seems to have copied a file, and edits in the copy reach no notice: see the file under Details
plain-stale-note = a note says {$amount}, which is last month's “{$id}” and not this month's: {$note}
plain-contradicts-quoted-month = “{$notice}” of {$month} gave “{$id}” as {$published}, and today's inputs make it {$now}; {$quoting} would misquote it
plain-quotes-withdrawn-month = “{$notice}” of {$month} gave “{$id}” as {$published} and was withdrawn; this notice would quote it as {$now}, which no notice has told customers
plain-publish-again-first = publish {$month} again first; if customers were told in another way, tick that you have checked it and publish
plain-slip-was-forced = it was published as checked, as the edition records
plain-say-what-is-meant = change it to say what is meant; if you tick that you have checked it, the prices are published as they are
plain-add-the-days-off = add the month's days off to the list, and import the spot file again; if your terms have none in that month, tick that you have checked it and publish
plain-remove-the-copy = delete the copy, or rename it if it is meant to be another file

# What is published.
plain-diff-and-correct = see what differs, and publish a correction with its reason
plain-revise-or-reissue = for a new value, undo the edit and enter a revision from its month; if {$month} was wrong, publish a correction
plain-edition-is-outdated = a published notice has other figures than the inputs give
plain-notice-is-published-already = this notice is published already, and differs from the inputs
plain-notice-is-reworded =
    .hint = it needs no correction; to have the new wording printed, publish a correction with its reason
plain-sample-over-real = this month is published as a real notice, and a sample cannot take its place
    .hint = stop marking notices as samples, under Settings
plain-restore-or-reissue = restore it from a backup or the web server; if no copy is left, publish a correction
plain-nothing-to-correct = nothing of {$months} is published, so there is nothing to correct
    .hint = leave the reason blank, and publish
plain-nothing-to-withdraw = this notice is not published for {$month}
plain-no-last-month = last month's column of {$month} will show a dash: {$cause}
plain-notice-not-issued = “{$id}” is issued for {$period}, and not for {$month}
plain-choose-another-month = choose another month, or change the notice's period
plain-no-such-notice = there is no such notice
plain-publisher-is-missing = the company's name is not entered
plain-add-publisher = enter it under Settings
plain-not-a-workspace = this is not a workspace of nencho
plain-nothing-priced = no month can be priced yet
plain-notice-has-no-tariff = this notice has no tariff to print in {$month}
    .hint = fit the notice's period to those of its tariffs and areas
plain-undo-or-reissue = if the edit was a mistake, undo it; if {$month} was wrong, publish a correction
plain-damage-is-kept = the new edition is whole, and records that the old one was not
plain-notice-is-not-published = this notice is not published for {$month}
    .hint = publish it first
plain-notice-has-none-of-the-months = this notice is not published for any of those months
plain-tariff-is-not-exported = this tariff has no published price in that month
    .hint = choose another tariff or month
plain-slip-is-too-long = a slip's message has {$length} characters in its shortest wording, and {$limit} are the most: {$line}
    .hint = choose one tariff, or have the template of the messages shortened
plain-withdrawn-is-not-exported = the notice of {$month} was withdrawn on {$date}, so its prices are not handed over
plain-not-in-shift-jis = “{$character}” in “{$within}” is not a character of Shift_JIS
    .hint = export in UTF-8, or change the character and publish a correction
plain-month-held-back = a tariff has no terms from {$since}, so {$month} was taken
    .hint = enter the terms of your 約款 as a revision
plain-sample-after-real = a real notice has been published, so a sample reaches neither the site's lists nor the billing data
    .hint = stop marking notices as samples, under Settings
plain-published-notice-is-gone = the file of a published notice is gone
    .hint = restore the file that Details names from a backup
plain-edition-is-outside-period = {$month} is outside the notice's period, and its edition is still on the site
    .hint = withdraw it, or change the period to take the month in

# Recording values.
plain-replace-recorded = if the recorded value was mistyped, tick that it is to be replaced, and save
plain-correct-or-replace = if the statistics were corrected, enter the day of the correction; if the recorded price was mistyped, tick that it is to be replaced
plain-check-corrected-month = check the month, or leave the day of the correction blank
plain-prices-outdated = from before a correction, which is kept
plain-add-fuel-column = add a column with the average price of {$fuel}
plain-value-is-recorded = “{$id}” is already {$recorded} for {$month}, not {$value}
plain-value-given-twice = {$month} is given twice, with different values
    .hint = remove the wrong row
plain-subsidy-voltages-differ = “{$id}” does not apply at one of these voltages
plain-outside-the-programme = “{$id}” runs in {$life}, which does not take in {$months}
    .hint = check the month; if the programme was extended, change its period first
plain-no-such-series = no tariff uses this value
plain-name-the-window = add a 算定期間 column to the table

# Tariffs and formulas.
plain-term-has-ended = {word-kind-of-block} ends with {$last}, and nothing is entered for {$month}
    .hint = enter a revision from {$next}, or record that it has ended
plain-no-version-covers = {word-kind-of-block} has no version for {$month}; the nearest covers {$period}
plain-add-version = enter a version for {$month}
plain-versions-overlap = two versions of {word-kind-of-block} overlap in {$next}
plain-until-is-before-from = the last month is before the first
plain-row-lacks-value = a value of the row “{$id}” is not entered
plain-add-row-value = enter it, or change the row's period
plain-by-row-lacks = a value by row has none for “{$row}”
    .hint = enter it, or leave the row out of the term
plain-by-area-lacks = “{$label}” lacks a value for one of the areas
    .hint = enter a value for every area
plain-by-area-has-no-entry = a value by area has none for this area
    .hint = enter the area's value
plain-row-needs-usage = “{$row}” is not priced per kWh, so it needs a deemed usage
    .hint = enter the row's deemed usage
plain-spot-needs-area = spot prices need an area that the exchange trades in
    .hint = choose the area
plain-needs-an-area = this value needs the tariff to have an area
    .hint = give the tariff an area
plain-tariff-without-terms = this tariff has no term that gives a price per kWh
plain-tariff-listed-twice = a tariff is listed twice
plain-tariff-without-rows = a tariff has no row to print
    .hint = add a row to the tariff, or print one of those that are left out
plain-overview-mixes-months = one overview cannot have both tariffs that count months of use and tariffs that count billing months
plain-cap-below-base = the cap is not above the base price
plain-cap-hint = check both; leave the cap blank if there is none
plain-bad-dead-band = the dead band needs a lower end that is below its upper end
plain-give-rising-limits = give every tier but the last a limit, in rising order
plain-message-is-never-printed = the months of this paragraph are outside the notice's period, {$period}
    .hint = correct its months, or remove it
plain-formula-too-long = the formula has {$count} characters, past the limit of {$limit}
    .hint = move parts of it into named steps
plain-formula-too-deep = the brackets nest past the limit of {$limit}
    .hint = move parts of it into named steps
plain-a-value = a number, a name or a bracket
plain-unknown-name = no value is called “{$name}”
plain-unused-value = no formula uses the value “{$id}”
    .hint = write it in the formula, or remove it under “Rename or remove values”
plain-unused-value-and-others = no formula uses the value “{$id}”
    .hint = write it in the formula, or remove it under “Rename or remove values”
plain-ambiguous-label = several values are called “{$label}”
    .hint = give each value a name of its own
plain-division-by-zero = the formula divides by zero
plain-negative-multiple = the formula takes a negative multiple of a positive number
plain-too-many-digits = a step of the formula has too many digits
plain-figure-overflows = a calculation overflows or divides by zero
plain-bill-needs-tariff = a bill with the adjustment or the levy needs a tariff
    .hint = choose a tariff, or leave both out of the bill
plain-no-such-input = a tariff, plan or subsidy that is referred to does not exist
plain-no-such-row = a row is used that the tariff does not have
plain-no-such-set = a model bill is on a set of prices that the tariff does not have
plain-key-not-for-layout = a setting does not go with this layout
plain-across-needs-areas = a tariff without an area cannot stand in a table of areas
    .hint = give the tariff an area, or choose another form of table
plain-not-a-value-name = a value has a name that cannot be used
    .hint = start it with a letter, and use no spaces or signs
plain-tiers-or-times = the energy charge goes either by tiers or by times of day
plain-market-reference-missing = a market adjustment needs either a base price or a dead band
plain-months-outside-subsidy = these months are outside the subsidy's period
plain-replaces-no-term = the term that this one replaces does not come before it
plain-areas-is-empty = no area is chosen
    .hint = choose one at least
plain-bill-lacks-line = a template of your own leaves out a line of the model bill
plain-revision-lacks-registration =
    .hint = enter the registration number in the settings
plain-revision-lacks-contact =
    .hint = enter the contact and its hours in the settings
plain-revision-compares-nothing =
    .hint = enter or import those months' prices, or choose other months on the notice's page
plain-compare-too-long = the months to compare are more than {$limit}
    .hint = choose a shorter period
plain-case-needs-tariff = a model case of a revision notice is in none of its part's areas
    .hint = delete that case first
plain-template-ignores-key = a template of your own ignores one of the notice's settings

# Model bills.
plain-bill-needs-key = the model customer lacks a value that this plan needs
plain-add-key-to-block = fill in what is blank, such as the contract's size or the power factor
plain-bill-needs-row = the tariff lacks the model bill's row in {$month}
plain-minimum-needs-row = no row is chosen for the minimum charge
    .hint = choose the row on the plan's page
plain-bill-needs-levy = a model bill needs the levy, which the tariff does not use

# What is typed.
plain-flawed-key = {$cause}
plain-retype-text = type it again
plain-key-is-missing = “{$key}” is missing
plain-invalid-toml = a file of the workspace is not written correctly
plain-toml-syntax-hint = correct the line that Details names, in a text editor
plain-month-hint = write a month as 2026-02
plain-write-month-or-range = write a month as 2026-02, or several as 2026-02～2026-04
plain-date-hint = write a date as 2025-03-21
plain-not-weekdays = “{$text}” is not a run of weekdays like 月～土
plain-weekdays-hint = write them as 月～金
plain-bad-web-address = this is not a web address

# Importing.
plain-nothing-to-import = no table to import was found
    .hint = choose a table with headings for the month and for crude, LNG and coal or a value's name, or the exchange's spot file
plain-sheet-not-named = not chosen
plain-other-sheets-are-sound = the other sheets can be read: {$sheets}
    .hint = copy the table of such a sheet, and paste it
plain-table-is-marked = “{$title}” marks this as a table of forecasts, single months or an earlier period
    .hint = if these are the published averages, copy the table without its title, and paste it
plain-column-of-nothing = the chosen column is of neither a fuel nor a monthly value
plain-sen-needs-unit = “{$text}” is in sen, and the value's unit is not known to be yen: write it in yen
plain-series-needs-month = this value goes by the month, and the row has only a window
plain-row-not-asked-for = outside the chosen months
plain-row-zero-at-end = a 0 at the end counts as blank; if it is meant, enter it on the month's page
plain-price-is-repeated = {$name} is {$price} in every month of {$months}, which runs into the future: the price may have been copied forward as a placeholder
    .hint = if those prices are not settled, do not save; delete them from the table, and import it again
plain-spot-gap = {$month} needs the spot prices for {$key}, which are flawed: {$faults}
    .hint = download a complete file
plain-not-a-spot-file = this looks like {$kind}, and has no half-hourly area prices
    .hint = download the spot market's results

# The archive.
plain-has-damaged-order = has a damaged record of its figures' order
plain-notice-file-is-gone = cannot be recomputed, since the notice's file is gone
plain-archive-is-ignored = the published folder is kept out of version control
plain-edition-was-deleted =
    .hint = restore it from a backup
plain-file-was-altered =
    .hint = restore it from a backup
plain-restore-published-file = restore the published file from a backup
plain-index-is-missing =
    .hint = restore it from a backup
plain-index-in-conflict =
    .hint = restore it from a backup
plain-unlisted-files =
    .hint = move away the files that Details names
plain-unlisted-and-wrong =
    .hint = restore it from a backup
plain-give-later-day = choose a later day
plain-date-too-far-ahead =
    .hint = check the year
plain-month-is-not-published =
    .hint = publish the month first

# Setting up.
plain-workspace-exists =
    .hint = choose a new folder
plain-name-was-kept = the company's name stays {$publisher}
    .hint = change it under Settings
plain-starter-area-assumed =
    .hint = choose your own area under Tariffs
plain-overview-was-kept =
    .hint = add them on the overview's page
plain-preset-doubt-fitted-base = the base price and units are fitted to the utility's prices of 25 months, and the cap was not seen in its documents
plain-preset-doubt-base-cap-units = the base price, cap and base units were not seen in the utility's own documents
plain-preset-doubt-units = the base units were not seen in the utility's own documents
plain-preset-doubt-cap-units = the cap and base units were not seen in the utility's own documents
plain-preset-doubt-high-subsidy = the high-voltage rates for 2026-08 to 2026-10 were seen only second hand
plain-preset-doubt-island-cap-units = the island cap and base units were not seen in the utility's own documents
plain-preset-doubt-island-fitted = the island term's base price and units are fitted to the utility's prices of 25 months, and its cap is Kyushu's
plain-preset-doubt-subsidy-2027 = the rates for 2027-01 to 2027-03 were seen only second hand
plain-preset-doubt-example-area = example numbers, not your tariff's; no area was chosen, so the area is an example too

# Stated prices.
plain-if-set-delay = If “{$key}” of the set {$name} were {$new}
plain-if-set-without-delay = If the set {$name} had no “{$key}”
plain-check-months = Check whether the table and the tariff mean billing months or months of use.
plain-check-subsidy-twice = Check whether the other source takes it off a price that has it off already.
plain-check-subsidy-months = Check the months of the subsidy's rates, and whether the tariff counts months of use.
plain-check-tax = Check whether the stated prices include tax.
plain-stated-conflict =
    .hint = remove one of the two
plain-stated-none =
    .hint = choose or paste a table of them
plain-stated-row-not-in-month =
    .hint = check the row's period, and the table's 区分

# Rows, terms and notices.
plain-a-closing-bracket = a closing bracket
plain-formula-syntax = the formula needs {$wanted} in place of {$found}
plain-add-rates = enter its rates
plain-add-row = add a row to the tariff, or print one of those that are left out
plain-check-row-periods = check the periods of the rows
plain-set-row-per-kwh = choose a row that is priced per kWh
plain-opt-into-levy = have the tariff use the levy
plain-later-set-is-needed =
    .hint = put the model bill on other unit prices, or announce these in this notice
plain-later-term-in-overview =
    .hint = give that tariff a notice of its own
plain-no-such-term-or-set = something that the tariff does not have is to be announced later
plain-bill-of-unlisted-tariff = a model bill is for a tariff that the overview does not print
plain-later-term-is-needed =
    .hint = move the bill to the later notice, and announce later each term that reads a later one
plain-tiers-or-times-hint = fill in only one of them
plain-weights-hint = enter the weight of crude, LNG or coal
plain-market-reference-hint = enter a base price, or the two ends of a dead band
plain-average-or-weights = a published average takes the place of the fuels' weights
plain-quoted-or-bill = a case needs either quoted amounts or a model bill
plain-deemed-and-half = the row both has a deemed usage and is half of another
plain-bad-half-of = the row is half of “{$whole}”, which has no deemed usage
plain-set-does-not-differ = a second set of prices does not differ from the main one
plain-set-id-taken = a second set of prices has a name that is reserved
plain-other-than-misused = a band of the remaining hours must name bands that differ only in their hours
    .hint = check their weekdays and windows
plain-per-changes = a term is per kW in one version and per kWh in another
    .hint = give each version the same unit, or end the term and start another
plain-too-many-blocks = there are more than the limit of {$limit} versions
    .hint = enter a value that changes every month as a monthly value
plain-area-tariff-exists = this area would make a tariff whose id, “{$id}”, another tariff has

# Spot prices and subsidies.
plain-spot-read = read {$name} as the exchange's spot prices of {$first} to {$last}
plain-price-is-not-sum = a recorded mean of spot prices does not agree with its sum over {$count} half hours
plain-import-spot-again = delete the mean, and import the exchange's file again
plain-subsidy-not-named = it is not said which subsidy is meant
plain-fill-needs-customs = estimates need the file of the customs statistics

# Files that were edited by hand. Details has the file and the line.
plain-unknown-key = a file has a setting that nencho does not know, “{$key}”
plain-cannot-edit = a file is not written correctly, so nothing can be saved in it
plain-given-twice =
    .hint = remove one of the two
plain-no-such-include = a tariff takes its terms from “{$other}”, which does not exist
plain-order-of-nothing = the order of the site names a notice that does not exist, “{$id}”
plain-window-misplaced = a value that is no fuel price has a window of its own
plain-contradicts-none = a version says that a term has ended, and gives values too
plain-area-or-areas = a tariff has both one area and a list of areas
plain-row-continues-nothing = a template of your own continues a table's row where none can be continued
plain-gauge-needs-one-mark = a template of your own draws a gauge wrongly
plain-misplaced-text = a template of your own has text outside a paragraph
plain-misplaced-element = a template of your own has “{$name}” where it cannot stand
plain-document-has-no-header = a template of your own gives the notice no title
plain-table-starts-with-head = a template of your own has a table without headings
plain-table-needs-columns = a template of your own has a table without sound columns
plain-named-typst-missing = the program that is named for making PDFs, “{$name}”, does not exist
plain-wrong-typst-version = PDFs need Typst 0.15, and this is “{$answer}”
plain-typst-not-on-path = Typst, which makes the PDFs, is not found
plain-no-builtin-typst = this nencho needs Typst to be installed to make PDFs

# Words for what the files call by a key.
word-quoted = “{$text}”
word-range = {$first} to {$last}
word-subsidy-rate = the rate of {$name} ({$voltage})
word-low-voltage = low voltage
word-high-voltage = high voltage
word-extra-high-voltage = extra-high voltage
word-base-fuel-price = the base fuel price
word-base-unit = the base unit of “{$row}”
word-base-market-price = the base market price
word-market-coefficient = the market coefficient
word-tax-rate = the tax rate
word-levy = the levy
word-spot-mean = the mean spot price
word-kind-of-block = {$what ->
        [fuel] the fuel cost adjustment
        [island] the island adjustment
        [market] the market adjustment
        [tax] the tax
        [rates] the plan's rates
        [rate] the subsidy's rate
        [bill] the model bill
        [levy] the levy
        [values] the monthly value
       *[other] the term
    }
# One customer's bill.
plain-bill-has-no-tariff = that tariff is gone
plain-bill-needs-area = that tariff has areas
plain-bill-has-no-plan = that plan is gone
plain-bill-needs-contract =
    .hint = type it in {$unit}
plain-bill-needs-power-factor =
    .hint = type the power factor
plain-bill-needs-kilowatts =
    .hint = type the contract's size in kW
