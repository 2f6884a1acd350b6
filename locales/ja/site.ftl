stray-site-amount = 金額 {$amount} は計算した数値ではありません
