# What the app and the review sheet say in place of the message of the same id, without `plain-`.
# A message or a hint that is not given here is the original one. See src/plain.rs.

# Values that are not recorded.
plain-no-fuel-prices = {$window}の貿易統計の平均価格が未入力です
plain-window-lacks-fuel = {$window}の{$key}の平均価格が未入力です
plain-no-spot-mean = スポット市場価格（{$key}）がまだ取り込まれていません
plain-name-the-bills-set = モデル料金の「適用する単価」を選んでください。
plain-or-announce-set-later = {$remedy}その単価だけ後日お知らせする場合は、お知らせの画面の「あとからお知らせする項目」で選んでください。
plain-no-series-value = {$month}の「{$id}」が未入力です
plain-no-series-file = 算定式で使う毎月の値のうち、未入力のものがあります
plain-subsidy-unknown = {$month}の{$id}が未入力です
plain-record-subsidy = 値引きのない月は、ないことを登録してください。
plain-levy-unknown = {$month}の再エネ賦課金が未入力です
plain-days-off-unknown = {$month}の休日が登録されていません
    .hint = 時間帯の計算に使う休日の一覧に、その月を加えてください。

# Values to hold against the 約款.
plain-unconfirmed-in-edition = まだ確かめていない値を使っているため、見本としてしか公表できません
plain-confirm-or-mark-sample = 約款などの出典と照らし合わせてください。
plain-seen-until = {$seen}より後も同じ内容かどうか、確かめていない料金があります
plain-confirm-still-holds = いまの約款と照らし合わせてください。
plain-terms-superseded = 電力会社は{$since}から諸元を改定しました。いまの登録内容では、{$month}の単価が電力会社のものと一致しません
    .hint = 御社の約款も改定している場合は、{$since}からの改定として登録してください。
plain-preset-is-superseded = 電力会社は{$since}から諸元を改定しました。改定後の諸元は、ひな形に入っていません
    .hint = 御社の約款も改定している場合は、料金メニューの画面で改定を登録してください。
plain-okinawa-subsidy = 沖縄県の上乗せ支援は2024年6月分で終わっています。2026年以降については確認できていません
    .hint = 再開されていないか、県にご確認ください。

# Guards.
plain-record-anyway = 数値をお確かめください。正しければ、「この値で間違いない」にチェックを付けて保存できます。
plain-publish-anyway = 出典と照らし合わせてください。正しければ、「この値で間違いない」にチェックを付けて公表できます。
plain-unusual-value = {$what}が{$value}で、通常の範囲（{$least}～{$most}）から大きく外れています。桁か小数点の位置の誤りのようです
plain-cap-too-high = 上限価格が{$cap}円で、基準燃料価格の3倍を超えています。通常は1.5倍です
plain-block-unit-unlike = {$what}が{$value}ですが、1kWhあたりの基準単価の{$kwh}kWh分なら{$expected}です
plain-subsidies-swapped = 「{$id}」の値引き単価が、高圧{$high}円、低圧{$low}円になっています。高圧と低圧が逆のようです
plain-bill-below-zero = モデル料金が{$total}円になります。料金単価、値引き、調整単価をお確かめください
plain-block-priced-per-kwh = 算定式が、「{$block}」に1kWh分の単価（{$value}円）を当てています。みなし使用量を掛けるか、対象の区分から外してください
plain-subsidies-unstated = 「{$tariff}」に「{$id}」を適用するかどうかが決まっていないため、{$month}の単価に値引きが入りません
plain-rate-is-a-percentage = 「{$id}」が{$value}になっています。{$value}%のことであれば、{$value}%か{$fraction}と入力してください
plain-window-moves = 「{$tariff}」の{$id}は、改定により{$month}の算定期間が{$before}から{$now}に変わります。算定期間の設定をお確かめください
plain-window-is-meant-hint = 約款どおりなら、{$first}からの内容を開き、算定期間の下にある「算定期間の変更は約款どおりです」にチェックを入れてください。
plain-day-within-month = 適用期間が月の途中の日付（{$day}）で登録されていますが、{$month}の全体に適用されます
plain-copy-is-a-notice = 同期ツールなどが作ったお知らせのコピーがあり、別のお知らせとして公表されてしまいます。「詳細」にあるファイルをお確かめください
plain-copy-is-passed-over = 同期ツールなどが作ったファイルのコピーがあり、そちらの変更はお知らせに反映されません。「詳細」にあるファイルをお確かめください
plain-stale-note = 注記の{$amount}は前月の「{$id}」で、今月の値ではありません：{$note}
plain-contradicts-quoted-month = {$month}の「{$notice}」では「{$id}」を{$published}と公表しましたが、いまの入力では{$now}になります。このままでは、{$quoting}のお知らせに公表したものと違う値が載ります
plain-quotes-withdrawn-month = {$month}の「{$notice}」は、「{$id}」を{$published}と公表したあと取り下げています。このままでは、まだお知らせしていない{$now}がその月の値として載ります
plain-publish-again-first = 先に{$month}を公表し直してください。別の方法でお知らせ済みなら、「この値で間違いない」にチェックを付けて公表できます。
plain-slip-was-forced = 確認済みとして公表し、その旨を記録に残しました。
plain-say-what-is-meant = 意図した内容に直してから公表してください。「この値で間違いない」にチェックを付けると、いまの単価のまま公表されます。
plain-add-the-days-off = その月の休日を一覧に加えて、スポット市場のファイルを取り込み直してください。約款上その月に休日がなければ、「この値で間違いない」にチェックを付けて公表できます。
plain-remove-the-copy = コピーを削除してください。別のものとして使う場合は、紛らわしくない名前に変えてください。

