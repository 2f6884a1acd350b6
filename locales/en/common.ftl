check-the-path = check the spelling of the path
free-disk-space = free some disk space and run again
close-and-retry = close any program that has it open, check its permissions, and run again
io-failed = cannot {$action}: {$error}
hint-line = hint: {$hint}
none-defined = none is defined yet
did-you-mean = did you mean `{$near}`?
use-one-of = use one of: {$known}
