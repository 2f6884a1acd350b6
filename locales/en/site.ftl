calculator-lacks-per-kw = the template leaves the charges per kW out of the calculator
    .hint = move the template away, copy it out again, and repeat your changes
stray-site-amount = the amount {$amount} is not a figure