# What is published.
plain-diff-and-correct = 違いを確かめ、理由を添えて訂正版を公表してください。
plain-revise-or-reissue = 料金の改定であれば、変更を元に戻し、適用を始める月からの改定として登録してください。{$month}が誤りだった場合は、訂正版を公表してください。
plain-edition-is-outdated = 公表したお知らせの数値が、いまの入力から計算した値と合いません
plain-notice-is-published-already = このお知らせは公表済みで、いまの入力とは内容が異なります
plain-notice-is-reworded =
    .hint = 訂正は要りません。新しい表記で出し直すときは、理由を添えて訂正版を公表してください。
plain-sample-over-real = この月は正式なお知らせを公表済みのため、見本には差し替えられません
    .hint = 設定で「見本」の表示をやめてください。
plain-restore-or-reissue = バックアップかWebサーバーからファイルを戻してください。どこにも残っていなければ、訂正版として公表し直します。
plain-nothing-to-correct = {$months}分は公表していないため、訂正するものがありません
    .hint = 訂正の理由を空欄にして公表してください。
plain-nothing-to-withdraw = {$month}のこのお知らせは、公表されていません
plain-no-last-month = {$month}のお知らせは、前月の欄が「－」になります。{$cause}
plain-notice-not-issued = 「{$id}」を出すのは{$period}で、{$month}は対象外です
plain-choose-another-month = 別の月を選ぶか、お知らせを出す期間を変えてください。
plain-no-such-notice = このお知らせは見つかりません
plain-publisher-is-missing = 社名が未入力です
plain-add-publisher = 「設定」で入力してください。
plain-not-a-workspace = ここは nencho の作業フォルダーではありません
plain-nothing-priced = 単価を計算できる月が、まだありません
plain-notice-has-no-tariff = このお知らせには、{$month}に載せる料金メニューがありません
    .hint = お知らせを出す期間を、料金メニューやエリアの期間に合わせてください。
plain-undo-or-reissue = 変更が誤りであれば、値を元に戻してください。{$month}が誤りだった場合は、訂正版を公表してください。
plain-damage-is-kept = 新しい版のファイルはそろっています。前の版のファイルが欠けていたことも記録しました。
plain-notice-is-not-published = {$month}のこのお知らせは、公表されていません
    .hint = 先に公表してください。
plain-notice-has-none-of-the-months = このお知らせは、その期間のどの月にも公表されていません
plain-tariff-is-not-exported = この料金メニューには、その月の公表済みの単価がありません
    .hint = 料金メニューか月を選び直してください。
