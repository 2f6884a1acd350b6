record-fuel-prices = 「今月の入力」の画面か `nencho add YYYY-MM --crude N --lng N --coal N` で登録してください（YYYY-MM は適用月）。算定期間は{$window}です
record-series-value = `nencho add {$month} --value {$id}=数値` で登録してください。
start-series = 綴りを確かめるか、`nencho add {$month} --value {$id}=数値` で作ってください。
record-subsidy = 「今月の入力」の画面か `nencho add {$month} --subsidy {$id}:{$rates}` で登録してください。割引がなければ `--subsidy {$id}:none` です
record-levy = 「今月の入力」の画面か `nencho add {$month} --levy 単価` で登録してください
confirm-or-mark-sample = 出典と照らし合わせてから、`nencho confirm` で確認済みにするか、そのブロックの `unconfirmed` を外してください。見本なら `sample = true` で公表できます
confirm-still-holds = 現在の供給約款と照らし合わせてから、`nencho confirm ID --until 月` で `seen_until` を先に延ばしてください
record-anyway = 数値を確かめてください。正しければ --force を付けます。
publish-anyway = 出典と照合してください。正しければ、--force を付けて公表できます。
or-announce-set-later = {$remedy}その単価だけ後日お知らせする場合は、お知らせの `announced_later` に "{$name}" を加えてください。
replace-recorded = 登録済みの値が誤りなら、--replace を付けてください。
correct-or-replace = 統計の訂正なら訂正日（--corrected-on）を指定してください。登録済みの値が入力ミスなら、上書き（--replace）を指定します
diff-and-correct = `nencho diff {$month} --against {$month}` で違いを確かめ、理由（--correct）を付けて出し直してください
revise-or-reissue = 値の改定なら、書き換えを元に戻し、`from` を新しくした版を加えてください。{$month} が誤りだったのなら、先に `nencho publish {$month} --correct 理由` で訂正します。
undo-or-reissue = 書き換えが誤りなら、登録した値を元に戻してください。{$month} が誤りだったのなら、`nencho publish {$month} --correct 理由` で訂正します。
remove-the-copy = コピーを削除してください。別のファイルとして使うものなら、コピーと紛らわしくない名前に変えてください。
say-what-is-meant = 意図した内容にファイルを直してから、公表し直してください。--force を付けると、いまの単価のまま公表されます。
add-the-days-off = その月の休日を `days` に加えて、スポット市場のファイルを取り込み直してください。約款上その月に休日がなければ、--force を付けて公表できます。
