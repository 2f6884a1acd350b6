sheet-too-large = the sheet exceeds the limit of {$limit} cells for a table of months
    .hint = copy the table alone into a new sheet, or give fewer months at a time
sheet-has-too-many-tables = the sheet exceeds the limit of {$limit} tables
    .hint = copy the tables that you need into a new sheet
cells-left-out = left out {$sheet} {$cells}: {$why}
plain-cells-left-out = {$sheet}, {$cells}: {$why}
column-not-read = the column `{$heading}` was not read
column-has-no-heading = no heading says what it is
in-no-table = in no table
answered-ignore = you said to ignore it
yen-under-sen = `{$text}` is in yen, and its heading says 銭; correct one of them
minus-under-plus = `{$text}` is below zero, and its label says that it is added; correct one of them

words-in-cell = `{$text}` ({$cell})
words-on-tab = the sheet's name `{$text}`
words-are-unknown = what does {$words} mean? It labels a price, and nencho does not know it
cell-says-more = {$words} gives its number another unit or basis; what is that number?
unit-is-in-doubt = {$words} leaves the unit of this value in doubt; what does it mean?
subsidy-is-in-doubt = {$words} speaks of a subsidy; are these prices before or after it?
tax-is-in-doubt = {$words} speaks of tax; are these prices without it?
sign-is-in-doubt = {$words} leaves the sign of a price in doubt; what does it mean?

write-text-and-meaning = write the table's words and what they mean, as L01=standard
meaning-is-unknown = the meaning `{$meaning}` is no part of a table, kind of price or id of this workspace
means-price = these words change nothing: read the prices as they stand
means-ignore = leave these prices out
means-ignore-note = the note changes nothing: read the prices as they stand
means-ignore-column = the column says nothing of the prices: pass over it
means-before-subsidy = the prices are before the subsidy
means-after-subsidy = the subsidy has been taken off the prices
means-before-tax = the prices are without tax
means-sen = the numbers are in 銭
means-minus = the amounts are deducted
means-month = the column gives the prices' months
means-main = the main prices
means-tariff-column = the column names the tariffs
means-area-column = the column names the areas
means-row-column = the column names the rows (区分)
means-set-column = the column names the sets of prices
take-column = take {$line} `{$heading}`
read-by-remembered = {$sheet} was read by the answers in {$file}: {$answers}
plain-read-by-remembered = {$sheet} was read by answers that were given earlier
answers-remembered = The answers are kept in {$file}.
table-words-comment = What the words in your tables mean, for tables with the same headings.
    `--means 'TEXT=MEANING' --remember` adds an answer or replaces it. Delete a line to be asked again.
key-table-words = Answers on tables
key-table-headings = Headings

series-is-before-tax = these values of `{$id}` are without tax, and a tariff that reads them adds none
    .hint = give the values with tax; if its formula adds the tax, answer that the words change nothing
series-is-after-subsidy = the value of `{$id}` for {$month} has the subsidy taken off, and its tariffs have no one rate to add back
    .hint = give the values before the subsidy, or record that month's subsidy first

stated-no-table = no table of stated prices was found
    .hint = give a table with a month for each price, such as a list with the headings 料金月, 料金メニュー, 区分 and 適用単価
stated-sheet-is-hidden = left out {$sheet}: the sheet is hidden
stated-tariff-unnamed = which tariff is this price for?
    .hint = give the price a heading or a 料金メニュー
stated-fits-nothing = {$words} fits no price of the tariffs, together with the other labels; what does it mean?
stated-tariff-is-open = {$words} fits several tariffs; which is meant?
stated-row-is-open = {$words} fits several rows of {$tariff}; which is meant?
stated-column-may-name = nothing says which tariff a price is for; what does the column {$words} hold?
stated-told-apart = two prices fall on the same tariff, row and month, and only {$words} tells them apart; what does it mean?
stated-two-months = two columns give this line different months; is `{$heading}` the month of its price?
not-a-price-to-compare = its label speaks of something else than an adjustment per kWh, such as a difference or a fuel price
number-in-brackets = the second number, in brackets
sum-with-levy = a sum that may have the levy in it
yen-and-sen-apart = 円 and 銭 are in two columns; join them in one
line-may-be-shifted = no price stands under its heading; have the line's cells shifted?
part-of-the-total = a part of the price to bill, which is compared
line-has-no-price = the line has no price
line-is-of-no-month = a difference or a summary, of no one month
is-no-number = no price is given
table-has-no-month = no column or title gives its month
tariff-lacks-term = {$tariff} has no term `{$name}`
verdict-gap-waiting = {$count ->
        [one] 1 price waits for an answer
       *[other] {$count} prices wait for an answer
    }
verdict-failed-waiting = The table does not pass for {$month} until the questions on it are answered.
