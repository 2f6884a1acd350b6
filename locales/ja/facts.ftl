## The keys of what is recorded.
key-import-prices = 貿易統計の平均価格
key-average-window = 算定期間
key-average-corrections = 貿易統計の訂正
key-corrected-on = 訂正の公表日
key-spot-means = スポット価格の平均
key-mean-area = エリア
key-mean-from = 最初の日
key-mean-until = 最後の日
key-mean-hours = 時間帯
key-mean-weekdays = 曜日
key-mean-other-time = ほかのすべての時間
key-mean-slots = コマ数
key-mean-sum = 価格の合計
key-mean-hashes = ファイルのハッシュ値
key-listed-days-off = 休日
key-billed-months = 料金月
key-levy-rate = 再エネ賦課金
key-subsidy-name = 名称（お知らせに載ります）
key-subsidy-url = 案内ページのアドレス
key-subsidy-voltages = 対象の電圧
key-subsidy-from = 開始する料金月
key-subsidy-until = 終了する料金月
key-known-until = 確認済みの最後の月
key-subsidy-rates = 値引き単価
key-subsidy-none = 値引きなし
key-subsidy-unknown = 未入力の電圧
key-list-name = 名称
key-series-unit = 単位
key-series-value = 値
key-stated-prices = 照合する単価
key-stated-tariff = 料金メニュー
key-stated-row = 区分
key-stated-set = 単価の組
key-stated-before-subsidy = 値引き前

## Entering, correcting and removing a value.
fact-import-price = {$window}の{$fuel}の平均価格
fact-spot-mean = スポット価格の平均（{$key}）
fact-in-months = {$months}の{$name}
fact-is-recorded = {$what}は、{$old}で登録済みです
fact-is-overwritten = {$what}は、{$old}円で登録済みです。保存すると上書きします。
fact-is-removed = {$what}（{$old}）を削除し、未入力に戻します。
page-month-means = スポット価格の平均を見る・直す・手入力する
page-month-blanking = 値を削除するには、欄を空にして保存します。
levy-years = 年度ごとの単価
levy-years-note = 毎年、5月分から翌年4月分までの単価が決まります。欄を空にして保存すると、その単価を削除します。

## Spot prices.
spot-days = {$areas}の{$from}～{$until}
spot-file-of-year = {$year}年度
no-spot-means = スポット価格（{$days}）がまだ取り込まれていません
record-spot-mean = JEPXのスポット市場の取引結果（{$files}のファイル）を `nencho import` で取り込むか、平均を [[mean]] に書いてください。
plain-record-spot-mean = JEPXのスポット市場の取引結果（{$files}のファイル）をダウンロードして、「今月」の画面で取り込んでください。
spot-differs = {$key} は {$recorded} と登録されていますが、{$file} では {$price} です
import-month-is-complete = この取り込みで、{$month}に使うスポット価格がすべてそろいます。
import-month-was-complete = {$month}に使うスポット価格は、すでにそろっています。
import-month-lacks = この取り込みでは、{$month}に使うスポット価格はそろいません。{$days}がすべて入った、{$files}のファイルが必要です。
page-import-other-means = ほかの月のスポット価格の平均 {$all}件（うち{$new}件を登録します）

## Discounts.
discount-naming = 補助・割引の内容
discount-rates = 期間と値引き単価
discount-new-note = 月は「2027年4月」のように、ご使用の月ではなく料金月で入力してください。単価は税込です。対象外の電圧は、空欄のままにします。
discount-rates-note = 月は「2027年4月」のように、ご使用の月ではなく料金月で入力してください。単価は税込です。値引きのない月は、0と入力します。
discount-correction-note = 単価を変えるときだけ、税込で入力してください。月を空欄にすると、全期間の単価を変えます。
discount-tariffs = 対象の料金メニュー
discount-every-area = {$name}（すべてのエリア）
discount-tariffs-note = 対象を変えると、過去の月も含め、すべての期間で変わります。
discount-save = 保存する
discount-back = 保存せずに戻る
page-discount-delete = この補助・割引を削除する
discount-needs-a-rate = 値引き単価がありません
    .hint = 0より大きい単価を入力してください
discount-name-is-taken = 「{$name}」という補助・割引は、すでにあります
    .hint = 別の名称にするか、その補助・割引を開いて期間を追加してください
discount-is-published = 「{$name}」は、公表した{$month}のお知らせに載っているため、削除できません
    .hint = 終了する月を早めるか、適用しない月の単価を0にしてください
discount-is-deleted = 「{$name}」を単価ごと削除し、すべての料金メニューから外します。
discount-loses-months = {$months}には適用しなくなり、その単価を削除します。
discount-gains-months = {$months}にも適用します。単価を入力しなかった月は、隣り合う月の単価を引き継ぎます。

## Catching up with a release.
values-not-added = プリセットに付属する価格と割引単価は、追記していません
    .hint = 上に問題があれば直してから、`nencho update` を実行してください
update-nothing-lacks = このバージョンのnenchoに付属する価格と単価は、すべて登録済みです。
update-added = 追加する値
update-differing = 付属の値と異なるもの（変更しません）
update-presets = ひな形が新しくなった料金メニュー（変更しません）
update-adds-averages = 貿易統計の平均価格 {$count}件：{$windows}
update-adds-means = スポット価格の平均（{$area}） {$count}件：{$from}～{$until}
update-adds-rates = {$name}：{$months}
update-value-differs = {$what}は {$own_value} で登録されていますが、付属の値は {$bundled_value} です
    .hint = 出典と照らし合わせ、誤りであれば直してください。
update-newer-version = 「{$name}」のひな形には、{$month}からの改定があります
    .hint = 御社の約款も改定していれば、改定を登録してください。
update-preset-superseded = 「{$name}」のもとになった大手電力会社の算定式は、{$month}に改定されています
    .hint = 御社の約款も改定していれば、改定を登録してください。
update-version-differs = 「{$name}」の{$month}からの内容は、ひな形と値が異なります（{$values}）
    .hint = 大手電力会社と同じ算定式であれば、どちらが正しいかお確かめください。
plain-update-version-differs = 「{$name}」の{$month}からの内容は、ひな形と値が異なります
page-update-offer = このバージョンのnenchoには、まだ登録していない価格や単価が付属しています。
page-update-look = 追加できる値を見る
page-update-heading = nenchoに付属する値を追加する
page-update-adds = 追加する値
page-update-note = 登録済みの値と料金メニューは変わりません。原典で確かめられていない値は、「未確認」として登録します。
page-update-button = 追加する
## Confirming in the terminal.
confirm-unknown-id = `{$id}` という照合の対象はありません
confirm-until-needs-terms = --until は料金メニューやプランが何月分まで続くかの指定ですが、そのIDがありません
    .hint = 料金メニューかプランのIDを指定するか、--until を外してください。
confirm-has-lapsed = {$seen} までの内容しか確かめていません
confirm-holds-until = {$until} までこの内容とします。
confirm-nothing-is-open = 未確認の値はありません。
confirm-how = 出典と照らし合わせたら、`nencho confirm ID...` で確認済みにします。IDのコロンより前だけを書くと、すべての月が対象になります。
## Stated prices.
stated-file-is-full = --record を付けずに照合するか、最近の月だけを登録してください。このファイルは単価の計算に使わないため、削除して登録し直すこともできます。
plain-stated-file-is-full = 最近の月だけを貼り付けてください。
