is-missing = is missing
unlisted-edition = holds an edition that {$index_file} does not list
withdrawn-but-served = was withdrawn, and is in the published folder
figures-reordered = has figures that were moved, added or removed
edition-is-gone = was published on {$date} and has been deleted
not-the-listed-edition = is not the edition that the index lists here, or its predecessor is gone
not-in-earlier-edition = is in no earlier edition
has-damaged-order = has a damaged `order`
notice-file-is-gone = cannot be recomputed: inputs/notices/{$notice}.toml is gone; restore it and end it with `until`
figure-is-gone = today's inputs have no such figure
not-recomputable = cannot be recomputed: {$cause}
several-not-recomputable = and {$others} more cannot be recomputed: {$cause}
contradicts-quoted-month = {$month} `{$notice}` was published with {$id} = {$published}, and today's inputs make it {$now}; {$quoting} would misquote it
quotes-withdrawn-month = {$month} `{$notice}` gave {$id} = {$published} and was withdrawn; this notice would quote it as {$now}, which no notice has told customers
publish-again-first = publish {$month} again first; if customers were told in another way, publish with `--force`
window-has-not-ended = the window {$window} has not ended on {$date}, and the notice would print its prices as 実績: check the month and the date
revision-lacks-registration = “{$name}” has no registration number, which the document for a change of contract must give
    .hint = add `registration` to the settings, and then correct the notice if customers have yet to get it
revision-lacks-contact = “{$name}” has no contact, which the document for a change of contract must give with its hours
    .hint = add `contact` to the settings, and then correct the notice if customers have yet to get it
revision-lacks-charge = the rate of {$name} is not recorded for both {$month} and the month before, so the notice says that it is announced separately
    .hint = if you know it, record it before you publish
revision-compares-fewer = “{$title}” shows only {$count} of the {$wanted} past months, since the others cannot be priced
    .hint = record or import the prices of the others, or choose fewer months
revision-compares-nothing = “{$title}” shows no past month, since none can be priced under both the old and the new terms
    .hint = record or import those months' prices, choose others with `compare`, or write `compare = false`
revision-revises-nothing = {$title} would announce a revision, but no term or plan of it changes in {$month}. If the revision was called off, withdraw its notice instead of correcting it
price-jump = {$what} {$price} means a move of {$percent}% against {$nearest}, more than any since 2005
cap-too-high = `cap` is {$cap}, over three times the base price; it is usually one and a half times
block-unit-unlike = `{$what}` is {$value}, where {$kwh} kWh at the base unit per kWh would be {$expected}
weight-shifted = the weight of {$fuel}, {$weight}, looks to have its decimal point misplaced
weights-swapped = the weights of {$one} and {$other} look swapped
weights-too-large = the weights are far too large to convert the fuels into crude
subsidies-swapped = the subsidy `{$id}` gives high voltage {$high} and low voltage only {$low}: they look swapped
value-jump = `{$id}` goes from {$before} to {$value}: a digit or the decimal point looks misplaced
bill-below-zero = the model bill `{$id}` comes to {$total} yen: check the plan's rates, the subsidy and the adjustment
large-bill-names-no-set = the model bill is for {$kw} kW and is priced on the main prices, but the customers “{$label}” get the subsidy in another month
name-the-bills-set = say whose prices the bill is on, with set = "{$id}" or set = "main"
price-is-absurd = `{$id}` comes to {$value} yen/kWh, more than electricity itself costs
price-leaps = `{$id}` goes from {$before} to {$value} yen/kWh in one month
lone-parameter = the new version changes only `{$lone}`, and that moves `{$id}` from {$before} to {$value}
block-priced-per-kwh = the formula gives the row `{$block}` the price of one kWh, {$value}: multiply by deemed_kwh, or limit the term with `rows`
subsidies-unstated = the tariff `{$tariff}` has no `subsidies` key, so its prices for {$month} leave out the subsidy `{$id}`: write subsidies = ["{$id}"], or subsidies = [] if none is meant
rate-is-a-percentage = `{$id}` is {$value}, and the formula adds it to 1 or takes it from 1: if {$value}% is meant, write {$fraction} or "{$value}%"
divisor-is-negative = `{$id}` divides by a number below zero, which reverses its sign: check whether a rate is written as a percentage
window-moves = the new version of `{$id}` in `{$tariff}` prices {$month} from {$now}, where the earlier one would take {$before}: check its `window`
window-is-meant-hint = if the terms of supply do move it, write `window_moved_in = "{$first}"` in that version, or publish with --force
day-within-month = `{$key}` is {$day}, but only its month counts, so this applies to all of {$month}: if that is meant, write the month alone; if prices change within the month, print both with a [[set]] that has `parameters_of`
no-day-off-in-month = the list “{$name}” has no day off in {$days}, although that month has a public holiday
copy-is-a-notice = this file looks like a copy of {$original} that a sync tool or a file manager made, and would be published as another notice: move any edit that you need into that file, and delete this one
copy-is-passed-over = this file looks like a copy of {$original} that a sync tool or a file manager made, and an edit in it would not reach the notice: move any edit that you need into that file, and delete this one
stale-note = a note says {$amount}, which is last month's `{$id}` and not this month's: {$note}
unusual-value = `{$what}` is {$value}, far from its kind, which lies from {$least} to {$most}: a digit or the decimal point looks misplaced
hash-differs = was altered: its hash is not the recorded one
archive-is-ignored = the line `{$rule}` keeps output/published out of git, so CI would have nothing to check
    .hint = narrow it to /output/draft/, or add `!` lines for output/published after it