plain-slip-is-too-long = 検針票のメッセージが、最も短い文面でも{$length}文字あり、上限の{$limit}文字をこえます：{$line}
    .hint = 料金メニューを1つ選ぶか、メッセージのひな形を短くしてください。
plain-withdrawn-is-not-exported = {$month}のお知らせは{$date}に取り下げたため、その単価は書き出しません
plain-not-in-shift-jis = 「{$within}」の「{$character}」は、Shift_JISにない文字です
    .hint = UTF-8で書き出すか、文字を改めて訂正版を公表してください。
plain-month-held-back = {$since}以降の算定式が登録されていない料金メニューがあるため、{$month}を対象にしました
    .hint = 御社の約款の内容を、改定として登録してください。
plain-sample-after-real = 正式なお知らせを公表したことがあるため、見本を公表してもサイトの一覧や請求用データには載りません
    .hint = 設定で「見本」の表示をやめてください。
plain-published-notice-is-gone = 公表済みのお知らせの設定ファイルが、なくなっています
    .hint = 「詳細」にあるファイルを、バックアップから戻してください。
plain-edition-is-outside-period = {$month}はお知らせを出す期間の外ですが、公表した版がサイトに残っています
    .hint = 取り下げるか、この月が入るように期間を直してください。

# Recording values.
plain-replace-recorded = 登録済みの値が入力ミスであれば、上書きのチェックを付けて保存してください。
plain-correct-or-replace = 貿易統計の訂正であれば、その公表日を入力してください。登録済みの値が入力ミスであれば、上書きのチェックを付けてください。
plain-check-corrected-month = 月を確かめるか、訂正の公表日を空欄にしてください。
plain-prices-outdated = 訂正前の値のため、登録済みの訂正を残します
plain-add-fuel-column = 表に{$fuel}の平均価格の列を加えてください。
plain-value-is-recorded = {$month}の「{$id}」は、{$value}ではなく{$recorded}で登録済みです
plain-value-given-twice = {$month}の値が、違う数値で2回書かれています
    .hint = 誤っているほうの行を削除してください。
plain-subsidy-voltages-differ = 「{$id}」の対象でない電圧に、値引き単価が入力されています
plain-outside-the-programme = 「{$id}」の期間は{$life}で、{$months}分は含まれません
    .hint = 月をお確かめください。制度が延長された場合は、先に期間を直してください。
plain-no-such-series = この値を使う料金メニューはありません
plain-name-the-window = 表に「算定期間」の列を加えてください。

# Tariffs and formulas.
plain-term-has-ended = {word-kind-of-block}は{$last}で終わっていて、{$month}の定めがありません
    .hint = {$next}からの改定を登録するか、終了したことを登録してください。
plain-no-version-covers = {$month}に適用する{word-kind-of-block}がありません。いちばん近いものは{$period}です
plain-add-version = {$month}に適用する内容を登録してください。
plain-versions-overlap = {word-kind-of-block}の適用期間が、{$next}でほかの版と重なっています
plain-until-is-before-from = 終わりの月が、始まりの月より前になっています
plain-row-lacks-value = 「{$id}」の値が未入力です
plain-add-row-value = 値を入力するか、その区分の適用期間を見直してください。
plain-by-row-lacks = 区分ごとの値に、「{$row}」の分がありません
    .hint = 値を入力するか、この項の対象から外してください。
plain-by-area-lacks = 「{$label}」に、値が未入力のエリアがあります
    .hint = すべてのエリアの値を入力してください。
plain-by-area-has-no-entry = エリアごとの値に、このエリアの分がありません
    .hint = そのエリアの値を入力してください。
plain-row-needs-usage = 「{$row}」は1kWhあたりの単価ではないため、みなし使用量が必要です
    .hint = その区分のみなし使用量を入力してください。
plain-spot-needs-area = スポット市場価格を使うには、エリアの指定が必要です
    .hint = エリアを選んでください。
plain-needs-an-area = この値を使うには、料金メニューにエリアの指定が必要です
    .hint = 料金メニューにエリアを加えてください。
plain-tariff-without-terms = この料金メニューには、1kWhあたりの単価を決める項がありません
plain-tariff-listed-twice = 同じ料金メニューが2回選ばれています
plain-tariff-without-rows = 掲載する区分のない料金メニューがあります
    .hint = 料金メニューに区分を加えるか、載せない区分を見直してください。
