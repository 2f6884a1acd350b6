stray-site-amount = the amount {$amount} is not a figure
