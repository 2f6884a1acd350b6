bill-lacks-line = the template prints the bill without its line `{$id}`
    .hint = move the template away, copy it out again, and repeat your changes
no-last-month = {$month} {$notice} prints － for last month: {$cause}
