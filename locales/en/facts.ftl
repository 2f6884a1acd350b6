## The keys of what is recorded.
key-import-prices = Import prices
key-average-window = Window
key-average-corrections = Corrections of the statistics
key-corrected-on = Day of the correction
key-spot-means = Mean spot price
key-mean-area = Area
key-mean-from = First day
key-mean-until = Last day
key-mean-hours = Hours
key-mean-weekdays = Days of the week
key-mean-other-time = All the other half hours
key-mean-slots = Half hours
key-mean-sum = Sum of the prices
key-mean-hashes = Hashes of the files
key-listed-days-off = Days off
key-billed-months = Billing months
key-levy-rate = Renewable levy
key-subsidy-name = Name, as notices print it
key-subsidy-url = Address of its page
key-subsidy-voltages = Voltages
key-subsidy-from = It starts with the bill of
key-subsidy-until = It ends with the bill of
key-known-until = Known until
key-subsidy-rates = Rates
key-subsidy-none = No subsidy
key-subsidy-unknown = Voltages that are not entered
key-list-name = Name
key-series-unit = Unit
key-series-value = Value
key-stated-prices = Stated prices
key-stated-tariff = Tariff
key-stated-row = Row
key-stated-set = Set of prices
key-stated-before-subsidy = Before the subsidy

## Entering, correcting and removing a value.
fact-import-price = {$fuel} of {$window}
fact-spot-mean = the spot mean of {$key}
fact-in-months = {$name} of {$months}
fact-is-recorded = {$what} is already recorded as {$old}
fact-is-overwritten = Saving overwrites {$what}, which is recorded as {$old}.
fact-is-removed = Saving removes {$what}, which is recorded as {$old}.
page-month-means = Look at, correct or type the mean spot prices
page-month-blanking = To remove a value, blank its field and save.
levy-years = Each year's rate
levy-years-note = A rate holds for the bills from May to April. To remove one, blank its field.

## Spot prices.
spot-days = {$from} to {$until} in {$areas}
spot-file-of-year = fiscal year {$year}
no-spot-means = no mean spot prices for {$days}
record-spot-mean = run `nencho import` on the exchange's spot file ({$files}), or type the mean in a [[mean]]
plain-record-spot-mean = download the exchange's spot results ({$files}), and import them under This month
spot-differs = {$key} is recorded as {$recorded}, but {$file} gives {$price}
import-month-is-complete = With this import, {$month} has all its spot prices.
import-month-was-complete = {$month} has all its spot prices already.
import-month-lacks = This import does not give {$month} all its spot prices: it still needs {$days} ({$files}).
page-import-other-means = Spot means of other months: {$all}, of which {$new} will be saved

## Discounts.
discount-naming = What it is
discount-rates = Months and rates
discount-new-note = Write the months of the bills, not of use, as in 2027-04. Rates include tax. Leave a voltage blank if it gets nothing.
discount-rates-note = Write the months of the bills, not of use, as in 2027-04. Rates include tax. Enter 0 for months without it.
discount-correction-note = Fill this in only to change a rate, which includes tax. Leave the months blank to change it for all its months.
discount-tariffs = The tariffs that get it
discount-every-area = {$name} (every area)
discount-tariffs-note = A change here holds for all its months, past ones too.
discount-save = Save
discount-back = Go back without saving
page-discount-delete = Delete this subsidy or discount
discount-needs-a-rate = the discount has no rate
    .hint = enter a rate above 0
discount-name-is-taken = there is already a subsidy or discount called “{$name}”
    .hint = give this one another name, or add the months to that one
discount-is-published = “{$name}” is on the notice that was published for {$month}, so it cannot be deleted
    .hint = let it end earlier, or enter 0 for the months in which it is not to apply
discount-is-deleted = “{$name}” is deleted with all its rates, and taken from every tariff.
discount-loses-months = It no longer applies in {$months}, whose rates are deleted.
discount-gains-months = It applies in {$months} too. Unless you enter another rate, the adjoining month's goes on.

## Catching up with a release.
values-not-added = the prices and subsidy rates that come with the presets were not added
    .hint = put right any problems above, and then run `nencho update`
update-nothing-lacks = The workspace has all the prices and rates that this release knows.
update-added = New to the workspace
update-differing = Recorded with other values, which stay
update-presets = Presets in use that have moved on (no tariff is changed)
update-adds-averages = Import prices, {$count} in all: {$windows}
update-adds-means = Spot means of {$area}, {$count} in all: {$from} to {$until}
update-adds-rates = {$name}: {$months}
update-value-differs = {$what} is recorded as {$own_value}, and this release has {$bundled_value}
    .hint = check it against its source, and correct it if it is wrong
update-newer-version = the preset of “{$name}” has a newer version, from {$month}
    .hint = if your terms changed too, enter a new version
update-preset-superseded = the utility behind “{$name}” changed its terms in {$month}
    .hint = if your terms changed too, enter a new version
update-version-differs = the preset of “{$name}” has other values in its version from {$month} ({$values})
    .hint = if your terms follow the utility's, check which is right
plain-update-version-differs = the preset of “{$name}” has other values in its version from {$month}
page-update-offer = This release of nencho knows prices or rates that are not recorded here.
page-update-look = See what can be added
page-update-heading = Add the values that come with nencho
page-update-adds = To be added
page-update-note = No recorded value and no tariff is changed. Values known only at second hand are marked unconfirmed.
page-update-button = Add them
## Confirming in the terminal.
confirm-unknown-id = there is nothing to confirm that is called `{$id}`
confirm-until-needs-terms = --until says for how long a tariff or a plan holds, and none is named
    .hint = name one, or leave --until out
confirm-has-lapsed = it was seen to hold only until {$seen}
confirm-holds-until = It holds until {$until}.
confirm-nothing-is-open = Nothing is unconfirmed.
confirm-how = Check each against its source, and then run `nencho confirm ID...`. The part of an id before its colon stands for all its months.
## Stated prices.
stated-file-is-full = compare without --record, or record only the latest months; to start afresh, delete this file, on which no figure depends
plain-stated-file-is-full = paste only the latest months
