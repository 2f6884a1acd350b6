month-uses-window = The bills of {$month} use the window {$prices}
month-is-published = {$month} is published. `nencho check` says whether it needs `publish {$month} --correct REASON`.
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
was-forced = {$address} was published with --force: {$cause}
withdrawn-checked = Checked {$count} withdrawn {$count ->
        [one] edition against its record
       *[other] editions against their records
    }.
warning-line = warning: {$problem}
nothing-to-compare = {$notice}: nothing to compare {$month} with in {$against}: {$why}
        {""}
explained = {$figure} = {$value} in {$notice} {$month}, as of {$as_of}
        {""}
        Inputs
rounding-step = {$before} before rounding, {$after} after ({$rule})
prices-new = new
known-already = known already
window-prices = {$window}: {$prices} ({$verdict})
prices-unconfirmed = {$prices}, unconfirmed
filled-are-estimates = These are estimates. The statistics get revised, and for past months prices built on them have been up to 0.27 yen/kWh off. Record the published averages before you publish.
pipe-lost-japanese = the Japanese text arrived as question marks
    .hint = in PowerShell, first run $OutputEncoding = [Text.Encoding]::UTF8
no-spot-needed = No tariff needs the spot prices of these days.
all-fuels = all
not-in-file = not in file
customs-columns = window|fuel|recorded|customs|gap
preset-columns = preset|seen until|tariff
init-wrote = wrote {$path}
init-kept = kept  {$path}
init-next = Next, in {$dir}:
        {"  "}nencho build --open
        {"  "}nencho add MONTH --crude N --lng N --coal N
        Before you publish, check inputs/tariffs against your own 供給約款.
init-offers-overview = For one notice with all these tariffs, run the same command with --overview.
init-sample = The notices are marked 見本 until inputs/settings.toml says `sample = false`.
progress-publishing = publishing
verdict-unchanged = unchanged
verdict-published = published
verdict-reissued = reissued
verdict-left-out = left out
never-published = never published; name it with --notice to issue it
edition-number = edition {$number}
published-already = Published already; nothing changed.
issued = Issued {$count} {$count ->
        [one] edition
       *[other] editions
    }. Commit inputs and output, and copy output/published to the web server.
progress-rebuilding = rebuilding
adopted = checked and listed {$path}
rebuilt = Made the index and the site from {$count} {$count ->
        [one] edition
       *[other] editions
    }. Run `nencho check`, and commit output.
template-copied = wrote {$path}; it now replaces the built-in one
template-is-own = {$name}  (in this workspace)
error-line = error: {$problem}
progress-withdrawing = withdrawing
withdrew = withdrew {$address}
after-withdrawing = Its files are kept in output/withdrawn. Commit output, and replace the whole folder on the web server: copying over it leaves the old PDF there.
