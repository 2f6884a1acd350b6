## Saving a change.
delete-damaged-journal = このファイルを削除し、最後に保存した内容を確かめてください。
file-would-be-too-large = 保存すると、ファイルが読み込める大きさ（{$mebibytes}MiB）をこえるため、保存していません
    .hint = 記録する量を減らすか、要らなくなった記録を先に削除してください。
value-makes-a-divisor-zero = 「{$label}」がこの値では、計算式の分母が0になります
    .hint = 約款の値を確かめてください。
bill-would-break = 「{$name}」のモデル料金が、{$month}から計算できなくなります（{$cause}）
