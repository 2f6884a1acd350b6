help-accept = Record that an edition stands although a later correction would move its figures
help-accept-month = The billing month
help-accept-reason = Why it is not reissued; this is not published
help-accept-examples = Example:
        {"  "}nencho accept 2025-04 --notice okinawa-low --reason 単価に影響しないため
help-approve = Record that a second person has approved a month as its sheet shows it
help-approve-month = The billing month
help-approve-code = The code on the sheet that `diff` made
help-approve-by = Who approves; this is not published
help-approve-correct = The reason for the correction, as it was given to `diff`
help-approve-examples = The exit status is 1, and nothing is recorded, if the code is not the present one.

        Example:
        {"  "}nencho approve 2026-03 --code 7A3F-19C2 --by 料金課長
help-add = Record the averages that a billing month uses, and show the resulting prices
help-add-months = The billing month (適用月); for --subsidy and --value also FROM..TO
help-add-crude = Crude oil, yen per kl
help-add-lng = LNG, yen per tonne
help-add-coal = Coal, yen per tonne
help-add-window = The window that the prices are for, where tariffs use more than one
help-add-subsidies = The month's subsidy: `none` or `low=4.50,high=2.30`, after `ID:` if there are several
help-add-levy = The levy in yen per kWh, or `none`, for the month's year from May to April
help-add-values = The month's value in a series of inputs/series; repeatable
help-add-examples = Examples:
        {"  "}nencho add 2026-03 --crude 68874 --lng 83931 --coal 18419
        {"  "}nencho add 2025-04 --coal 23355 --corrected-on 2025-03-21
        {"  "}nencho add 2026-04 --value cost=12.34
        {"  "}nencho add 2026-11 --subsidy none
help-build = Write drafts of the notices as HTML, PDF and CSV
help-build-months = A billing month or FROM..TO [default: the latest month with fuel prices]
help-build-all = Every month that has fuel prices
help-build-correct = The reason that the draft of a correction prints
help-build-workbook = Add the 検算 workbook, with every figure as a live Excel formula
help-build-open = Open the index of the drafts in the browser
help-build-examples = Examples:
        {"  "}nencho build --open
        {"  "}nencho build 2025-04 --notice okinawa-low --as-of 2025-03-20 --workbook
help-check = Prove that everything published recomputes; changes nothing and needs no Typst
help-check-strict = Also fail while a later correction would move an edition that is neither reissued nor accepted
help-check-json = Print JSON
help-check-examples = Example:
        {"  "}nencho check --strict
help-diff = Compare with last month's notice, say why prices moved, and write the review page
help-diff-month = The billing month [default: the latest month with fuel prices]
help-diff-against = Compare with this month instead of the one before
help-diff-correct = Review a correction with this reason, against the month's own edition
help-diff-detail = Print every figure, parameter and sentence that differs, in place of the summary
help-diff-json = Print JSON
help-diff-examples = Examples:
        {"  "}nencho diff 2026-03
        {"  "}nencho diff 2025-04 --against 2025-04     what a reissue would change
help-bill = Show what a month's price means for one customer, with sentences to read aloud
help-bill-month = The month, as the tariff's notice names it
help-bill-tariff = The tariff's id
help-bill-kwh = The month's use. For times of use, as in day=200,night=300
help-bill-row = The row's id, if it is not the one that the notice opens with
help-bill-set = The id of the customer's second set
help-bill-against = The month to compare with, if not last month
help-bill-against-kwh = That month's use, if not the same
help-bill-plan = The plan's id, for the whole bill
help-bill-contract = The contract's size, in the unit of the plan's basic charge
help-bill-contract-kw = The contract's size in kW, for a charge per kW
help-bill-power-factor = The power factor, in per cent
help-bill-direct-debit = The customer takes the discount for direct debit
help-bill-json = Print JSON
help-bill-examples = Example:
    {"  "}nencho bill 2026-04 --tariff home-tokyo --kwh 260 --against-kwh 310
help-explain = Show how one figure comes about, down to the inputs
help-explain-month = The billing month
help-explain-notice = The notice's id
help-explain-figure = The figure's id, as in figures.csv
help-explain-json = Print JSON
help-explain-examples = Example:
        {"  "}nencho explain 2026-02 kyushu-regulated-low temp-power-half-kw.subsidy
help-import = Take averages, series or spot prices from a spreadsheet, or check the averages against the customs file
help-import-files = A table of averages or series, a JEPX spot file, or the customs statistics; - for standard input
help-import-fill = Fill missing windows from the customs statistics, marked unconfirmed
help-import-sheets = Read only this sheet; repeatable
help-import-columns = The column (or row) of a fuel or series, by its letter, number or heading: crude=C; repeatable
help-import-month-means = What the table's months are
help-import-for-tariffs = Whether the table is for the tariffs that count in billing months or in months of use
help-means = What a heading, label or note of the table means, as 'L01=standard'; repeatable
help-remember = Keep the answers of --means in inputs/table-words.toml, for tables with the same headings
help-first-month = The month of the table's first row, where it gives no year
help-import-months = Take only these billing months
help-import-examples = Each file is recognised by its content. Everything goes in, or nothing does.
        {""}
        Examples:
        {"  "}nencho import 燃料価格.xlsx
        {"  "}nencho import spot_summary_*.csv
        {"  "}nencho import d61ma.csv
        {"  "}Get-Clipboard | nencho import -
