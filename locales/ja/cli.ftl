month-uses-window = {$month} 分の料金に使う算定期間は {$prices}
month-is-published = {$month} は公表済みです。`publish {$month} --correct 理由` での訂正が必要かは、`nencho check` で分かります。
headline-columns = お知らせ|区分|燃料費|前月差|合計|前月差|料金|前月差
headline-columns-without-fuel = お知らせ|区分|合計|前月差|料金|前月差
progress-building = 作成中
built = 下書きを{$count}件作りました（それぞれ {$files}）。一覧は {$index} です。
no-browser = ブラウザーを起動できません: {$error}
    .hint = {$index} をご自分で開いてください。
progress-checking = 検証中
was-forced = {$address} は --force を付けて公表されました: {$cause}
withdrawn-checked = 取り下げた{$count}版を、その記録と照合しました。
warning-line = 警告: {$problem}
nothing-to-compare = {$notice}: {$month} と比べる {$against} のお知らせがありません: {$why}
        {""}
explained = {$figure} = {$value}（{$notice} {$month}、{$as_of} 時点）
        {""}
        入力
rounding-step = 丸める前 {$before}、丸めた後 {$after}（{$rule}）
prices-new = 新規
known-already = 登録済み
window-prices = {$window}: {$prices}（{$verdict}）
prices-unconfirmed = {$prices}、未確認
filled-are-estimates = これらは推計値です。貿易統計は後から改定されるため、過去の月では単価が最大0.27円/kWhずれた例があります。公表の前に、公表された平均を登録してください。
pipe-lost-japanese = 日本語が「?」に置き換わって届きました
    .hint = PowerShellでは、先に $OutputEncoding = [Text.Encoding]::UTF8 を実行してください。
no-spot-needed = これらの日のスポット市場価格を使う約款はありません。
all-fuels = すべて
not-in-file = ファイルにない
customs-columns = 算定期間|燃料|登録値|貿易統計|差
preset-columns = プリセット|確認済みの月|料金
init-wrote = 作成 {$path}
init-kept = 既存 {$path}
init-next = 続けて {$dir} で:
        {"  "}nencho build --open
        {"  "}nencho add 適用月 --crude 原油 --lng LNG --coal 石炭
        公表の前に、inputs/tariffs の数値を自社の供給約款と照合してください。
init-offers-overview = これらの料金を1通のお知らせにまとめるには、同じコマンドに --overview を付けて実行してください。
init-sample = inputs/settings.toml を `sample = false` にするまで、お知らせには「見本」と表示されます。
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
template-copied = {$path} を作りました。今後は組み込みのものに代えて使います。
template-is-own = {$name}  （この作業フォルダーのもの）
error-line = エラー: {$problem}
progress-withdrawing = 取り下げ中
withdrew = 取り下げ {$address}
after-withdrawing = ファイルは output/withdrawn に保管しました。output をコミットし、Webサーバーのフォルダーは丸ごと置き換えてください。上書きコピーでは古いPDFが残ります。
