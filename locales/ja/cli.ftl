accepted = この判断を {$file} に記録しました。このファイルも保管してください。
month-uses-window = {$month} 分の料金に使う算定期間は {$prices}
correct-with = 訂正するには `nencho publish {$months} --correct 理由` を実行します。
correct-by-name = お知らせが誤っていた場合は、`nencho publish {$months} --correct 理由 --notice ID` で訂正します。
check-shows-the-choice = どの数値が変わるかは、`nencho check` で分かります。
headline-columns = お知らせ|区分|燃料費|前月差|合計|前月差|料金|前月差
headline-columns-without-fuel = お知らせ|区分|合計|前月差|料金|前月差
progress-building = 作成中
built = 下書きを{$count}件作りました（それぞれ {$files}）。一覧は {$index} です。
no-browser = ブラウザーを起動できません: {$error}
    .hint = {$index} をご自分で開いてください。
progress-checking = 検証中
unit-prices-among-them = 単価も含まれます
and-no-unit-price = 単価は含まれません
later-correction = {$month} {$notice}（{$date}の第{$edition}版）: その後の統計の訂正で{$count}個の数値が変わります。{$reach}
moved-columns = 数値|公表した値|訂正後|差
it-stands = {"  "}訂正しない理由: {$reason}
reissue-or-accept = {"  "}出し直す場合: nencho publish {$target} --correct 理由
        {"  "}そのままにする場合: nencho accept {$target} --reason 理由
inherits-forced = {$address} は、以前の月に --force で認めた内容を引き継いでいます: {$cause}
was-forced = {$address} は --force を付けて公表されました: {$cause}
withdrawn-checked = 取り下げた{$count}版を、その記録と照合しました。
nothing-is-published-yet = 公表済みのお知らせはまだありません。
all-match = すべて一致しました。
some-await-decision = 公表日の時点ではすべて一致します。{$count}件が、訂正するかどうかの判断待ちです。
found-mismatches = 不一致が{$count}件あります。
    .hint = 入力やファイルの変更を元に戻すか、理由を付けて出し直してください。サイトの一覧やデータの不一致は `nencho rebuild` で直ります
checked = {$count}件の版を検証しました。再計算した数値は{$recomputed}個、引用は{$quoted}個、以前の版からの再掲は{$archived}個です。{$verdict}
review-page-path = 印刷して署名する確認票: {$review}
warning-line = 警告: {$problem}
baseline-published = {$date}の公表版（第{$edition}版）
baseline-recomputed = 未公表のため再計算した値
nothing-to-compare = {$notice}: {$month} と比べる {$against} のお知らせがありません: {$why}
        {""}
against = {$notice}: {$month}を、{$against}の{$baseline_text}と比較
no-change = {"  "}変更はありません
and-more-figures = {" "}ほか{$count}件
goes-from = {"  "}{$figure} は {$old} から {$new} になります（{$difference}）
parameter-columns = 諸元|前回|今回|差|
figure-columns = 数値|前回|今回|差|
row-added = {"  "}区分の追加: {$id}（{$label}）
row-removed = {"  "}区分の削除: {$id}（{$label}）
wording-added = {"  "}文言の追加: {$text}
wording-removed = {"  "}文言の削除: {$text}
explained = {$figure} = {$value}（{$notice} {$month}、{$as_of} 時点）
        {""}
        入力
is-quoted = 引用:
is-unconfirmed = （未確認: {$why}）
heading-usage = 使い方
heading-commands = コマンド
heading-arguments = 引数
heading-options = オプション
usage-unknown = `{$name}` というコマンドやオプションはありません
usage-missing = {$name} の指定が必要です
usage-value = {$name} に `{$value}` は指定できません（{$cause}）
usage-conflict = {$name} と {$other} は同時に指定できません
usage-wrong = 引数の指定が正しくありません {$name}
see-help = --help を付けると使い方を表示します
did-you-mean = `{$near}` の誤りではありませんか。
prices-unconfirmed = {$prices}、未確認
filled-are-estimates = これらは推計値です。貿易統計は後から改定されるため、過去の月では単価が最大0.27円/kWhずれた例があります。公表の前に、公表された平均を登録してください。
pipe-lost-japanese = 日本語が「?」に置き換わって届きました
    .hint = PowerShellでは、先に $OutputEncoding = [Text.Encoding]::UTF8 を実行してください。