plain-overview-mixes-months = 請求月で数える料金メニューと使用月で数える料金メニューは、1つの一覧に載せられません
plain-cap-below-base = 上限価格が基準燃料価格以下になっています
plain-cap-hint = 両方をお確かめください。上限がなければ空欄にします。
plain-bad-dead-band = 調整しない範囲は、下限を上限より小さくしてください
plain-give-rising-limits = 最後を除く各段階に、小さい順に上限を入力してください。
plain-message-is-never-printed = この文章を載せる月が、お知らせを出す期間（{$period}）に入っていません
    .hint = 載せる月を直すか、この文章を削除してください。
plain-formula-too-long = 式が{$count}文字あり、上限の{$limit}文字を超えています
    .hint = 一部を、名前を付けた途中の式に分けてください。
plain-formula-too-deep = かっこの入れ子が、上限の{$limit}段を超えています
    .hint = 一部を、名前を付けた途中の式に分けてください。
plain-a-value = 数値、名前、かっこのいずれか
plain-unknown-name = 「{$name}」という名前の値はありません
plain-unused-value = 値「{$id}」を使う式がありません
    .hint = 算定式に書くか、「値の名前を変える・値を削除する」で削除してください。
plain-unused-value-and-others = 値「{$id}」を使う式がありません
    .hint = 算定式に書くか、「値の名前を変える・値を削除する」で削除してください。
plain-ambiguous-label = 「{$label}」という名前の値が複数あります
    .hint = 値ごとに別の名前を付けてください。
plain-division-by-zero = 式の途中で、0で割っています
plain-negative-multiple = 式の途中で、正の数を負の基準値で丸めています
plain-too-many-digits = 式の途中で、桁数が大きくなりすぎます
plain-figure-overflows = 計算の途中で、桁があふれるか、0で割っています
plain-bill-needs-tariff = 調整額や賦課金を含む料金を計算するには、料金メニューを選んでください
    .hint = 料金メニューを選ぶか、どちらも料金に含めないでください。
plain-no-such-input = 指定された料金メニュー、料金プラン、値引きのいずれかが見つかりません
plain-no-such-row = 料金メニューにない区分が使われています
plain-no-such-set = モデル料金に、料金メニューにない単価の組が使われています
plain-key-not-for-layout = この様式では使えない設定があります
plain-across-needs-areas = エリアのない料金メニューは、エリアを横に並べた表に載せられません
    .hint = 料金メニューにエリアを加えるか、表の形を変えてください。
plain-not-a-value-name = 値の名前に使えない文字か語があります
    .hint = 数字で始めず、空白や記号のない名前にしてください。
plain-tiers-or-times = 電力量料金は、段階別か時間帯別のどちらか一方で入力してください
plain-market-reference-missing = 市場価格調整には、基準価格か、調整しない範囲のどちらか一方が必要です
plain-months-outside-subsidy = この月は、値引きの期間の外です
plain-replaces-no-term = この項で置き換える項が、これより前にありません
plain-areas-is-empty = エリアが1つも選ばれていません
    .hint = 1つ以上選んでください。
plain-bill-lacks-line = 独自のテンプレートが、モデル料金の行を一部載せていません
plain-revision-lacks-registration =
    .hint = 「設定」で登録番号を入力してください
plain-revision-lacks-contact =
    .hint = 「設定」でお問い合わせ先と受付時間を入力してください
plain-revision-compares-nothing =
    .hint = その期間の価格を入力するか取り込むか、お知らせの画面でほかの期間を選んでください
plain-compare-too-long = 比較する期間が{$limit}か月をこえています
    .hint = もっと短い期間を選んでください
plain-case-needs-tariff = 料金改定のお知らせに、どのエリアのものかわからないモデルケースがあります
    .hint = 先に、そのモデルケースを削除してください
plain-template-ignores-key = 独自のテンプレートが対応していないため、お知らせに反映されない設定があります

