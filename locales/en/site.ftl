cannot-be-read-as = cannot be read as a table of prices
has-rows-prices-and = has {$found} rows of prices, and the editions have {$wanted}
differs-from-edition = differs from the edition
calculator-lacks-per-kw = the template leaves the charges per kW out of the calculator
    .hint = move the template away, copy it out again, and repeat your changes
stray-site-amount = the amount {$amount} is not a figure
print-amounts-only-as = print amounts only as figures, or delete the template
is-in-no-current = is in no current edition
