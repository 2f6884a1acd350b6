plan-has-no-rates = 料金プランに単価がありません
add-rates = [[rates]] を加えてください
bill-needs-key = {$place} の単価で計算するには、モデル料金に `{$key}` が必要です
add-key-to-block = このブロックに `{$key}` を加えてください
bill-needs-row = このモデル料金には区分 `{$id}` が必要ですが、{$month} の約款にありません
    .hint = その月に約款にある区分を指定してください。
minimum-needs-row = 最低料金に適用する区分が書かれていません
    .hint = `minimum` に `row = "区分のID"` を加えてください。
rule-round = {$step}単位に四捨五入
rule-cut = 円未満を切り捨て
rule-down = {$step}未満を切り捨て
rule-up = {$step}未満を切り上げ
rule-floor = {$step}の倍数へ、小さいほうに丸め
rule-ceiling = {$step}の倍数へ、大きいほうに丸め
crude = 原油
lng = LNG
coal = 石炭
no-spot-mean = {$key} のスポット市場価格の平均がありません
customers-of-set = `{$tariff}` の「{$label}」のお客さま
needed-by-set = {$cause}（{$customers}の単価に必要です）
no-series-value = 系列 `{$id}` に {$month} の値がありません
no-series-file = inputs/series/{$id}.toml がありません
no-fuel-prices = {$window}の燃料価格が登録されていません
window-lacks-fuel = {$window}に、料金の計算に必要な `{$key}` の価格がありません
levy-unknown = {$month}の再エネ賦課金が登録されていません
formula-too-long = 式が{$count}文字あり、上限の{$limit}文字をこえています
    .hint = 一部を [term.values] の名前付きの式に分けてください。
a-closing-bracket = `)`
an-operator = 演算子
end-of-formula = 式の終わり
formula-syntax = 式のここには{$wanted}が必要ですが、{$found}があります
    .hint = 使えるのは、カンマや単位のない数値、名前、+ - * /、比較、かっこと、次の関数です: {$functions}
formula-unclosed = `{$text}` で始まるかっこが閉じていません
    .hint = そこから式の終わりまでのどこかに、「)」が1つ足りません。
formula-unopened = `{$text}` の最後の「)」に対応する「(」がありません
    .hint = この「)」を消すか、その前の足りないところに「(」を補ってください。
comparison-chain = 比較の結果をさらに比較することはできません
    .hint = AND(7 <= x, x <= 13) のように書いてください。
formula-divides-by-zero = 式が0で割っています
    .hint = 割る数を直すか、IF(x = 0, 0, y / x) のように場合分けしてください。
a-value = 数値、名前、`(` のいずれか
formula-too-deep = かっこの入れ子が上限の{$limit}段をこえています
    .hint = 一部を [term.values] の名前付きの式に分けてください。
formula-arguments = {$name} の引数が{$count}個になっています
    .hint = {$name}({$usage}) と書きます。数値にカンマは付けません。
formula-places = 桁数は{$least}から{$most}までの整数で書いてください
    .hint = 銭単位は 2、100円単位は -2 です。
formula-function = {$name} という関数はありません
    .hint = {$near}
onwards = {$first}以降
price-too-large = `{$row}` の単価が {$value} になり、大きすぎます
    .hint = 式と値を確かめてください。
price-not-rounded = `{$row}` の単価が {$value} になり、小数が4桁をこえます
    .hint = 約款のとおりに端数を処理してください。例: ROUND(…, 2)
by-row-lacks = `by_row` に区分 `{$row}` の値がありません
    .hint = `{$row} = 数値` を加えるか、`rows = [...]` で対象の区分を限ってください。
division-by-zero = `{$id}` の計算で0で割っています
    .hint = 値を直すか、IF(x = 0, 0, y / x) のように場合分けしてください。
negative-multiple = `{$id}` の計算で、正の数を負の基準値で丸めています
    .hint = 0.01 のような正の基準値にしてください。
too-many-digits = `{$id}` の桁数が大きすぎます
    .hint = 値を確かめるか、途中の式で端数を処理してください。
coal-costs-most = 石炭が{$fuel}以上の価格です。燃料の取り違えか、桁の誤りのようです
digit-slip = {$what} {$value} は、桁が多いか少ないようです
prices-repeated = {$other} と同じ価格です
crude-lng-swapped = {$nearest} と比べると、原油とLNGを取り違えているようです
row-needs-usage = 区分 `{$row}` は1kWhあたりの単価でないため、割引や式の計算にみなし使用量が必要です
    .hint = `deemed_kwh = 数値` を加えてください。1kWhあたりの区分なら 1 です。
row-lacks-value = `{$key}` に、区分 `{$id}` の値がありません
add-row-value = `{$id} = N` を加えるか、区分の期間を `from` と `until` で限ってください
versions-overlap = この [[{$what}]] は、{$place} のものと{$next}で重なっています
end-earlier-version = 前のものをこの開始より前に終えるか、どちらかを削除してください
term-has-ended = {$month} に適用する [[{$what}]] がありません。これは {$last} で終わり、その後の定めがありません
    .hint = 終了したのなら、`from = "{$next}"` と `none = true`（`id` があれば同じもの）を書いた [[{$what}]] を加えてください。続くのなら次の版を加えます。
no-version-covers = {$month}に適用する [[{$what}]] がありません。いちばん近いものは{$period}です
add-version = {$month}の [[{$what}]] を加えるか、これの `from` または `until` を変えてください
seen-until = この内容が有効だと確かめられているのは{$seen}までです
terms-superseded = 電力会社は{$since}に諸元を改定しました。この諸元で{$month}を計算しても、電力会社の単価とは一致しません
    .hint = 自社の諸元を入れるには、このブロックを複製し、`from = "{$first}"` と供給約款の値に書き換えてください。自社の約款が改定前のままなら、この `superseded_in` の行を消してください。
figure-overflows = `{$id}` の計算が、桁あふれか0での割り算になります
    .hint = もとになる入力の桁を確かめてください。
month-hint = 月は 2026-02、2026年2月、R8.2 のように書いてください
has-no-day = `{$text}` に日がありません
ends-before-starts = `{$text}` は、終わりが始まりより前です
bad-month = `{$text}` は月や日付として読めません
is-ambiguous = `{$text}` は複数の意味に読めます。{$cause}
start-with-year = 4桁の西暦か元号で始めてください
october-shortened = 表計算ソフトは10月の .10 を .1 に縮めます
bad-amount = `{$text}` は数値として読めません
bad-hours = `{$text}` は、06:00-18:00 のような30分単位の時間帯ではありません
not-weekdays = `{$text}` は、mon-sat のような曜日の範囲ではありません
without-days-off = 休日{$count}日を除く
other-time-than = {$time} 以外
spot-needs-area = このスポット市場価格には、取引所のエリアの指定が必要です
    .hint = ここか約款ファイルの先頭に、`area = "tokyo"` や `area = "system"` を加えてください。
spot-area-is-not-traded = {$area}エリアには、スポット市場の価格がありません
    .hint = 約款が使うスポット市場価格のエリアを指定するか、このエリアを別の算定式にしてください。
days-off-unknown = {$month} の休日が登録されていません
    .hint = `days` に加えて、`from` か `known_until` を直してください。
subsidy-unknown = {$month}の割引 `{$id}` が登録されていません
formula-thousands = `{$text}` は2つの引数として読まれます
    .hint = 1つの数なら {$plain} と書いてください。2つの引数なら、カンマの後に空白を入れます。
by-area-has-no-entry = `by_area` にこの料金メニューのエリアの値がありません
    .hint = そのエリアの値を足してください
