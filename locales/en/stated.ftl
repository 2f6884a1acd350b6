stated-against-editions = {$count ->
        [one] 1 price was
       *[other] {$count} prices were
    } compared with the published editions of {$months}.
stated-against-inputs = {$count ->
        [one] 1 price is in no published edition, and was
       *[other] {$count} prices are in no published edition, and were
    } compared with what the inputs give.
stated-all-agree = {$count ->
        [one] The 1 compared price agrees.
       *[other] All {$count} compared prices agree.
    }
stated-before-subsidy = {$row} before subsidy
stated-columns = month|tariff|row|stated|computed|difference|computed from
stated-conflict = this price is stated as {$value} at {$first}, and only one value can be recorded
    .hint = remove one of the two, or leave out --record
stated-file-comment = Prices as past notices or the billing system state them. No notice is computed from them.
    `nencho reconcile` compares them, and `nencho reconcile FILE --record` adds to them.
    A month is the tariff's own: that of the bill, or that of use if it has `months_of_use`.
stated-from-edition = {$notice}, edition {$edition}
stated-from-inputs = the inputs
stated-from-replaced-edition = Edition {$edition} of {$month} `{$notice}` had {$count} of the prices that differ, and a later edition has replaced it. Bring the other source up to date with the current edition.
stated-inputs-moved = No explanation was sought, since today's inputs do not give the published prices of {$months}. `nencho check` says what has changed.
stated-month-twice = this row has a second price for {$month}
    .hint = remove one of the two
stated-none = there are no stated prices to compare
    .hint = give a table of them, as in `nencho reconcile prices.xlsx`; --record keeps them for later runs
stated-none-compared = none of the stated prices could be compared
    .hint = supply what is lacking, and run the same command again
stated-none-agree = 0 of {$count} compared prices agree, and {$count ->
        [one] 1 differs.
       *[other] {$count} differ.
    }
stated-not-compared = {$count ->
        [one] 1 price
       *[other] {$count} prices
    } could not be compared:
stated-price-hint = write a price in yen, as -1.23 or ▲1.23, or leave the cell empty
stated-recorded = Recorded in {$file}: {$added} new, {$replaced} replaced, {$unchanged} unchanged.
stated-row-not-in-month = the row `{$row}` does not apply in {$month}
    .hint = check the row's `from` and `until`, and the table's 区分
stated-some-differ = {$agreed} of {$compared} compared prices agree, and {$count ->
        [one] 1 differs.
       *[other] {$count} differ.
    }
stated-too-many = the tables exceed the limit of {$limit} prices
    .hint = compare fewer months or tariffs at a time
stated-uncalculated = a price is a formula that was never calculated
    .hint = open the workbook in Excel, and save it again
stated-signs-differ = The prices that differ have the right digits and the opposite sign. Check whether the table has lost its ▲ or minus signs.
stated-twice = One price of {$month} is stated both as {$one} and as {$other}. Check whether one of those lines is meant for another tariff or row, and any answer that you gave for its name or code.
stated-few-differ = No single change explains the few prices that differ. Check those cells against their source first, and then the inputs of their months.
stated-unexplained = No single change explains its stated prices: none of the usual slips, and no one number that three prices bear out. Two things may be wrong, so compare the tariff with your terms of supply, or give more months.
stated-use = {$month} use (billed {$billing_month})
stated-without-month = this price has no month
    .hint = write the month beside every price
