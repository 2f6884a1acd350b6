record-fuel-prices = run `nencho add MONTH --crude N --lng N --coal N`, or add an [[average]] with window = "{$window}"
record-series-value = record it with `nencho add {$month} --value {$id}=N`
start-series = check the spelling, or start it with `nencho add {$month} --value {$id}=N`
record-subsidy = record it with `nencho add {$month} --subsidy {$id}:{$rates}`, or `--subsidy {$id}:none`
record-levy = record it with `nencho add {$month} --levy RATE`
confirm-or-mark-sample = check it against its source, and tick it off with `nencho confirm` or remove `unconfirmed` from the block; or mark the notice `sample = true`
confirm-still-holds = compare them with today's 供給約款, and then move `seen_until` on with `nencho confirm ID --until MONTH`, or remove it
record-anyway = check the figures; if they are right, add --force
publish-anyway = check it against its source; if it is right, publish with --force
or-announce-set-later = {$remedy}; or announce their prices later, with "{$name}" in the notice's `announced_later`
replace-recorded = if the recorded value is wrong, add --replace
correct-or-replace = if the statistics were corrected, add --corrected-on DATE; if the recorded price was mistyped, add --replace
diff-and-correct = see what differs with `nencho diff {$month} --against {$month}`, and reissue with --correct REASON
revise-or-reissue = for a new value, undo the edit and add a version with a later `from`; if {$month} was wrong, first run `nencho publish {$month} --correct REASON`
undo-or-reissue = if the edit was a mistake, put the recorded value back; if {$month} was wrong, run `nencho publish {$month} --correct REASON`
remove-the-copy = delete the copy; if it is a file of its own, give it a name that does not look like one
say-what-is-meant = edit the file to say what is meant, and publish again; --force would publish the prices as they are
add-the-days-off = add the month's days off to `days`, and import the spot file again; if your terms have none in that month, publish with --force
