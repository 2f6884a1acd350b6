# What the app and the review sheet say in place of the message of the same id, without `plain-`.
# A hint that is not given here is the original one. See src/plain.rs.

# Values that are not recorded.
plain-no-fuel-prices = the average import prices of {$window} are not entered
plain-window-lacks-fuel = the average price of {$key} for {$window} is not entered
plain-add-fuel-to-block = enter it on the month's page
plain-no-spot-mean = the spot prices for {$key} are not imported
plain-record-spot-mean = download the exchange's spot results, and import them under This month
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
    .hint = if your 約款 changed too, enter a revision from {$first}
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
plain-window-moves = the revision prices {$month} from {$now}, where the earlier version would take {$before}: check its window
plain-day-within-month = a period starts or ends on {$day}, but only the month counts, so it applies to all of {$month}
plain-copy-is-a-notice = a sync tool or a file manager seems to have copied a notice, which would be published as another one: see the file under Details
plain-copy-is-passed-over = a sync tool or a file manager seems to have copied a file, and edits in the copy reach no notice: see the file under Details
plain-stale-note = a note says {$amount}, which is last month's “{$id}” and not this month's: {$note}
plain-contradicts-quoted-month = “{$notice}” of {$month} gave “{$id}” as {$published}, and today's inputs make it {$now}; {$quoting} would misquote it
plain-quotes-withdrawn-month = “{$notice}” of {$month} gave “{$id}” as {$published} and was withdrawn; this notice would quote it as {$now}, which no notice has told customers
plain-publish-again-first = publish {$month} again first; if customers were told in another way, tick that you have checked it and publish
plain-slip-was-forced = it was published as checked, as the edition records
plain-say-what-is-meant = change it to say what is meant; if you tick that you have checked it, the prices are published as they are
plain-remove-the-copy = delete the copy, or rename it if it is meant to be another file

# What is published.
plain-diff-and-correct = see what differs, and publish a correction with its reason
plain-revise-or-reissue = for a new value, undo the edit and enter a revision from its month; if {$month} was wrong, publish a correction
plain-edition-is-outdated = a published notice has other figures than the inputs give
plain-notice-is-published-already = this notice is published already, and differs from the inputs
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
plain-needs-an-area = this value needs the tariff to have an area
plain-tariff-without-terms = this tariff has no term that gives a price per kWh
plain-tariff-listed-twice = a tariff is listed twice
plain-tariff-without-rows = a tariff has no row to print
plain-overview-mixes-months = one overview cannot have both tariffs that count months of use and tariffs that count billing months
plain-cap-below-base = the cap is not above the base price
plain-cap-hint = check both; leave the cap blank if there is none
plain-bad-dead-band = the dead band needs a lower end that is below its upper end
plain-give-rising-limits = give every tier but the last a limit, in rising order
plain-message-is-never-printed = the months of this paragraph are outside the notice's period, {$period}
plain-formula-too-long = the formula has {$count} characters, past the limit of {$limit}
    .hint = move parts of it into named steps
plain-formula-too-deep = the brackets nest past the limit of {$limit}
    .hint = move parts of it into named steps
plain-a-value = a number, a name or a bracket
plain-unknown-name = no value is called “{$name}”
plain-unused-value = a value is used by no formula
plain-unused-value-and-others = a value is used by no formula
plain-ambiguous-label = several values are called “{$label}”
    .hint = give each value a name of its own
plain-did-you-mean = did you mean “{$near}”?
plain-division-by-zero = the formula divides by zero
plain-negative-multiple = the formula takes a negative multiple of a positive number
plain-too-many-digits = a step of the formula has too many digits
plain-figure-overflows = a calculation overflows or divides by zero
plain-bill-needs-tariff = a bill with the adjustment or the levy needs a tariff
plain-no-such-input = a tariff, plan or subsidy that is referred to does not exist
plain-no-such-row = a row is used that the tariff does not have
plain-no-such-term = a term is used that the tariff does not have
plain-key-not-for-layout = a setting does not go with this layout
plain-across-needs-areas = a tariff without an area cannot stand in a table of areas
plain-not-a-value-name = a value has a name that cannot be used
    .hint = start it with a letter, and use no spaces or signs
plain-tiers-or-times = the energy charge goes either by tiers or by times of day
plain-market-reference-missing = a market adjustment needs either a base price or a dead band
plain-months-outside-subsidy = these months are outside the subsidy's period
plain-replaces-no-term = the term that this one replaces does not come before it
plain-areas-is-empty = no area is chosen
plain-bill-lacks-line = a template of your own leaves out a line of the model bill
plain-template-ignores-key = a template of your own ignores one of the notice's settings

# Model bills.
plain-bill-needs-key = the model customer lacks a value that this plan needs
plain-add-key-to-block = fill in what is blank, such as the contract's size or the power factor
plain-bill-needs-row = the tariff lacks the model bill's row in {$month}
plain-minimum-needs-row = no row is chosen for the minimum charge
plain-bill-needs-levy = a model bill needs the levy, which the tariff does not use

# What is typed.
plain-flawed-key = {$cause}
plain-retype-text = type it again
plain-key-is-missing = a value that is needed is missing
plain-invalid-toml = a file of the workspace is not written correctly
plain-toml-syntax-hint = correct the line that Details names, in a text editor
plain-month-hint = write a month as 2026-02
plain-write-month-or-range = write a month as 2026-02, or several as 2026-02～2026-04
plain-date-hint = write a date as 2025-03-21
plain-bad-hours = “{$text}” is not a run of half hours like 06:00-18:00
plain-not-weekdays = “{$text}” is not a run of weekdays like 月～土
plain-weekdays-hint = write them as 月～金
plain-bad-web-address = this is not a web address

# Importing.
plain-nothing-to-import = no table to import was found
    .hint = choose a table with headings for the month and for crude, LNG and coal or a value's name, or the exchange's spot file
plain-no-such-sheet = there is no visible sheet “{$sheet}”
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
plain-spot-gap = {$month} needs the spot prices for {$key}, which are flawed: {$faults}
    .hint = download a complete file
plain-not-a-spot-file = this looks like {$kind}, and has no half-hourly area prices
    .hint = download the spot market's results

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
word-see-details = something needs checking: see Details
word-see-the-app = see the app for what it is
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
