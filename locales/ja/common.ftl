check-the-path = パスの綴りを確かめてください。
free-disk-space = ディスクの空きを増やして、やり直してください。
close-and-retry = 開いているプログラム（ExcelやPDFビューアー）を閉じ、アクセス権を確かめて、やり直してください。
io-failed = {$action}に失敗しました: {$error}
hint-line = 対処: {$hint}
none-defined = まだ一つも定義されていません。
did-you-mean = `{$near}` の誤りではありませんか。
use-one-of = 次のいずれかを使ってください: {$known}
