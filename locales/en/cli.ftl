month-uses-window = The bills of {$month} use the window {$prices}
headline-columns = notice|row|fuel|change|total|change|bill|change
headline-columns-without-fuel = notice|row|total|change|bill|change
progress-building = building
built = Built {$count} {$count ->
        [one] draft
       *[other] drafts
    }, each with {$files}. Start at {$index}
no-browser = cannot start a browser: {$error}
    .hint = open {$index} yourself
progress-checking = checking
nothing-to-compare = {$notice}: nothing to compare {$month} with in {$against}: {$why}
        {""}
explained = {$figure} = {$value} in {$notice} {$month}, as of {$as_of}
        {""}
        Inputs
rounding-step = {$before} before rounding, {$after} after ({$rule})
prices-unconfirmed = {$prices}, unconfirmed
no-spot-needed = No tariff needs the spot prices of these days.
all-fuels = all
not-in-file = not in file
customs-columns = window|fuel|recorded|customs|gap
init-wrote = wrote {$path}
init-kept = kept  {$path}
init-next = Next, in {$dir}:
        {"  "}nencho build --open
        {"  "}nencho add MONTH --crude N --lng N --coal N
        Before you publish, check inputs/tariffs against your own 供給約款.
init-sample = The notices are marked 見本 until inputs/settings.toml says `sample = false`.
progress-publishing = publishing
template-copied = wrote {$path}; it now replaces the built-in one
template-is-own = {$name}  (in this workspace)
error-line = error: {$problem}
warning-line = warning: {$problem}
