off-the-customs = {$fuel} for {$window} is {$percent}% off the customs statistics
    .hint = check it against the published average; nencho never replaces it
band-is-empty = {$month} needs {$key}, which has no half hour
    .hint = check the band's hours, weekdays and days off
spot-gap = {$month} needs {$key}, but prices are {$faults}
    .hint = no mean is taken over a gap: get a complete file, or choose other billing months with --months
spot-differs = {$key} is recorded as {$recorded}, but {$file} gives {$price}
    .hint = find out which is right; to take the file's, remove this block
