off-the-customs = {$window} の{$fuel}が、貿易統計と{$percent}%違います
    .hint = 公表された平均と照合してください。nenchoが書き換えることはありません。
band-is-empty = {$month} に必要な {$key} には、該当するコマがありません
    .hint = 時間帯の時刻、曜日、休日を確かめてください。
spot-gap = {$month} には {$key} が必要ですが、価格に問題があります: {$faults}
    .hint = 欠けたまま平均は取りません。完全なファイルを入手するか、--months でほかの適用月を指定してください。
spot-differs = {$key} は {$recorded} と登録されていますが、{$file} では {$price} です
    .hint = どちらが正しいか確かめてください。ファイルの値を使うには、このブロックを削除します。
