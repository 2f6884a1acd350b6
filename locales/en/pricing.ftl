plan-has-no-rates = the plan has no rates
add-rates = add a [[rates]] to it
bill-needs-key = this bill needs `{$key}` for the rates at {$place}
add-key-to-block = add `{$key}` to this block
bill-needs-row = this bill needs the row `{$id}`, which the tariff lacks in {$month}
    .hint = name a row that the tariff has in that month
minimum-needs-row = the minimum charge does not say which row adjusts it
    .hint = add `row = "ID"` to `minimum`
rule-round = to {$step}, halves away from zero
rule-cut = cut to whole yen
rule-down = to {$step}, towards zero
rule-up = to {$step}, away from zero
rule-floor = down to a multiple of {$step}
rule-ceiling = up to a multiple of {$step}
crude = crude
lng = lng
coal = coal
no-spot-mean = no mean spot price for {$key}
customers-of-set = the customers “{$label}” of `{$tariff}`
needed-by-set = {$cause} (needed for {$customers})
no-series-value = the series `{$id}` has no value for {$month}
no-series-file = there is no inputs/series/{$id}.toml
no-fuel-prices = no fuel prices for the window {$window}
window-lacks-fuel = the window {$window} has no `{$key}`, which a tariff needs
levy-unknown = the levy for {$month} is not known
formula-too-long = the formula has {$count} characters, past the limit of {$limit}
    .hint = move parts of it into named steps under [term.values]
a-closing-bracket = `)`
an-operator = an operator
end-of-formula = the end
formula-syntax = the formula needs {$wanted} here, not {$found}
    .hint = write numbers without commas or units, names, + - * /, comparisons, brackets and these functions: {$functions}
formula-unclosed = the bracket that opens in `{$text}` is never closed
    .hint = a ) is missing between there and the end of the formula
formula-unopened = the last bracket of `{$text}` closes none
    .hint = remove it, or add the ( that is missing before it
comparison-chain = a comparison cannot be compared again
    .hint = write AND(7 <= x, x <= 13)
formula-divides-by-zero = the formula divides by zero
    .hint = correct the divisor, or guard it: IF(x = 0, 0, y / x)
a-value = a number, a name or `(`
formula-too-deep = the brackets nest past the limit of {$limit}
    .hint = move parts of it into named steps under [term.values]
formula-arguments = {$name} cannot take {$count} {$count ->
        [one] argument
       *[other] arguments
    }
    .hint = write {$name}({$usage}); a number has no commas
formula-places = the number of decimals must be a whole number from {$least} to {$most}
    .hint = 2 rounds to the sen, and -2 to 100 yen
formula-function = there is no function {$name}
    .hint = {$near}
onwards = {$first} onwards
price-too-large = the price of `{$row}` comes to {$value}, which is too large
    .hint = check the formula and its values
price-not-rounded = the price of `{$row}` comes to {$value}, with more than four decimals
    .hint = round it as the tariff says, as in ROUND(…, 2)
by-row-lacks = `by_row` has no value for the row `{$row}`
    .hint = add `{$row} = N` to it, or limit the term with `rows = [...]`
division-by-zero = `{$id}` divides by zero
    .hint = correct the value, or guard the division: IF(x = 0, 0, y / x)
negative-multiple = `{$id}` takes a negative multiple of a positive number
    .hint = write a positive multiple, such as 0.01
too-many-digits = `{$id}` has too many digits
    .hint = check the values, or round an earlier step
coal-costs-most = coal costs no less than {$fuel}: the fuels look swapped, or a digit is extra or missing
digit-slip = {$what} {$value} looks like an extra or missing digit
prices-repeated = these are the prices of {$other} again
crude-lng-swapped = crude and LNG look swapped, compared with {$nearest}
row-needs-usage = the row `{$row}` is not labelled per kWh, so its subsidy or formula needs a usage
    .hint = add `deemed_kwh = N`, which is 1 for a row that is priced per kWh
row-lacks-value = `{$key}` has no value for the row `{$id}`
add-row-value = add `{$id} = N` to it, or limit the row with `from` and `until`
versions-overlap = this [[{$what}]] overlaps the one at {$place} in {$next}
end-earlier-version = end the earlier one before this one starts, or remove one of them
term-has-ended = no [[{$what}]] covers {$month}: this one ends with {$last}, and nothing says what follows
    .hint = if it has ended, add a [[{$what}]] with the same `id` if it has one, `from = "{$next}"` and `none = true`; else add its next version
no-version-covers = no [[{$what}]] covers {$month}; the nearest covers {$period}
add-version = add a [[{$what}]] block for {$month}, or move this one's `from` or `until`
seen-until = these terms were last seen to hold in {$seen}
terms-superseded = the utility changed its terms in {$since}, so these do not give its prices for {$month}
    .hint = to enter your own, copy this block, give the copy `from = "{$first}"` and the values of your 供給約款; if your 約款 keeps the old terms, delete this `superseded_in` line
figure-overflows = `{$id}` overflows or divides by zero
    .hint = check the size of the inputs that it comes from
month-hint = write a month as 2026-02, 2026年2月 or R8.2
has-no-day = `{$text}` has no day
ends-before-starts = `{$text}` ends before it starts
bad-month = `{$text}` is not a month or date
is-ambiguous = `{$text}` is ambiguous: {$cause}
start-with-year = start with a four-digit year or an era
october-shortened = a spreadsheet shortens October's .10 to .1
bad-amount = `{$text}` is not an amount
bad-hours = `{$text}` is not a run of half hours like 06:00-18:00
not-weekdays = `{$text}` is not a run of weekdays like mon-sat
without-days-off = without {$count} {$count ->
        [one] day
       *[other] days
    } off
other-time-than = other than {$time}
spot-needs-area = these spot prices need an area that the exchange trades in
    .hint = add `area = "tokyo"` or `area = "system"`, here or at the top of the tariff
spot-area-is-not-traded = the exchange has no spot prices for {$area}
    .hint = name the area whose spot prices your terms of supply use, or give this area another formula
days-off-unknown = the days off of {$month} are not known
    .hint = add them to `days`, and move `from` or `known_until`
subsidy-unknown = the subsidy `{$id}` is not known for {$month}
formula-thousands = `{$text}` would be read as two arguments
    .hint = write {$plain}; or, for two arguments, put a space after the comma
by-area-has-no-entry = `by_area` has no entry for the tariff's area
    .hint = add the area's value