help-init = Start a workspace that builds at once; existing files are never overwritten
help-init-dir = The folder, which is created if need be
help-init-presets = Add an area's tariffs, or a starter: tokyo, tokyo-legacy, tokyo-high, spot-linked; repeatable
help-init-areas = The area whose spot price a starter follows, if not that of the other tariffs; repeatable
help-init-overview = Print all the presets' tariffs in one notice
help-init-list = List the presets, and write nothing
help-init-name = The supplier's name. Without one, the notices are marked 見本
help-init-sample = Mark the notices 見本 even though a name is given
help-init-examples = Example:
        {"  "}nencho init pricing --preset tokyo --preset kansai --overview --name 見本電力
        {"  "}nencho init --list
help-nencho = Compute, publish and verify 燃料費調整単価のお知らせ
help-root = Work in this workspace instead of the current folder
help-completions = Print a script that completes commands in your shell
help-nencho-examples = In a browser:
        {"  "}nencho serve
        {""}
        Example, a first notice:
        {"  "}nencho init pricing --preset tokyo --name 見本電力
        {"  "}nencho -C pricing build --open
        {""}
        Exit status: 0 success, 1 a check found a difference, 2 bad input or usage.
help-completions-examples = Example, as a line in your PowerShell profile:
        {"  "}nencho completions powershell | Out-String | Invoke-Expression
help-publish = Issue a month's notices, all or none, and update the site
help-publish-months = The billing month, or FROM..TO
help-publish-correct = Reissue the published notices that have changed; the reason is printed on them
help-publish-force = Go on past what looks like a slip; the edition records it
help-publish-examples = The edition is dated today, or the day of --as-of, which may be up to 14 days ahead.
        {""}
        Examples:
        {"  "}nencho publish 2026-02
        {"  "}nencho publish 2025-04 --notice kyushu-islands-low --correct 貿易統計の訂正を反映しました
help-reconcile = Compare the prices of past notices or of a billing system with nencho's
help-reconcile-files = A table of stated prices, or a JEPX spot file; - for standard input. Without a table, the recorded prices are compared
help-reconcile-record = Keep the stated prices in inputs/stated-prices.toml
help-reconcile-month = The billing check: fail unless the table has every published price of this month
help-reconcile-json = Print JSON
help-reconcile-examples = The exit status is 0 if the compared prices agree, 1 if any differs or --month finds one missing, and 2 for a question, for bad input, or if none could be compared.

    Examples:
        {"  "}nencho reconcile 料金システム.csv --month 2026-04
        {"  "}nencho reconcile 料金システム.csv --means L01=tokyo-free-low --remember
        {"  "}nencho reconcile 過去の単価.xlsx --record
        {"  "}nencho reconcile 過去の単価.xlsx spot_summary_2025.csv
        {"  "}nencho reconcile
help-rebuild = Make the index and the site anew from the editions: after a merge, or for a new name or logo
help-rebuild-examples = Example:
        {"  "}nencho rebuild
help-template = Copy a built-in template into the workspace for editing, or list them
help-template-name = The template; its folder and ending may be left out
help-template-examples = Example:
        {"  "}nencho template letter.xml
help-notices = Only this notice; repeatable
help-as-of = Ignore corrections to the averages made after this day [default: today in Japan]
help-pdf-engine = Force a PDF engine [default: the built-in, unless NENCHO_TYPST names a program]
help-corrected-on = Record different prices for a known window as a correction published on this day
help-source = Where the values come from
help-force = Accept prices that look like a slip
help-replace = Overwrite a recorded value that was wrong
help-dry-run = Show the result and write nothing
help-export = Hand published prices to a billing system, a web page, an e-mail or a slip
help-export-month = The month, as it was published, or FROM..TO
help-export-draft = The month as it would be published, with 下書き on every line; a table unless --format says otherwise
help-export-tariff = Only this tariff, or every area of this tariff file
help-export-format = A table for Excel, a fragment to paste into a page, the text of an e-mail, or messages for slips
help-export-shift-jis = Write Shift_JIS in place of UTF-8
help-export-out = The file or folder to save it in [default: standard output]
help-export-examples = Example:
        {"  "}nencho export 2026-04 --format csv --shift-jis --out 単価.csv
help-withdraw = Take down a notice that was published by mistake, and leave a dated page at its address
help-withdraw-month = The billing month
help-withdraw-notices = The notice; repeatable
help-withdraw-reason = Why; this is printed on the page that takes its place
help-withdraw-examples = Example:
        {"  "}nencho withdraw 2026-04 --notice tokyo-low --reason 適用月を誤って掲載したため
help-lang = The language of messages [default: NENCHO_LANG, or the system's on a terminal]
help-help = Print help
help-version = Print version
help-subcommand = The command
help-completions-shell = The shell
help-serve = Open the workspace in your browser, on this computer only
help-serve-port = The port; 0 picks a free one
help-serve-no-open = Only print the address
help-serve-examples = Example:
        {"  "}nencho serve
help-status = Show which month is due, and all that is still to do
help-status-month = The billing month [default: the one that is due]
help-status-examples = Example:
        {"  "}nencho status
help-update = Add the prices, subsidy months and levy years that this release knows and the workspace lacks
help-update-examples = No recorded value and no tariff is changed. Values that differ are named, and so are newer versions of the presets in use.
        {""}
        Examples:
        {"  "}nencho update --dry-run
        {"  "}nencho update
help-confirm = List what is unconfirmed, or show some of it and tick it off
help-confirm-ids = The id of a tariff, plan, subsidy or series, or one that the list shows
help-confirm-until = The last month in which the tariffs and plans are known to hold [default: as it is, or next March if that has passed]
help-confirm-examples = Examples:
        {"  "}nencho confirm
        {"  "}nencho confirm tokyo-regulated-low --until 2027-03
        {"  "}nencho confirm national:2027-01
