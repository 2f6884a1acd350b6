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
stated-area-unknown = which area is `{$name}`?
    .hint = write an area as 東京, 東京エリア or tokyo
stated-before-subsidy = {$row} before subsidy
stated-columns = month|tariff|row|stated|computed|difference|computed from
stated-conflict = this price is stated as {$value} at {$first}, and only one value can be recorded
    .hint = remove one of the two, or leave out --record
stated-file-comment = Prices as past notices or the billing system state them. No notice is computed from them.
    `nencho reconcile` compares them, and `nencho reconcile FILE --record` adds to them.
    A month is the tariff's own: that of the bill, or that of use if it has `months_of_use`.
stated-from-edition = {$notice}, edition {$edition}
stated-from-inputs = the inputs
stated-heading-twice = `{$heading}` means the same as an earlier heading; which column is to be read?
    .hint = rename or remove the other column
stated-from-replaced-edition = Edition {$edition} of {$month} `{$notice}` had {$count} of the prices that differ, and a later edition has replaced it. Bring the other source up to date with the current edition.
stated-inputs-moved = No explanation was sought, since today's inputs do not give the published prices of {$months}. `nencho check` says what has changed.
stated-label-unknown = what does the label `{$name}` stand for?
    .hint = label a price with its tariff, area, row and set alone
stated-line-unpriced = {$place} has no price, and was left out.
stated-month-twice = this row has a second price for {$month}
    .hint = remove one of the two
stated-no-table = no table of stated prices was found
    .hint = give a list with the headings 料金月, 料金メニュー, 区分 and 適用単価 (or 割引前), or a grid of months against tariffs
stated-none = there are no stated prices to compare
    .hint = give a table of them, as in `nencho reconcile prices.xlsx`; --record keeps them for later runs
stated-none-compared = none of the stated prices could be compared
    .hint = supply what is lacking, and run the same command again
stated-not-compared = {$count ->
        [one] 1 price
       *[other] {$count} prices
    } could not be compared:
stated-price-hint = write a price in yen, as -1.23 or ▲1.23, or leave the cell empty
stated-recorded = Recorded in {$file}: {$added} new, {$replaced} replaced, {$unchanged} unchanged.
stated-row-ambiguous = `{$name}` fits several rows of {$tariff}; which is meant?
    .hint = write one of these ids as the 区分: {$known}
stated-row-not-in-month = the row `{$row}` does not apply in {$month}
    .hint = check the row's `from` and `until`, and the table's 区分
stated-row-unknown = {$tariff} has no row `{$name}`; which is meant?
    .hint = write one of these ids or labels as the 区分: {$known}
stated-row-unnamed = the notices of {$tariff} open with different rows; which is meant?
    .hint = write one of these ids as the 区分: {$known}
stated-set-unknown = `{$name}` is not the name of one set of prices of {$tariff}; which is meant?
    .hint = leave 対象 empty for the main prices, or write the id of one of the tariff's `[[set]]` blocks. {$known}
stated-sheet-left-out = {$sheet} has no table of stated prices, and was left out.
stated-some-differ = {$agreed} of {$compared} compared prices agree, and {$count ->
        [one] 1 differs.
       *[other] {$count} differ.
    }
stated-tariff-ambiguous = `{$name}` fits several tariffs; which is meant?
    .hint = write one of these ids as the 料金メニュー: {$known}
stated-tariff-unknown = `{$name}` fits no tariff; which is meant?
    .hint = write a tariff's id or name, or remove these prices from the table. The tariffs are {$known}
stated-tariff-unnamed = which tariff is this price for?
    .hint = give each price a 料金メニュー: {$known}
stated-too-many = the tables exceed the limit of {$limit} prices
    .hint = compare fewer months or tariffs at a time
stated-uncalculated = a price is a formula that was never calculated
    .hint = open the workbook in Excel, and save it again
stated-unexplained = No single change explains its stated prices: none of the usual slips, and no one number that three prices bear out. Two things may be wrong, so compare the tariff with your terms of supply, or give more months.
stated-use = {$month} use (billed {$billing_month})
stated-without-month = this price has no month
    .hint = write the month beside every price
stated-without-year = which year is `{$text}` in?
    .hint = write the month with its year, as 2026年4月, or put a title such as 2026年度 above the table