no-spot-needed = これらの日のスポット市場価格を使う約款はありません。
window-over-1-april = 4月1日をまたぐ期間は、両方の年度のファイルを一度に指定してください。
all-fuels = すべて
not-in-file = ファイルにない
customs-columns = 算定期間|燃料|登録値|貿易統計|差
columns-of-presets = プリセット|確認済みの月|料金
init-wrote = 作成 {$path}
init-extended = 追記 {$path}
init-kept = 既存 {$path}
init-next = 続けて {$dir} で:
        {"  "}nencho build --open
        {"  "}nencho add 適用月 --crude 原油 --lng LNG --coal 石炭
        公表の前に、inputs/tariffs の数値を自社の供給約款と照合してください。
init-offers-overview = これらの料金を1通のお知らせにまとめるには、同じコマンドに --overview を付けて実行してください。
init-sample = inputs/settings.toml を `sample = false` にするまで、お知らせには「見本」と表示されます。
init-which-areas = このプランを販売するエリアを入力してください（複数可）: {$areas}
stopped-nothing-was-changed = 中止しました。何も変更していません
interrupted = 中断されました
run-command-again = もう一度実行してください
progress-publishing = 公表中
verdict-unchanged = 変更なし
verdict-published = 公表
verdict-reissued = 訂正
verdict-left-out = 対象外
never-published = 未公表。発行するには --notice で指定します
edition-number = 第{$number}版
published-already = 公表済みです。変更はありません。
issued = {$count}件を公表しました。inputs と output をコミットし、output/published をWebサーバーへコピーしてください。
progress-rebuilding = 再作成中
adopted = 検証して索引に追加 {$path}
rebuilt = {$count}版から索引とサイトを作り直しました。`nencho check` で検証し、output をコミットしてください。
serving = このアドレスでnenchoが動いています。終えるときは、この画面を閉じるかCtrl+Cを押してください。
month-is-due = 対象の料金月: {$month}
owed-heading = 残っている作業:
nothing-is-owed = 残っている作業はありません。
owed-publish = - {$months} {$notices}: 未公表です
owed-republish = - {$month} {$notice}: {$date}に取り下げたままです
        {"  "}公表し直す場合: nencho publish {$month} --notice {$notice}
        {"  "}取り下げたままにする場合: nencho accept {$month} --notice {$notice} --reason 理由
stays-withdrawn = {$address} は取り下げたままにします。
status-next = 次は `nencho diff {$month}` で確認し、`nencho publish {$month}` で公表します。
template-copied = {$path} を作りました。今後は組み込みのものに代えて使います。
template-is-own = {$name}  （この作業フォルダーのもの）
error-line = エラー: {$problem}
and-more-errors = ほかに{$count}件のエラーがあります
confirm-each-value = それぞれ出典と照らし合わせてから、`nencho confirm` で確認済みにしてください。それまでは見本としてしか公表できません
unconfirmed-values-were-used = 未確認の値を使っています:{$lines}
no-matching-file = この名前に合うファイルがありません
check-folder-and-spelling = フォルダーと名前を確かめてください
progress-withdrawing = 取り下げ中
withdrew = 取り下げ {$address}
exported-table = 単価の表を {$path} に保存しました。
exported-fragment = 貼り付け用のHTMLを {$path} に保存しました。
exported-slips = 検針票のメッセージを {$path} に保存しました。
exported-text = メールの本文を {$path} に保存しました。
output-failed = 標準出力に書き込めませんでした: {$error}
    .hint = --out でファイルに保存してください
after-withdrawing = ファイルは output/withdrawn に保管しました。output をコミットし、Webサーバーのフォルダーは丸ごと置き換えてください。上書きコピーでは古いPDFが残ります。
left-withdrawn = 取り下げたままです。公表し直すには --notice で指定します
owed-overdue = - {$months}: こちらも公表の時期を過ぎています
damage-was-superseded = {$file} は紛失または書き換えがあり、そのことを記録した新しい版に差し替え済みです