# Model bills.
plain-bill-needs-key = この料金プランで計算するには、モデルケースの入力が足りません
plain-add-key-to-block = 契約の大きさや力率など、空欄の項目を入力してください。
plain-bill-needs-row = モデル料金に使う区分が、{$month}の料金メニューにありません
plain-minimum-needs-row = 最低料金に適用する区分が選ばれていません
    .hint = 料金プランの画面で、区分を選んでください。
plain-bill-needs-levy = モデル料金には再エネ賦課金が必要ですが、料金メニューで使う設定になっていません

# What is typed.
plain-flawed-key = {$cause}
plain-retype-text = 入力し直してください。
plain-key-is-missing = 「{$key}」が入力されていません
plain-invalid-toml = 作業フォルダーのファイルに、書き方の誤りがあります
plain-toml-syntax-hint = 「詳細」にあるファイルの行を、メモ帳などで直してください。
plain-month-hint = 「2026年2月」のように入力してください。
plain-write-month-or-range = 「2026年2月」か「2026年2月～2026年4月」のように入力してください。
plain-date-hint = 「2025年3月21日」のように入力してください。
plain-not-weekdays = 「{$text}」は、「月～土」のような曜日の範囲ではありません
plain-weekdays-hint = 「月～金」のように入力してください。
plain-bad-web-address = Webのアドレスではありません

# Importing.
plain-nothing-to-import = 取り込める表が見つかりません
    .hint = 月と、原油・LNG・石炭（または値の名前）の見出しがある表か、JEPXのスポット市場のファイルを選んでください。
plain-sheet-not-named = 選ばれていない
plain-other-sheets-are-sound = ほかのシートは読み取れます：{$sheets}
    .hint = そのシートの表だけをコピーして、貼り付けてください。
plain-table-is-marked = 「{$title}」とあるため、見込み・単月・以前の期間の表とみなします
    .hint = 公表された平均の表であれば、表題を除いてコピーし、貼り付けてください。
plain-column-of-nothing = 選んだ列は、燃料の価格でも毎月の値でもありません
plain-sen-needs-unit = 「{$text}」は銭単位ですが、この値の単位が円かどうか分かりません。円に直して入力してください
plain-series-needs-month = この値は月ごとに登録しますが、この行には算定期間しかありません
plain-row-not-asked-for = 選んだ月の範囲外
plain-row-zero-at-end = 末尾の0は未入力とみなします。本当に0であれば、その月の画面で入力してください
plain-price-is-repeated = {$name}が、{$months}のどの月も {$price} です。先の月に、仮の値をコピーしたままではありませんか
    .hint = まだ決まっていない単価なら、保存せずに、表から削除して取り込み直してください。
plain-spot-gap = {$month}に必要なスポット市場価格（{$key}）に問題があります。{$faults}
    .hint = 欠けのないファイルをダウンロードし直してください。
plain-not-a-spot-file = {$kind}のようで、30分ごとのエリアプライスがありません
    .hint = スポット市場の取引結果をダウンロードしてください。

# The archive.
plain-has-damaged-order = 数値の並び順の記録が壊れています
plain-notice-file-is-gone = お知らせの設定ファイルがないため、再計算できません
plain-archive-is-ignored = 公表フォルダーが、バージョン管理の対象から外れています
plain-edition-was-deleted =
    .hint = バックアップから戻してください。
plain-file-was-altered =
    .hint = バックアップから戻してください。
plain-restore-published-file = 公表済みのファイルを、バックアップから戻してください。
plain-index-is-missing =
    .hint = バックアップから戻してください。
plain-index-in-conflict =
    .hint = バックアップから戻してください。
plain-unlisted-files =
    .hint = 「詳細」にあるファイルを、別の場所へ移してください。
plain-unlisted-and-wrong =
    .hint = バックアップから戻してください。
plain-give-later-day = もっと後の日付にしてください。
plain-date-too-far-ahead =
    .hint = 年をお確かめください。
plain-month-is-not-published =
    .hint = 先に公表してください。

# Setting up.
plain-workspace-exists =
    .hint = 新しいフォルダーを選んでください。
plain-name-was-kept = 社名は「{$publisher}」のままです
    .hint = 「設定」で変えられます。
plain-starter-area-assumed =
    .hint = 料金メニューの画面で、自社のエリアを選んでください。
