prices-unreadable = cannot be read as a table of prices
price-count-differs = has {$found} rows of prices, and the editions have {$wanted}
differs-from-edition = differs from the edition
calculator-lacks-per-kw = the template leaves the charges per kW out of the calculator
    .hint = move the template away, copy it out again, and repeat your changes
stray-site-amount = the amount {$amount} is not a figure
print-amounts-as-figures = print amounts only as figures, or delete the template
not-in-current-edition = is in no current edition
