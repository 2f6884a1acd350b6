no-last-month = {$month} {$notice} prints － for last month: {$cause}
