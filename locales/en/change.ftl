## Saving a change.
delete-damaged-journal = delete this file, and check what was last saved
file-would-be-too-large = with this, the file would pass the {$mebibytes} MiB that can be read, so nothing was saved
    .hint = record less at a time, or first remove what is no longer needed
value-makes-a-divisor-zero = with this value of “{$label}”, the formula divides by zero
    .hint = check the value against the terms of supply
bill-would-break = the model bill of “{$name}” could no longer be priced in {$month}: {$cause}
