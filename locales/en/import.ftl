off-the-customs = {$fuel} for {$window} is {$percent}% off the customs statistics
    .hint = check it against the published average; nencho never replaces it
