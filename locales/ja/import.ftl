off-the-customs = {$window} の{$fuel}が、貿易統計と{$percent}%違います
    .hint = 公表された平均と照合してください。nenchoが書き換えることはありません。
