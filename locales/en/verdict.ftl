verdict-agree-in-part = {$count ->
        [one] The 1 compared price agrees
       *[other] The {$count} compared prices agree
    }, but {$gaps}.
verdict-and = {$first} and {$last}
verdict-besides = Besides, {$gaps}.
verdict-none-compared = No price could be compared.
verdict-gap-terms = {$count ->
        [one] 1 price is only a term
       *[other] {$count} prices are only a term
    }
verdict-gap-missing = {$count ->
        [one] 1 published price is missing
       *[other] {$count} published prices are missing
    }
verdict-gap-not-compared = {$count ->
        [one] 1 price could not be compared
       *[other] {$count} prices could not be compared
    }
verdict-gap-left-out = {$count ->
        [one] 1 part of the table was left out
       *[other] {$count} parts of the table were left out
    }
verdict-covers = The stated prices are of {$months}. They cover {$covered} of the {$published} published for that time.
verdict-covers-unpublished = The stated prices are of {$months}. nencho has published no price to bill for that time.
verdict-inputs-differ = Today's inputs no longer give the published prices of {$months}. `nencho check` says what has changed.
plain-verdict-inputs-differ = Today's inputs no longer give the published prices of {$months}. Check what has been changed since.
verdict-stated-months = The stated prices are of {$months}.
verdict-months = {$first}..{$last}
plain-verdict-months = {$first} to {$last}
verdict-months-of-use = use in {$months}
plain-verdict-months-of-use = use in {$months}
verdict-more-tariffs = {$names} and {$count} more

verdict-passed = The table passes for {$month}: it has {$count ->
        [one] the 1 published price
       *[other] all {$count} published prices
    } of that month, and no price differs.
verdict-failed-differing = The table does not pass for {$month}: it has every published price of that month, but not every price agrees.
verdict-failed-partly = The table does not pass for {$month}: it lacks {$count} of the {$published} published prices of that month.
verdict-failed-wholly = The table does not pass for {$month}: it {$count ->
        [one] lacks the 1 published price
       *[other] has none of the {$count} published prices
    } of that month.
verdict-awaited = Not every price of {$tariffs} is published for {$month}. Only the published ones were asked for.
verdict-charges = The charges per kW of {$tariffs} were not checked. Compare them with the notice yourself.
verdict-month-is-not-published = no price to bill is published for {$month}
    .hint = the billing check asks for the published prices; run `nencho publish {$month}` first, or leave out --month
plain-verdict-month-is-not-published =
    .hint = publish the month's prices first

verdict-missing = Published prices to bill that are missing:
verdict-missing-all = {$months}: every price of {$tariffs}
verdict-missing-rows = {$months}: {$rows} of {$tariffs}
verdict-missing-more = {$count} more, which --json lists
plain-verdict-missing-more = {$count} more

verdict-term-only = The prices of {$tariffs} are only the term “{$term}”, without other terms or a subsidy. They are not the price to bill.
verdict-term-and-subsidy-only = The prices of {$tariffs} are only the term “{$term}” after the subsidy, without the other terms. They are not the price to bill.
verdict-before-tax = A price before tax was compared with nencho's price divided by 1 + {$percent}%, and rounded half up to the sen.
verdict-all-would-agree = all their compared prices would agree
verdict-not-searched = No explanation was sought, since the prices that differ are those of a term or before tax. Give the prices to bill to have one sought.
verdict-of-term = {$row}, {$term}
verdict-with-subsidy = {$row} after subsidy
verdict-without-tax = {$row} before tax
verdict-term-not-in-month = the row `{$row}` has no term `{$term}` in {$month}
    .hint = check the months and rows of that term, and the table's heading
plain-verdict-term-not-in-month = in {$month}, a row does not have the term that the table states
verdict-row-is-untaxed = the tariff gives the row `{$row}` no price before tax in {$month}
    .hint = state that row's price to bill
plain-verdict-row-is-untaxed = in {$month}, the tariff gives a row no price before tax

key-stated-term = Term
key-stated-or-term = Term that heads the prices
key-stated-before-tax = Before tax
page-comparison-causes = What would explain it
page-comparison-differences = The prices that differ ({$count})
page-comparison-missing = The published prices that are missing ({$count})
page-comparison-not-compared = The prices that could not be compared ({$count})
page-comparison-price = Which price
page-comparison-stated = Stated
verdict-put-right = Put it right
verdict-put-right-in = Put it right for {$tariffs}
