in-file-of-notice = {$name} of `{$notice}`: {$cause}
stray-amount = a template prints the amount {$amount}, which no calculation gave