plain-overview-was-kept =
    .hint = そのお知らせの画面で加えられます。
plain-preset-doubt-fitted-base = 基準燃料価格と基準単価は電力会社の25か月分の単価から逆算した値で、上限は資料で確認できていません
plain-preset-doubt-base-cap-units = 基準燃料価格、上限、基準単価は、電力会社の資料で確認できていません
plain-preset-doubt-units = 基準単価は、電力会社の資料で確認できていません
plain-preset-doubt-cap-units = 上限と基準単価は、電力会社の資料で確認できていません
plain-preset-doubt-high-subsidy = 2026年8～10月分の高圧の割引単価は、二次資料でしか確認できていません
plain-preset-doubt-island-cap-units = 離島調整の上限と基準単価は、電力会社の資料で確認できていません
plain-preset-doubt-island-fitted = 離島調整の基準価格と基準単価は電力会社の25か月分の単価から逆算した値で、上限は九州の値です
plain-preset-doubt-subsidy-2027 = 2027年1～3月分の割引単価は、二次資料でしか確認できていません
plain-preset-doubt-example-area = 例として置いた数値で、御社の約款の値ではありません。エリアの指定がなかったため、エリア（東京）も仮のものです

# Stated prices.
plain-if-set-delay = 「{$name}」の「{$key}」を{$new}にする
plain-if-set-without-delay = 「{$name}」の「{$key}」をなくす
plain-check-months = 表と料金メニューの月が、料金月と使用月のどちらを指しているかお確かめください。
plain-check-subsidy-twice = 照合元で、割引後の単価からさらに差し引いていないかお確かめください。
plain-check-subsidy-months = 割引単価の月と、料金メニューが使用月で数えるものかどうかをお確かめください。
plain-check-tax = 表の単価が税込か税抜かをお確かめください。
plain-stated-conflict =
    .hint = どちらかを削除してください。
plain-stated-none =
    .hint = 単価の表を選ぶか、貼り付けてください。
plain-stated-row-not-in-month =
    .hint = その区分の適用期間と、表の区分をお確かめください。

# Rows, terms and notices.
plain-a-closing-bracket = 閉じかっこ「)」
plain-formula-syntax = 式が正しくありません。{$found}のところに、{$wanted}が必要です
plain-add-rates = 単価を入力してください。
plain-add-row = 料金メニューに区分を加えるか、載せない区分を見直してください。
plain-check-row-periods = 区分の適用期間をお確かめください。
plain-set-row-per-kwh = 1kWhあたりの区分を選んでください。
plain-opt-into-levy = 料金メニューで、再エネ賦課金を使う設定にしてください。
plain-later-set-is-needed =
    .hint = モデル料金の「適用する単価」を変えるか、その単価もこのお知らせに載せてください。
plain-later-term-in-overview =
    .hint = その料金メニューだけのお知らせを作ってください。
plain-no-such-term-or-set = 料金メニューにないものが、後日のお知らせに指定されています
plain-bill-of-unlisted-tariff = 一覧に載っていない料金メニューのモデル料金があります
plain-later-term-is-needed =
    .hint = モデル料金は後のお知らせに移し、後日の項を使う項も後日のお知らせにしてください。
plain-tiers-or-times-hint = 一方だけを入力してください。
plain-weights-hint = 原油、LNG、石炭のいずれかの換算係数を入力してください。
plain-market-reference-hint = 基準価格か、調整しない範囲の下限と上限を入力してください。
plain-average-or-weights = 公表された平均燃料価格を使うときは、換算係数は入力しません
plain-quoted-or-bill = モデルケースには、金額の転記か料金の計算のどちらか一方が必要です
plain-deemed-and-half = この区分には、みなし使用量と「ほかの区分の半額」の両方が指定されています
plain-bad-half-of = 半額のもとになる区分「{$whole}」に、みなし使用量がありません
plain-set-does-not-differ = 対象を分けた単価に、通常の単価との違いがありません
plain-set-id-taken = 対象を分けた単価に、使えない名前が付いています
plain-other-than-misused = 「その他の時間帯」の対象には、時刻だけが異なる時間帯を挙げてください
    .hint = 曜日と算定期間をお確かめください。
