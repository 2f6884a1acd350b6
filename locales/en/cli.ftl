accepted = The decision is recorded in {$file}. Commit it.
month-uses-window = The bills of {$month} use the window {$prices}
correct-with = To correct: `nencho publish {$months} --correct REASON`.
correct-by-name = If the notice was wrong: `nencho publish {$months} --correct REASON --notice ID`.
check-shows-the-choice = `nencho check` shows which figures move.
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
unit-prices-among-them = unit prices among them
and-no-unit-price = and no unit price
later-correction = {$month} {$notice} (edition {$edition} of {$date}): a later correction would move {$count} {$count ->
        [one] figure
       *[other] figures
    }, {$reach}
moved-columns = figure|published|corrected|difference
it-stands = {"  "}it stands: {$reason}
reissue-or-accept = {"  "}to reissue:   nencho publish {$target} --correct REASON
        {"  "}to let stand: nencho accept {$target} --reason REASON
inherits-forced = {$address} keeps what --force let through in an earlier month: {$cause}
was-forced = {$address} was published with --force: {$cause}
withdrawn-checked = Checked {$count} withdrawn {$count ->
        [one] edition against its record
       *[other] editions against their records
    }.
nothing-is-published-yet = Nothing is published yet.
all-match = All match.
some-await-decision = All match as of their dates; {$count} {$count ->
        [one] awaits
       *[other] await
    } a decision.
found-mismatches = Found {$count} {$count ->
        [one] mismatch
       *[other] mismatches
    }.
    .hint = undo the change to the inputs or the files, or reissue with `nencho publish MONTH --correct REASON`; for the site's own pages and data, run `nencho rebuild`
checked = Checked {$count} {$count ->
        [one] edition
       *[other] editions
    }: {$recomputed} figures recomputed, {$quoted} quoted, {$archived} from earlier editions. {$verdict}
review-page-path = The review page to print and sign is {$review}
review-pdf-path = The same as a PDF: {$pdf}
review-has-no-pdf = The review sheet could not be made as a PDF.
review-code = Its code is {$code}. To approve: nencho approve {$month} --code {$code} --by NAME{$flags}
review-has-no-code = It has no code, since `nencho publish {$month}` would issue nothing.
review-lacks-reason = What was published for {$month} differs from this. To review its correction: nencho diff {$month} --correct REASON
summary-uncompared = {$notice}: nothing to compare {$month} with in {$against}
summary-correction = {$notice}: customers are told "{$reason}", with {$count} corrected {$count ->
        [one] figure
       *[other] figures
    }
summary-overridden = {"  "}overridden before: {$problem}
summary-parameter = {"  "}! parameter changed ({$notice}): {$id} from {$old} to {$new}
summary-parameters = {"  "}! {$count} parameters changed, which --detail lists: {$notices}
summary-inputs = Inputs, with the old values in brackets
summary-fuel = fuel
summary-spot = spot
summary-series = series
summary-subsidy = subsidy
summary-levy = levy
summary-per-kw = per kW
summary-columns = Prices|old|new|change|main reason
summary-wording = The wording differs in {$count} places, which the sheet and --detail list.
warning-line = warning: {$problem}
baseline-published = as published on {$date} (edition {$edition})
baseline-recomputed = recomputed, since it was not published
nothing-to-compare = {$notice}: nothing to compare {$month} with in {$against}: {$why}
        {""}
against = {$notice}: {$month} against {$against}, {$baseline_text}
no-change = {"  "}no change
and-more-figures = {" "}and {$count} more
goes-from = {"  "}{$figure} goes from {$old} to {$new} ({$difference})
parameter-columns = parameter|old|new|difference|
figure-columns = figure|old|new|difference|
row-added = {"  "}row added: {$id} ({$label})
row-removed = {"  "}row removed: {$id} ({$label})
wording-added = {"  "}wording added: {$text}
wording-removed = {"  "}wording removed: {$text}
explained = {$figure} = {$value} in {$notice} {$month}, as of {$as_of}
        {""}
        Inputs
is-quoted = quoted:
is-unconfirmed = (unconfirmed: {$why})
heading-usage = Usage
heading-commands = Commands
heading-arguments = Arguments
heading-options = Options
usage-unknown = there is no `{$name}`
usage-missing = {$name} must be given
usage-value = {$name} cannot be `{$value}` ({$cause})
usage-conflict = {$name} cannot be given with {$other}
usage-wrong = the arguments are not right {$name}
see-help = add --help to see the usage
did-you-mean = did you mean `{$near}`?
prices-unconfirmed = {$prices}, unconfirmed
filled-are-estimates = These are estimates. The statistics get revised, and for past months prices built on them have been up to 0.27 yen/kWh off. Record the published averages before you publish.
pipe-lost-japanese = the Japanese text arrived as question marks
    .hint = in PowerShell, first run $OutputEncoding = [Text.Encoding]::UTF8
no-spot-needed = No tariff needs the spot prices of these days.
window-over-1-april = A window over 1 April needs both fiscal years' files in one command.
all-fuels = all
not-in-file = not in file
customs-columns = window|fuel|recorded|customs|gap
columns-of-presets = preset|seen until|tariff
init-wrote = wrote {$path}
init-extended = added to {$path}
init-kept = kept  {$path}
init-next = Next, in {$dir}:
        {"  "}nencho build --open
        {"  "}nencho add MONTH --crude N --lng N --coal N
        Before you publish, check inputs/tariffs against your own 供給約款.
init-offers-overview = For one notice with all these tariffs, run the same command with --overview.
init-sample = The notices are marked 見本 until inputs/settings.toml says `sample = false`.
init-which-areas = In which areas do you sell this plan? Type one or more of: {$areas}
stopped-nothing-was-changed = stopped; nothing was changed
interrupted = interrupted
run-command-again = run the command again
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
serving = nencho runs at this address until you close this window or press Ctrl-C.
month-is-due = Due: {$month}
owed-heading = To do:
nothing-is-owed = Nothing is owed.
owed-publish = - {$months} {$notices}: to be published
owed-republish = - {$month} {$notice}: withdrawn on {$date}, and not published again
        {"  "}to publish again: nencho publish {$month} --notice {$notice}
        {"  "}to leave it down: nencho accept {$month} --notice {$notice} --reason REASON
stays-withdrawn = {$address} stays withdrawn.
template-copied = wrote {$path}; it now replaces the built-in one
template-is-own = {$name}  (in this workspace)
error-line = error: {$problem}
and-more-errors = and {$count} more errors
confirm-each-value = check each against its source and tick it off with `nencho confirm`; until then only a 見本 can be published
unconfirmed-values-were-used = unconfirmed values were used:{$lines}
no-matching-file = no file has such a name
check-folder-and-spelling = check the folder and the spelling
progress-withdrawing = withdrawing
withdrew = withdrew {$address}
exported-table = Saved the table of prices as {$path}.
exported-fragment = Saved the HTML to paste as {$path}.
exported-slips = Saved the messages for slips as {$path}.
exported-text = Saved the text for an e-mail as {$path}.
output-failed = could not write to standard output: {$error}
    .hint = save it with --out FILE
after-withdrawing = Its files are kept in output/withdrawn. Commit output, and replace the whole folder on the web server: copying over it leaves the old PDF there.
left-withdrawn = stays withdrawn; name it with --notice to issue it again
owed-overdue = - {$months}: overdue as well
damage-was-superseded = {$file} was lost or altered, as the reissue that replaced its edition records
status-next = Next: `nencho diff {$month}`, have the sheet approved, and then `nencho publish {$month}`.
status-next-publish = Next: `nencho publish {$month}`.
