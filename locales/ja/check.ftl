is-missing = 見つかりません
unlisted-edition = {$index_file} に載っていない版があります
withdrawn-but-served = は取り下げ済みですが、公表用のフォルダーに残っています
figures-reordered = 数値が移動、追加または削除されています
edition-is-gone = {$date}に公表されましたが、削除されています
not-the-listed-edition = 索引に載っている版と異なるか、その前の版がなくなっています
not-in-earlier-edition = 以前のどの版にもない値です
has-damaged-order = `order` が壊れています
notice-file-is-gone = inputs/notices/{$notice}.toml がないため再計算できません。ファイルを戻し、`until` で終了させてください
figure-is-gone = 現在の入力にはこの数値がありません
not-recomputable = を再計算できません: {$cause}
several-not-recomputable = ほか{$others}件を再計算できません: {$cause}
contradicts-quoted-month = {$month} の `{$notice}` は {$id} = {$published} で公表されていますが、現在の入力では {$now} になります。このままでは {$quoting} のお知らせが、公表したものと違う値を載せます
quotes-withdrawn-month = {$month} の `{$notice}` は {$id} = {$published} で公表したあと、取り下げられています。このままでは、まだお知らせしていない {$now} をその月の値として載せます
publish-again-first = 先に {$month} を公表し直してください。別の方法でお知らせ済みなら、`--force` を付けて公表します。
window-has-not-ended = {$date} には算定期間 {$window} が終わっていないのに、その価格を実績として載せることになります。適用月と日付を確かめてください
revision-lacks-registration = 「{$name}」に小売電気事業者登録番号がありません。契約変更の書面には記載が必要です
    .hint = 設定に `registration` を書き、お客さまに届ける前であれば訂正版を出してください
revision-lacks-contact = 「{$name}」にお問い合わせ先がありません。契約変更の書面には、受付時間とともに記載が必要です
    .hint = 設定に `contact` を書き、お客さまに届ける前であれば訂正版を出してください
revision-lacks-charge = {$name}の単価が、{$month}とその前月の両方には登録されていません。お知らせには「別にお知らせします」と記載します
    .hint = 単価が決まっていれば、公表の前に登録してください
revision-compares-fewer = 「{$title}」の過去の価格での比較は、{$wanted}か月のうち{$count}か月だけです。ほかの月は計算できません
    .hint = ほかの月の価格を登録するか取り込むか、期間を短くしてください
revision-compares-nothing = 「{$title}」には過去の価格での比較が載りません。見直しの前後とも計算できる月がないためです
    .hint = その期間の価格を登録するか、`compare` でほかの期間を選ぶか、`compare = false` と書いてください
revision-revises-nothing = 「{$title}」は {$month} に算定式も料金も変わらないのに、見直しをお知らせすることになります。改定を取りやめた場合は、訂正版を出さず、公表済みのお知らせを取り下げてください
price-jump = {$what} {$price} は {$nearest} から{$percent}%の変動で、2005年以降に例がありません
cap-too-high = `cap` が {$cap} で、基準燃料価格の3倍をこえています。通常は1.5倍です
block-unit-unlike = `{$what}` が {$value} ですが、1kWhあたりの基準単価の{$kwh}kWh分なら {$expected} です
weight-shifted = {$fuel}の換算係数 {$weight} は、小数点の位置が違うようです
weights-swapped = {$one}と{$other}の換算係数を取り違えているようです
weights-too-large = 換算係数が、原油への換算としては大きすぎます
subsidies-swapped = 割引 `{$id}` が、高圧 {$high}、低圧 {$low} になっています。取り違えのようです
value-jump = `{$id}` が {$before} から {$value} に変わっています。桁か小数点の位置の誤りのようです
bill-below-zero = モデル料金 `{$id}` が {$total} 円になります。料金単価、割引、調整単価を確かめてください
large-bill-names-no-set = 契約電力 {$kw} kWのモデル料金を通常の単価で計算していますが、「{$label}」のお客さまは、割引を適用する月が異なります
name-the-bills-set = モデル料金に set = "{$id}" か set = "main" を書いて、どちらの単価のお客さまかを示してください。
price-is-absurd = `{$id}` が {$value} 円/kWhになり、電気料金そのものより高額です
price-leaps = `{$id}` が1か月で {$before} から {$value} 円/kWhに変わります
lone-parameter = 新しい版で変わるのは `{$lone}` だけですが、それで `{$id}` が {$before} から {$value} に変わります
block-priced-per-kwh = 式が、区分 `{$block}` に1kWh分の単価 {$value} を当てています。deemed_kwh を掛けるか、`rows` で対象を限ってください
subsidies-unstated = `{$tariff}` に `subsidies` がないため、{$month} の単価に割引 `{$id}` が入りません。適用するなら subsidies = ["{$id}"]、適用しないなら subsidies = [] と書いてください
rate-is-a-percentage = `{$id}` は {$value} ですが、式はこれを1に足すか、1から引いています。{$value}% のことであれば {$fraction} か "{$value}%" と書いてください
divisor-is-negative = `{$id}` は負の数で割っているため、符号が逆になります。率をパーセントの数字のまま書いていないか確かめてください
window-moves = `{$tariff}` の `{$id}` の新しい版は、{$month} の算定に {$now} の価格を使います。前の版のままなら {$before} です。`window` を確かめてください
window-is-meant-hint = 約款どおりの変更なら、その版に `window_moved_in = "{$first}"` と書くか、--force を付けて公表してください。
day-within-month = `{$key}` が {$day} ですが、日付は使われず、{$month} の全体に適用されます。それでよければ年月だけを書いてください。月の途中で単価が変わる場合は、`parameters_of` を指定した [[set]] で両方の単価を載せてください
no-day-off-in-month = 休日の一覧「{$name}」には、祝日のある月（{$days}）の休日が1日もありません
copy-is-a-notice = 同期ツールなどが作った {$original} のコピーのようです。このままでは別のお知らせとして公開されます。必要な変更を元のファイルに移してから、このファイルを削除してください
copy-is-passed-over = 同期ツールなどが作った {$original} のコピーのようです。こちらに加えた変更はお知らせに反映されません。必要な変更を元のファイルに移してから、このファイルを削除してください
stale-note = 注記の {$amount} は前月の `{$id}` で、今月の値ではありません: {$note}
unusual-value = `{$what}` が {$value} で、通常の範囲（{$least}～{$most}）から大きく外れています。桁か小数点の位置の誤りのようです
hash-differs = 書き換えられています。ハッシュ値が記録と一致しません
archive-is-ignored = `{$rule}` の行により output/published がgitに入らず、CIで検証するものがなくなります
    .hint = その行を /output/draft/ に限るか、後ろに output/published を対象に戻す `!` の行を加えてください。