plain-per-changes = 同じ項が、ある版では1kWあたり、別の版では1kWhあたりになっています
    .hint = どの版も同じ単位にするか、この項を終えて別の項を始めてください。
plain-too-many-blocks = 版の数が、上限の{$limit}を超えています
    .hint = 毎月変わる値は、毎月入力する値にしてください。
plain-area-tariff-exists = このエリアの料金メニューのID「{$id}」が、ほかの料金メニューと重なります

# Spot prices and subsidies.
plain-spot-read = 読み取り: {$name} を {$first}～{$last} のスポット市場価格として
plain-price-is-not-sum = 登録済みのスポット市場価格の平均が、{$count}コマの合計と合いません
plain-import-spot-again = その平均を削除して、取引所のファイルを取り込み直してください。
plain-subsidy-not-named = どの値引きのことか、指定されていません
plain-fill-needs-customs = 推計には、貿易統計のファイルが必要です

# Files that were edited by hand. Details has the file and the line.
plain-unknown-key = ファイルに、「{$key}」という不明な項目があります
plain-cannot-edit = ファイルの書き方に誤りがあるため、保存できません
plain-given-twice =
    .hint = どちらか一方を削除してください。
plain-no-such-include = 算定式の参照先の料金メニュー「{$other}」がありません
plain-order-of-nothing = サイトの並び順に、存在しないお知らせ「{$id}」があります
plain-window-misplaced = 燃料価格でない値に、算定期間が付いています
plain-contradicts-none = 終了したことを示す版に、値も書かれています
plain-area-or-areas = 料金メニューに、1つのエリアとエリアの一覧の両方が書かれています
plain-row-continues-nothing = 独自のテンプレートで、表の行の続け方に誤りがあります
plain-gauge-needs-one-mark = 独自のテンプレートの、目盛りの図の書き方に誤りがあります
plain-misplaced-text = 独自のテンプレートで、段落の外に文字があります
plain-misplaced-element = 独自のテンプレートで、置けない場所に「{$name}」があります
plain-document-has-no-header = 独自のテンプレートに、お知らせの表題がありません
plain-table-starts-with-head = 独自のテンプレートに、見出しのない表があります
plain-table-needs-columns = 独自のテンプレートで、表の列か列の幅に誤りがあります
plain-named-typst-missing = PDFの作成に指定されたプログラム「{$name}」がありません
plain-wrong-typst-version = PDFの作成にはTypst 0.15が必要ですが、「{$answer}」が使われています
plain-typst-not-on-path = PDFを作るプログラム（Typst）が見つかりません
plain-no-builtin-typst = この nencho でPDFを作るには、Typstのインストールが必要です

# Words for what the files call by a key.
word-quoted = 「{$text}」
word-range = {$first}～{$last}
word-subsidy-rate = {$name}の値引き単価（{$voltage}）
word-low-voltage = 低圧
word-high-voltage = 高圧
word-extra-high-voltage = 特別高圧
word-base-fuel-price = 基準燃料価格
word-base-unit = 「{$row}」の基準単価
word-base-market-price = 基準市場価格
word-market-coefficient = 市場価格調整の係数
word-tax-rate = 消費税率
word-levy = 再エネ賦課金
word-spot-mean = スポット市場価格の平均
word-kind-of-block = {$what ->
        [fuel] 燃料費調整
        [island] 離島ユニバーサルサービス調整
        [market] 市場価格調整
        [tax] 消費税等相当額
        [rates] 料金プランの単価
        [rate] 値引き単価
        [bill] モデル料金
        [levy] 再エネ賦課金
        [values] 毎月の値
       *[other] 算定式
    }
# One customer's bill.
plain-bill-has-no-tariff = その料金メニューはありません
plain-bill-needs-area = その料金メニューは、エリアごとに分かれています
plain-bill-has-no-plan = その料金プランはありません
plain-bill-needs-contract =
    .hint = {$unit}で入力してください
plain-bill-needs-power-factor =
    .hint = 力率を入力してください
plain-bill-needs-kilowatts =
    .hint = ご契約の大きさをkWで入力してください
